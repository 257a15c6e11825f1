import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { ComputerReport } from '../../src/bridge/views';
import { call, Refused } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { NewPasswordForm } from '../credentials/NewPasswordForm';
import { RecoveryKeyForm } from '../entry/RecoveryKeyForm';
import { common } from '../wording/common';
import { settings } from '../wording/settings';
import { sync } from '../wording/sync';
import { useWorkspace } from '../workspace/workspace';

const words = sync.lost;

type Step =
  | { at: 'confirm' | 'done' }
  | { at: 'password'; old: string }
  | { at: 'key'; password: string; recoveryKey: string };

/** Forgets a computer, then replaces the password and the recovery key. */
export function LostDialog({ computer }: { computer: ComputerReport }): VNode {
  const { close } = useWorkspace();
  const [step, setStep] = useState<Step>({ at: 'confirm' });
  useLayoutEffect(() => () => void call('endReveal'), []);

  const forget = async (credential: string): Promise<void> => {
    await call('confirm', { credential });
    await call('forgetComputer', { id: computer.id });
    setStep({ at: 'password', old: credential });
  };
  const changePassword = async (password: string, old: string): Promise<void> => {
    if (password.normalize('NFC') === old.normalize('NFC')) throw new Refused(words.samePassword);
    await call('setPassword', { password });
    setStep({ at: 'key', password, recoveryKey: await call('newRecoveryKey') });
  };
  const replaceKey = (password: string): Promise<void> =>
    call('replaceRecoveryKey', { password }).then(() => setStep({ at: 'done' }));

  return (
    <Dialog title={words.heading(computer.name)} onClose={close}>
      {step.at === 'confirm' && (
        <>
          <p>{words.plan}</p>
          <Notice tone="warning">{words.limit}</Notice>
          <CredentialForm label={words.currentPassword} submit={words.begin} onSubmit={forget} />
        </>
      )}
      {step.at === 'password' && (
        <>
          <p>{words.passwordLead}</p>
          <NewPasswordForm
            submit={settings.password.title}
            onSubmit={(password) => changePassword(password, step.old)}
          />
        </>
      )}
      {step.at === 'key' && (
        <>
          <p>{words.keyLead}</p>
          <RecoveryKeyForm
            recoveryKey={step.recoveryKey}
            submit={settings.key.use}
            onSubmit={() => replaceKey(step.password)}
          />
        </>
      )}
      {step.at === 'done' && (
        <Form submit={common.done} onSubmit={() => Promise.resolve().then(close)}>
          <Notice tone="good">{words.done}</Notice>
          <Notice tone="warning">{words.limit}</Notice>
        </Form>
      )}
    </Dialog>
  );
}
