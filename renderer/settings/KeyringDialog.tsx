import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { Notice } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';

export function KeyringDialog(): VNode {
  const { state, close, toast } = useWorkspace();
  // The state changes before the call returns.
  const [on] = useState(!state.unlocksWithoutTyping);
  const submit = async (credential: string): Promise<void> => {
    await call('setUnlockWithoutTyping', { on, credential });
    close();
    toast({ text: on ? t('ui.keyring.turnedOn') : t('ui.keyring.turnedOff') });
  };
  return (
    <Dialog title={t('ui.keyring.title')} onClose={close}>
      {on ? (
        <>
          <p>{t('ui.keyring.lead')}</p>
          <Notice tone="warning">
            {t(state.platform === 'darwin' ? 'ui.keyring.givesUpOnMac' : 'ui.keyring.givesUp')}
          </Notice>
          <p>{t('ui.keyring.stillAsks')}</p>
          <CredentialForm submit={t('ui.keyring.turnOn')} onSubmit={submit} />
        </>
      ) : (
        <>
          <p>{t('ui.keyring.beforeTurningOff')}</p>
          <CredentialForm asks="either" submit={t('ui.keyring.turnOff')} onSubmit={submit} />
        </>
      )}
    </Dialog>
  );
}
