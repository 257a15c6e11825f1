import type { VNode } from 'preact';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { allOf, t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { NewKeysDialog } from './NewKeysDialog';

/** Stays above every screen while sync waits for a password. It never takes the focus. */
export function PausedNotice(): VNode {
  const { safety, open } = useWorkspace();
  const computers = (safety?.sync?.computers ?? [])
    .filter(({ state }) => state === 'other-keys')
    .map(({ name }) => name);
  return (
    <div class="vault-notices" aria-live="polite">
      {safety?.sync?.paused && (
        <aside class="column" aria-label={t('ui.newKeys.region')}>
          <Notice tone="warning">
            <p>
              <span class="strong">{t('ui.newKeys.changedOn', { computers: allOf(computers) })}</span>{' '}
              {t('ui.newKeys.meanwhile')}
            </p>
            <div class="answers">
              <Button kind="quiet" onClick={() => open(<NewKeysDialog computers={computers} />)}>
                {t('ui.newKeys.enter')}
              </Button>
              <Button kind="quiet" onClick={() => open(<DismissDialog computers={computers} />)}>
                {t('ui.newKeys.notMe')}
              </Button>
            </div>
          </Notice>
        </aside>
      )}
    </div>
  );
}

function DismissDialog({ computers }: { computers: string[] }): VNode {
  const { close } = useWorkspace();
  return (
    <Dialog title={t('ui.newKeys.dismissQuestion')} onClose={close}>
      <Form submit={t('ui.newKeys.dismiss')} onSubmit={() => call('dismissNewKeys').then(close)}>
        <p>{t('ui.newKeys.dismissEffect', { computers: allOf(computers) })}</p>
      </Form>
    </Dialog>
  );
}
