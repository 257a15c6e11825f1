import type { VNode } from 'preact';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { sync } from '../wording/sync';
import { useWorkspace } from '../workspace/workspace';
import { NewKeysDialog } from './NewKeysDialog';

const words = sync.newKeys;

/** Stays above every screen while sync waits for a password. It never takes the focus. */
export function PausedNotice(): VNode {
  const { safety, open } = useWorkspace();
  const computers = (safety?.sync?.computers ?? [])
    .filter(({ state }) => state === 'other-keys')
    .map(({ name }) => name);
  return (
    <div class="vault-notices" aria-live="polite">
      {safety?.sync?.paused && (
        <aside class="column" aria-label={words.region}>
          <Notice tone="warning">
            <p>
              <span class="strong">{words.changedOn(computers)}</span> {words.meanwhile}
            </p>
            <div class="answers">
              <Button kind="quiet" onClick={() => open(<NewKeysDialog computers={computers} />)}>
                {words.enter}
              </Button>
              <Button kind="quiet" onClick={() => open(<DismissDialog computers={computers} />)}>
                {words.notMe}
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
    <Dialog title={words.dismissQuestion} onClose={close}>
      <Form submit={words.dismiss} onSubmit={() => call('dismissNewKeys').then(close)}>
        <p>{words.dismissEffect(computers)}</p>
      </Form>
    </Dialog>
  );
}
