import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { MergePreview, RestoreOutcome } from '../../src/bridge/views';
import { call } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { common } from '../wording/common';
import { restore as words } from '../wording/restore';
import { useWorkspace } from '../workspace/workspace';
import { Arrivals } from './Arrivals';
import { BackupChooser } from './BackupChooser';
import { BackupSteps } from './BackupSteps';
import { Outcome } from './Outcome';
import { useBackup } from './use-backup';

/** Merges a backup into the unlocked vault. */
export function RestoreDialog(): VNode {
  const { close } = useWorkspace();
  const backup = useBackup((request) => call('openForMerge', request));
  const [outcome, setOutcome] = useState<RestoreOutcome>();
  const review = (preview: MergePreview, back: VNode): VNode => (
    <Form
      submit={words.restoreNow}
      pinned
      others={back}
      onSubmit={() => call('mergeBackup').then(setOutcome)}
    >
      <Arrivals arrivals={preview.arrivals} />
    </Form>
  );
  const mayBeNewer = backup.opened?.unopened.some(({ why }) => why === 'other-keys');

  return (
    <Dialog title={outcome ? words.finished : words.title} onClose={close}>
      {outcome ? (
        <Form submit={common.done} pinned onSubmit={() => Promise.resolve().then(close)}>
          <Outcome outcome={outcome} />
        </Form>
      ) : backup.chosen === undefined ? (
        <>
          <p>{words.mergeLead}</p>
          <BackupChooser onChosen={backup.choose} />
        </>
      ) : (
        <BackupSteps
          backup={backup}
          withVaultKey
          hint={mayBeNewer ? words.keyReplacedElsewhere : undefined}
          review={review}
        />
      )}
    </Dialog>
  );
}
