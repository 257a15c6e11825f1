import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { call, Refused } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { Notice } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { NewPasswordForm } from '../credentials/NewPasswordForm';
import { PasswordGate } from '../credentials/PasswordGate';
import { RecoveryKeyForm } from '../entry/RecoveryKeyForm';
import { common } from '../wording/common';
import { settings as words } from '../wording/settings';
import { useWorkspace } from '../workspace/workspace';

export function ChangePasswordDialog(): VNode {
  const { close, toast } = useWorkspace();
  const change = async (password: string): Promise<void> => {
    await call('setPassword', { password });
    close();
    toast({ text: words.password.changed });
  };
  return (
    <Dialog title={words.password.title} onClose={close}>
      <PasswordGate reason={words.password.reason}>
        <Notice tone="info">{words.password.olderBackups}</Notice>
        <NewPasswordForm submit={words.password.title} onSubmit={change} />
      </PasswordGate>
    </Dialog>
  );
}

export function ReplaceKeyDialog(): VNode {
  const { close, toast } = useWorkspace();
  const [offer, setOffer] = useState<{ password: string; recoveryKey: string }>();
  useLayoutEffect(() => () => void call('endReveal'), []);

  const begin = async (password: string): Promise<void> => {
    if ((await call('confirm', { credential: password })) !== 'password')
      throw new Refused(words.key.needsPassword);
    setOffer({ password, recoveryKey: await call('newRecoveryKey') });
  };
  const replace = async (password: string): Promise<void> => {
    await call('replaceRecoveryKey', { password });
    close();
    toast({ text: words.key.replaced });
  };
  return (
    <Dialog title={words.key.title} onClose={close}>
      <Notice tone="info">{words.key.olderBackups}</Notice>
      {offer ? (
        <RecoveryKeyForm
          recoveryKey={offer.recoveryKey}
          submit={words.key.use}
          onSubmit={() => replace(offer.password)}
        />
      ) : (
        <CredentialForm submit={common.continue} onSubmit={begin} />
      )}
    </Dialog>
  );
}
