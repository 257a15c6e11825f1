import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { MergePreview, RestoreOutcome } from '../../src/bridge/views';
import { call } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { t } from '../text';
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
      submit={t('ui.restore.restoreNow')}
      pinned
      others={back}
      onSubmit={() => call('mergeBackup').then(setOutcome)}
    >
      <Arrivals arrivals={preview.arrivals} />
    </Form>
  );
  const mayBeNewer = backup.opened?.unopened.some(({ why }) => why === 'other-keys');

  return (
    <Dialog title={outcome ? t('ui.restore.finished') : t('ui.restore.title')} onClose={close}>
      {outcome ? (
        <Form submit={t('ui.done')} pinned onSubmit={() => Promise.resolve().then(close)}>
          <Outcome outcome={outcome} />
        </Form>
      ) : backup.chosen === undefined ? (
        <>
          <p>{t('ui.restore.mergeLead')}</p>
          <BackupChooser onChosen={backup.choose} />
        </>
      ) : (
        <BackupSteps
          backup={backup}
          withVaultKey
          hint={mayBeNewer ? t('ui.restore.keyReplacedElsewhere') : undefined}
          review={review}
        />
      )}
    </Dialog>
  );
}
