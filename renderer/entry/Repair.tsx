import type { VNode } from 'preact';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { entry } from '../wording/entry';
import { EntryPage } from './EntryPage';
import { RestoreSteps } from './RestoreSteps';

export function Repair(): VNode {
  const lookAgain = (
    <Button kind="quiet" onClick={() => void call('lock')}>
      {entry.lookAgain}
    </Button>
  );
  return (
    <EntryPage title={entry.broken} lead={entry.brokenLead}>
      <RestoreSteps offerHistory back={lookAgain} />
    </EntryPage>
  );
}
