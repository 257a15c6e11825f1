import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { NewVaultPreview, OpenedBackup } from '../../src/bridge/views';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Form } from '../controls/Form';
import { NewPasswordForm } from '../credentials/NewPasswordForm';
import { EntryPage } from '../entry/EntryPage';
import { RecoveryKeyForm } from '../entry/RecoveryKeyForm';
import { common } from '../wording/common';
import { entry } from '../wording/entry';
import { restore as words } from '../wording/restore';
import { BackupSteps } from './BackupSteps';
import type { Backup } from './use-backup';

interface Props {
  backup: Backup<NewVaultPreview>;
  texts: Record<'title' | 'openLead' | 'reviewLead' | 'open' | 'finish', string>;
  summary?: (opened: OpenedBackup) => string;
  /** Shown with the field for a credential, and again in the review. */
  fields?: VNode;
  adopt: (newPassword?: string) => Promise<void>;
}

/** What comes between the review and the new vault, where the files leave a key open. */
type KeyStep =
  | { at: 'password'; why: keyof typeof words.whyNewPassword }
  | { at: 'recovery-key'; recoveryKey: string; newPassword?: string };

/** Open what was chosen, see what it holds, and make it the vault. */
export function NewVaultSteps({ backup, texts, summary, fields, adopt }: Props): VNode {
  const { opened } = backup;
  const [step, setStep] = useState<KeyStep>();
  useLayoutEffect(() => setStep(undefined), [opened]);

  const afterPassword = async (newPassword?: string): Promise<void> => {
    if (!opened?.hasNewRecoveryKey) await adopt(newPassword);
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

  if (step?.at === 'password') {
    return (
      <EntryPage title={entry.chooseNewPassword} lead={words.whyNewPassword[step.why]}>
        <NewPasswordForm
          submit={opened?.hasNewRecoveryKey ? common.continue : texts.finish}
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
          submit={texts.finish}
          others={toReview}
          onSubmit={() => adopt(step.newPassword)}
        />
      </EntryPage>
    );
  }
  const review = (preview: NewVaultPreview, others: VNode): VNode => (
    <Form
      submit={preview.password === 'typed' && !preview.hasNewRecoveryKey ? texts.finish : common.continue}
      pinned
      others={others}
      onSubmit={() => afterReview(preview)}
    >
      {fields}
    </Form>
  );
  return (
    <EntryPage title={texts.title} lead={opened ? texts.reviewLead : texts.openLead} compact>
      <BackupSteps backup={backup} submit={texts.open} summary={summary} fields={fields} review={review} />
    </EntryPage>
  );
}
