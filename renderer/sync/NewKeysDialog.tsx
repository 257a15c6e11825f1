import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { call, Refused } from '../bridge';
import { Dialog } from '../controls/Dialog';
import { Notice } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { RecoveryKeyForm } from '../entry/RecoveryKeyForm';
import { common } from '../wording/common';
import { restore } from '../wording/restore';
import { settings } from '../wording/settings';
import { sync } from '../wording/sync';
import { useWorkspace } from '../workspace/workspace';

const words = sync.newKeys;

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
      <Dialog title={restore.saveNewKey} onClose={close}>
        <p>{words.keyLead}</p>
        <RecoveryKeyForm
          recoveryKey={recoveryKey}
          submit={settings.key.use}
          onSubmit={() => call('acceptNewKeys').then(close)}
        />
      </Dialog>
    );
  }
  return (
    <Dialog title={words.title} onClose={close}>
      {needsAnother ? <Notice tone="info">{words.oneMore}</Notice> : <p>{words.lead(computers)}</p>}
      <CredentialForm
        key={String(needsAnother)}
        label={needsAnother ? words.otherPassword : common.password}
        submit={common.continue}
        onSubmit={give}
      />
    </Dialog>
  );
}
