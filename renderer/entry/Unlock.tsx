import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { call, useEvent } from '../bridge';
import { Button } from '../controls/Button';
import { CredentialForm } from '../credentials/CredentialForm';
import { common } from '../wording/common';
import { entry } from '../wording/entry';
import { openedByShortcut } from '../workspace/opened-by-shortcut';
import { EntryPage } from './EntryPage';
import { RestoreSteps } from './RestoreSteps';

export function Unlock(): VNode {
  const [forgot, setForgot] = useState(false);
  const [restoring, setRestoring] = useState(false);
  useEvent('command', () => {
    openedByShortcut.active = true;
    document.querySelector('input')?.select();
  });
  if (restoring) {
    const back = (
      <Button kind="quiet" onClick={() => setRestoring(false)}>
        {common.back}
      </Button>
    );
    return (
      <EntryPage title={entry.restore.title} lead={entry.restoreInsteadLead}>
        <RestoreSteps back={back} />
      </EntryPage>
    );
  }
  return (
    <EntryPage title={entry.locked} lead={forgot ? entry.useRecoveryKey : undefined}>
      <CredentialForm
        key={forgot}
        label={forgot ? common.recoveryKey : common.password}
        submit={entry.unlock}
        offerKeyFile={forgot}
        onSubmit={(credential) => call('unlock', { credential })}
        others={
          <Button kind="quiet" onClick={() => setForgot(!forgot)}>
            {forgot ? common.back : entry.forgot}
          </Button>
        }
      />
      {forgot && (
        <Button kind="quiet" onClick={() => setRestoring(true)}>
          {entry.restoreInstead}
        </Button>
      )}
    </EntryPage>
  );
}
