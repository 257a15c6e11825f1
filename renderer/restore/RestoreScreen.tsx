import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { NewVaultPreview } from '../../src/bridge/views';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Form } from '../controls/Form';
import { NewPasswordForm } from '../credentials/NewPasswordForm';
import { EntryPage } from '../entry/EntryPage';
import { RecoveryKeyForm } from '../entry/RecoveryKeyForm';
import { common } from '../wording/common';
import { entry } from '../wording/entry';
import { restore as words } from '../wording/restore';
import { BackupChooser } from './BackupChooser';
import { BackupSteps } from './BackupSteps';
import { useBackup } from './use-backup';

interface Props {
  title?: string;
  lead?: string;
  chosenAtFirst?: string;
  offerHistory?: boolean;
  back: VNode;
}

/** What comes between the review and the restore, where the backups leave a key open. */
type KeyStep =
  | { at: 'password'; why: keyof typeof words.whyNewPassword }
  | { at: 'recovery-key'; recoveryKey: string; newPassword?: string };

/** Choose a backup, open it, see what it holds, and make it the vault. */
export function RestoreScreen({
  title = words.title,
  lead = words.lead,
  chosenAtFirst,
  offerHistory,
  back,
}: Props): VNode {
  const backup = useBackup((request) => call('openForNewVault', request), chosenAtFirst);
  const { chosen, opened } = backup;
  const [step, setStep] = useState<KeyStep>();
  useLayoutEffect(() => setStep(undefined), [opened]);

  const afterPassword = async (newPassword?: string): Promise<void> => {
    if (!opened?.hasNewRecoveryKey) await call('adoptBackup', { newPassword });
    else setStep({ at: 'recovery-key', recoveryKey: await call('restoredRecoveryKey'), newPassword });
  };
  const afterReview = async ({ password }: NewVaultPreview): Promise<void> => {
    if (password === 'typed') await afterPassword();
    else setStep({ at: 'password', why: password });
  };
  const toReview = (
    <Button kind="quiet" onClick={() => setStep(undefined)}>
      {common.back}
    </Button>
  );

  if (chosen === undefined) {
    return (
      <EntryPage key="choose" title={title} lead={lead}>
        <div class="stack">
          <BackupChooser onChosen={backup.choose} offerHistory={offerHistory} />
          <div class="actions">{back}</div>
        </div>
      </EntryPage>
    );
  }
  if (step?.at === 'password') {
    return (
      <EntryPage title={entry.chooseNewPassword} lead={words.whyNewPassword[step.why]}>
        <NewPasswordForm
          submit={opened?.hasNewRecoveryKey ? common.continue : words.restoreNow}
          others={toReview}
          onSubmit={afterPassword}
        />
      </EntryPage>
    );
  }
  if (step?.at === 'recovery-key') {
    return (
      <EntryPage title={words.saveNewKey} lead={words.newKeyPurpose}>
        <RecoveryKeyForm
          recoveryKey={step.recoveryKey}
          submit={words.restoreNow}
          others={toReview}
          onSubmit={() => call('adoptBackup', { newPassword: step.newPassword })}
        />
      </EntryPage>
    );
  }
  const review = (preview: NewVaultPreview, others: VNode): VNode => (
    <Form
      submit={preview.password === 'typed' && !preview.hasNewRecoveryKey ? words.restoreNow : common.continue}
      pinned
      others={others}
      onSubmit={() => afterReview(preview)}
    />
  );
  return (
    <EntryPage title={words.title} lead={opened ? words.reviewLead : words.openLead} compact>
      <BackupSteps backup={backup} review={review} />
    </EntryPage>
  );
}
