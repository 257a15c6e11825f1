import type { VNode } from 'preact';
import { call, Refused } from '../bridge';
import { Button } from '../controls/Button';
import { Form } from '../controls/Form';
import { entry } from '../wording/entry';
import { EntryPage } from './EntryPage';

async function chooseFolder(): Promise<void> {
  const added = (await call('addBackupFolder'))?.destinations.at(-1);
  if (added?.problem) {
    await call('forgetDestination', { path: added.path });
    throw new Refused(added.problem);
  }
  if (added) await call('finishWelcome');
}

export function OfferFolder(): VNode {
  const later = (
    <Button kind="quiet" onClick={() => void call('finishWelcome')}>
      {entry.later}
    </Button>
  );
  return (
    <EntryPage title={entry.offerFolder} lead={entry.offerFolderLead}>
      <Form submit={entry.chooseFolder} onSubmit={chooseFolder} others={later} />
    </EntryPage>
  );
}
