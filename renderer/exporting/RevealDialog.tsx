import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';
import { labelOf } from '../accounts/labels';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Notice } from '../controls/Notice';
import { KeyText, QrCode } from '../controls/pictures';
import { PasswordGate } from '../credentials/PasswordGate';
import { useAction, useLoaded } from '../hooks/use-action';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { exporting as words } from '../wording/exporting';
import { useWorkspace } from '../workspace/workspace';

export function RevealDialog({ account }: { account: AccountView }): VNode {
  const { close } = useWorkspace();
  return (
    <Dialog title={labelOf(account)} onClose={close}>
      <PasswordGate reason={words.qrReason}>
        <AccountQr account={account} />
        <SavePicture id={account.id} />
      </PasswordGate>
    </Dialog>
  );
}

/** Works only behind a PasswordGate. */
export function AccountQr({ account }: { account: AccountView }): VNode {
  const { value, error } = useLoaded(() => call('revealAccount', { id: account.id }), [account.id]);
  if (error) return <Notice tone="problem">{error}</Notice>;
  return (
    <>
      <QrCode svg={value?.svg} label={words.qrOf(labelOf(account))} />
      <details>
        <summary>{words.cannotScan}</summary>
        <KeyText text={value?.secret ?? ''} />
        <p class="detail centred">{words.parameters(account)}</p>
      </details>
    </>
  );
}

function SavePicture({ id }: { id: string }): VNode {
  const action = useAction();
  const ref = useAutoFocus<HTMLDivElement>();
  const [savedAs, setSavedAs] = useState<string | null>(null);
  return (
    <div ref={ref} class="stack" tabIndex={-1}>
      <Notice tone="warning">{savedAs ? words.savedUnencrypted(savedAs) : words.qrWarning}</Notice>
      <Notice tone="problem">{action.error}</Notice>
      <div class="actions">
        <Button
          icon={Download}
          onClick={() => action.run(async () => setSavedAs(await call('saveAccountQr', { id })))}
        >
          {words.savePng}
        </Button>
      </div>
    </div>
  );
}
