import { Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';
import type { Message } from '../../src/messages/message';
import { AccountLabel, AccountList, labelOf } from '../accounts/labels';
import { call } from '../bridge';
import { Button, IconButton } from '../controls/Button';
import { CardList } from '../controls/CardList';
import { Dialog } from '../controls/Dialog';
import { Focused, KeepsFocus } from '../controls/Focused';
import { Form } from '../controls/Form';
import { Notice, Problem } from '../controls/Notice';
import { useAction } from '../hooks/use-action';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';

const howDeleted = ({ deletedOn: computer }: AccountView): string =>
  computer === undefined ? t('ui.trash.wasDeleted') : t('ui.trash.deletedOn', { computer });

export function TrashDialog(): VNode {
  const { trash, close } = useWorkspace();
  const [doomed, setDoomed] = useState<AccountView[]>();
  const [outcome, setOutcome] = useState<Message>();
  const action = useAction();

  if (doomed) {
    const purge = async (): Promise<void> => {
      await call('purge', { ids: doomed.map(({ id }) => id) });
      setOutcome({ kind: 'ui.trash.deleted', count: doomed.length });
      setDoomed(undefined);
    };
    // Enter must not be what deletes an account.
    const keep = (
      <Focused>
        <Button onClick={() => setDoomed(undefined)}>{t('ui.cancel')}</Button>
      </Focused>
    );
    return (
      <Dialog title={t('ui.trash.title')} onClose={() => setDoomed(undefined)}>
        <Form submit={t('ui.trash.deletePermanently')} danger onSubmit={purge} others={keep} pinned>
          <Notice tone="warning">{t('ui.trash.purgeWarning')}</Notice>
          <AccountList title={t('ui.trash.toDelete')} accounts={doomed} />
        </Form>
      </Dialog>
    );
  }

  const putBack = (account: AccountView): void =>
    action.run(async () => {
      await call('setTrashed', { ids: [account.id], trashed: false });
      setOutcome({ kind: 'ui.trash.wasPutBack', label: labelOf(account) });
    });
  const row = (account: AccountView): VNode => (
    <>
      <AccountLabel account={account} detail={account.wasDeleted ? howDeleted(account) : undefined} />
      <Button label={t('ui.trash.putBackOne', { label: labelOf(account) })} onClick={() => putBack(account)}>
        {t('ui.trash.putBack')}
      </Button>
      <IconButton
        icon={Trash2}
        label={t('ui.trash.deleteOne', { label: labelOf(account) })}
        onClick={() => setDoomed([account])}
      />
    </>
  );
  return (
    <Dialog title={t('ui.trash.title')} onClose={close}>
      <KeepsFocus>
        <p>{trash.length > 0 ? t('ui.trash.lead') : t('ui.trash.empty')}</p>
        <CardList items={trash} row={row} />
        <Problem reason={action.error} />
        {trash.length > 1 && (
          <div class="actions">
            <Button onClick={() => setDoomed(trash)}>{t('ui.trash.deleteAll')}</Button>
          </div>
        )}
        <p role="status" class="unseen">
          {outcome && t(outcome)}
        </p>
      </KeepsFocus>
    </Dialog>
  );
}
