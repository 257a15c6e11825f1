import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { call, Refused } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { Notice } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { RecoveryKeyForm } from '../entry/RecoveryKeyForm';
import { allOf, t } from '../text';
import { useWorkspace } from '../workspace/workspace';

/** Asks for the password that other computers have now. The main process forgets what was typed when this goes. */
export function NewKeysDialog({ computers }: { computers: string[] }): VNode {
  const { close } = useWorkspace();
  const [needsAnother, setNeedsAnother] = useState(false);
  const [recoveryKey, setRecoveryKey] = useState<string>();
  useLayoutEffect(() => () => void call('closeNewKeys'), []);

  const give = async (password: string): Promise<void> => {
    try {
      const { newRecoveryKey } = await call('giveNewPassword', { password });
      if (newRecoveryKey) setRecoveryKey(newRecoveryKey);
      else close();
    } catch (error) {
      if (needsAnother || !(error instanceof Refused && error.code === 'password-needed')) throw error;
      setNeedsAnother(true);
    }
  };

  if (recoveryKey) {
    return (
      <Dialog title={t('ui.restore.saveNewKey')} onClose={close}>
        <p>{t('ui.newKeys.keyLead')}</p>
        <RecoveryKeyForm
          recoveryKey={recoveryKey}
          submit={t('ui.settings.key.use')}
          onSubmit={() => call('acceptNewKeys').then(close)}
        />
      </Dialog>
    );
  }
  return (
    <Dialog title={t('ui.newKeys.title')} onClose={close}>
      {needsAnother ? (
        <Notice tone="info">{t('ui.newKeys.oneMore')}</Notice>
      ) : (
        <p>{t('ui.newKeys.lead', { computers: allOf(computers) })}</p>
      )}
      <CredentialForm
        key={String(needsAnother)}
        label={needsAnother ? t('ui.newKeys.otherPassword') : t('ui.password')}
        submit={t('ui.continue')}
        onSubmit={give}
      />
    </Dialog>
  );
}
