import { Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';
import { call } from '../shared/bridge';
import { Button, IconButton } from '../shared/Button';
import { Dialog } from '../shared/Dialog';
import { Form } from '../shared/Form';
import { AccountLabel, AccountList, CardList, labelOf } from '../shared/lists';
import { Notice } from '../shared/Notice';
import { useAction } from '../shared/use-action';
import { useWorkspace } from '../shared/workspace';
import { common } from '../wording/common';
import { safety } from '../wording/safety';

const words = safety.trash;

export function TrashDialog(): VNode {
  const { trash, close } = useWorkspace();
  const [doomed, setDoomed] = useState<AccountView[]>();
  const action = useAction();

  if (doomed) {
    const purge = (): Promise<void> =>
      call('purge', { ids: doomed.map(({ id }) => id) }).then(() => setDoomed(undefined));
    const keep = <Button onClick={() => setDoomed(undefined)}>{common.cancel}</Button>;
    return (
      <Dialog title={words.title} onClose={close}>
        <Form submit={words.deleteForGood} danger onSubmit={purge} others={keep}>
          <Notice tone="warning">{words.purgeWarning}</Notice>
          <AccountList title={words.toDelete} accounts={doomed} />
        </Form>
      </Dialog>
    );
  }

  const row = (account: AccountView): VNode => (
    <>
      <AccountLabel account={account} />
      <Button
        label={words.putBackOne(labelOf(account))}
        onClick={() => action.run(() => call('setTrashed', { ids: [account.id], trashed: false }))}
      >
        {words.putBack}
      </Button>
      <IconButton
        icon={Trash2}
        label={words.deleteOne(labelOf(account))}
        onClick={() => setDoomed([account])}
      />
    </>
  );
  return (
    <Dialog title={words.title} onClose={close}>
      <p>{trash.length > 0 ? words.lead : words.empty}</p>
      <CardList items={trash} row={row} />
      <Notice tone="problem">{action.error}</Notice>
      {trash.length > 1 && (
        <div class="actions">
          <Button onClick={() => setDoomed(trash)}>{words.deleteAll}</Button>
        </div>
      )}
    </Dialog>
  );
}
