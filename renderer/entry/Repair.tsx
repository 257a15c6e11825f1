import type { VNode } from 'preact';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { RestoreScreen } from '../restore/RestoreScreen';
import { entry } from '../wording/entry';

export function Repair(): VNode {
  const lookAgain = (
    <Button kind="quiet" onClick={() => void call('lock')}>
      {entry.lookAgain}
    </Button>
  );
  return <RestoreScreen title={entry.broken} lead={entry.brokenLead} offerHistory back={lookAgain} />;
}
