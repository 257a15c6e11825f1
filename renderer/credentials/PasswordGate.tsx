import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { call } from '../bridge';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { CredentialForm } from './CredentialForm';

/** Shows its children once the password has been given again. The main process forgets that when they go. */
export function PasswordGate({ reason, children }: { reason: string; children: ComponentChildren }): VNode {
  const [confirmed, setConfirmed] = useState(false);
  // Someone who seldom types the password is the likeliest to need the recovery key.
  const asks = useWorkspace().state.unlocksWithoutTyping ? 'either' : 'password';
  useLayoutEffect(() => () => void call('endReveal'), []);
  if (confirmed) return <>{children}</>;
  const confirm = (credential: string): Promise<void> =>
    call('confirm', { credential }).then(() => setConfirmed(true));
  return (
    <>
      <p>{reason}</p>
      <CredentialForm asks={asks} submit={t('ui.continue')} onSubmit={confirm} />
    </>
  );
}
