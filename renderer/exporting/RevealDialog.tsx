import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';
import { labelOf } from '../accounts/labels';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Focused } from '../controls/Focused';
import { Notice, Problem } from '../controls/Notice';
import { QrCode } from '../controls/pictures';
import { PasswordGate } from '../credentials/PasswordGate';
import { useAction, useLoaded } from '../hooks/use-action';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { SecretAsText } from './SecretAsText';

export function RevealDialog({ account }: { account: AccountView }): VNode {
  const { close } = useWorkspace();
  return (
    <Dialog title={labelOf(account)} onClose={close}>
      <PasswordGate reason={t('ui.exporting.qrReason')}>
        <AccountQr account={account} />
        <SavePicture id={account.id} />
      </PasswordGate>
    </Dialog>
  );
}

function AccountQr({ account }: { account: AccountView }): VNode {
  const { value, error } = useLoaded(() => call('revealAccount', { id: account.id }), [account.id]);
  if (error) return <Problem reason={error} />;
  return (
    <>
      <QrCode svg={value?.svg} label={t('ui.exporting.qrOf', { label: labelOf(account) })} />
      <SecretAsText account={account} secret={value?.secret} />
    </>
  );
}

function SavePicture({ id }: { id: string }): VNode {
  const action = useAction();
  const { close } = useWorkspace();
  const [savedAs, setSavedAs] = useState<string | null>(null);
  return (
    <div class="stack">
      <div role="status">
        <Notice tone="warning">
          {savedAs ? t('ui.exporting.savedUnencrypted', { name: savedAs }) : t('ui.exporting.qrWarning')}
        </Notice>
      </div>
      <Problem reason={action.error} />
      <div class="actions pinned">
        <Button
          icon={Download}
          onClick={() => action.run(async () => setSavedAs(await call('saveAccountQr', { id })))}
        >
          {t('ui.exporting.savePng')}
        </Button>
        <Focused>
          <Button kind="primary" onClick={close}>
            {t('ui.done')}
          </Button>
        </Focused>
      </div>
    </div>
  );
}
