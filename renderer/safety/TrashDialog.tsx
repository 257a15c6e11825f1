import { Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';
import { AccountLabel, AccountList, labelOf } from '../accounts/labels';
import { call } from '../bridge';
import { Button, IconButton } from '../controls/Button';
import { CardList } from '../controls/CardList';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { useAction } from '../hooks/use-action';
import { common } from '../wording/common';
import { safety } from '../wording/safety';
import { useWorkspace } from '../workspace/workspace';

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
        <Form submit={words.deletePermanently} danger onSubmit={purge} others={keep}>
          <Notice tone="warning">{words.purgeWarning}</Notice>
          <AccountList title={words.toDelete} accounts={doomed} />
        </Form>
      </Dialog>
    );
  }

  const row = (account: AccountView): VNode => (
    <>
      <AccountLabel
        account={account}
        detail={account.wasDeleted ? words.wasDeleted(account.deletedOn) : undefined}
      />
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
