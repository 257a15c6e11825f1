import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { JoinPreview, KeyDispute, SyncFolder } from '../../src/bridge/views';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { Arrivals } from '../restore/Arrivals';
import { BackupSteps } from '../restore/BackupSteps';
import { useBackup } from '../restore/use-backup';
import { allOf, t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { DisputeSteps, isDisputed } from './DisputeSteps';
import { FolderChooser } from './FolderChooser';
import { joinSummary } from './join-summary';
import { NameField } from './NameField';

/** Starts syncing the unlocked vault: in a folder that is free or its own, or by joining the vault that is there. */
export function SetUpDialog(): VNode {
  const { accounts, close, toast } = useWorkspace();
  const backup = useBackup((request) => call('openForJoin', request));
  const [joining, setJoining] = useState(false);
  const [name, setName] = useState('');
  const [dispute, setDispute] = useState<KeyDispute>();

  const choose = ({ path, hasOtherVault, computerName }: SyncFolder): void => {
    setJoining(hasOtherVault);
    setName(computerName);
    backup.choose(path);
  };
  const start = async (newPassword?: string): Promise<void> => {
    await call('startSync', { name, join: joining, newPassword });
    close();
    toast({ text: t('ui.sync.started') });
  };
  const backTo = (step: () => void): VNode => (
    <Button kind="quiet" onClick={step}>
      {t('ui.back')}
    </Button>
  );
  const review = ({ arrivals, computers, ...keys }: JoinPreview, back: VNode): VNode => (
    <Form
      submit={isDisputed(keys) ? t('ui.continue') : t('ui.sync.join.confirm')}
      ready={name.trim() !== ''}
      pinned
      others={back}
      onSubmit={async () => (isDisputed(keys) ? setDispute(keys) : await start())}
    >
      <Notice tone="info">
        {accounts.length > 0 && t('ui.sync.join.keeps', { computers: allOf(computers) })}
      </Notice>
      <NameField value={name} onChange={setName} />
      <Arrivals arrivals={arrivals} />
    </Form>
  );

  if (backup.chosen === undefined) {
    return (
      <Dialog title={t('ui.sync.setUp.title')} onClose={close}>
        <p>{t('ui.sync.folderLead')}</p>
        <FolderChooser onChosen={choose} />
      </Dialog>
    );
  }
  if (!joining) {
    return (
      <Dialog title={t('ui.sync.setUp.title')} onClose={close}>
        <Form
          submit={t('ui.sync.start')}
          ready={name.trim() !== ''}
          others={backTo(backup.close)}
          onSubmit={() => start()}
        >
          <p class="chosen-file">{backup.chosen}</p>
          <NameField value={name} onChange={setName} first />
          <Notice tone="info">{t('ui.sync.next')}</Notice>
        </Form>
      </Dialog>
    );
  }
  if (dispute) {
    const back = backTo(() => setDispute(undefined));
    return <DisputeSteps dispute={dispute} submit={t('ui.sync.join.confirm')} back={back} onSubmit={start} />;
  }
  return (
    <Dialog title={t('ui.sync.join.title')} onClose={close}>
      <BackupSteps
        backup={backup}
        asks="password"
        hint={t('ui.sync.join.hint')}
        submit={t('ui.continue')}
        summary={joinSummary}
        review={review}
      />
    </Dialog>
  );
}
