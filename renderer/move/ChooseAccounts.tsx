import { Search } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Reply } from '../../src/bridge/contract';
import type { AccountView, MoveProgress } from '../../src/bridge/views';
import { AccountLabel } from '../accounts/labels';
import { search } from '../accounts/search';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { CardList } from '../controls/CardList';
import { Checkbox } from '../controls/fields';
import { KeepsFocus } from '../controls/Focused';
import { Form } from '../controls/Form';
import { moveFocusByArrows } from '../controls/move-focus';
import { Notice, Problem } from '../controls/Notice';
import { useLoaded } from '../hooks/use-action';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { StepPage } from './Steps';
import { isConfirmed, type StepProps } from './use-move';

type Props = StepProps & { draft: NonNullable<MoveProgress['draft']> };

export function ChooseAccounts(props: Props): VNode {
  const { accounts } = useWorkspace();
  const app = props.draft.target;
  const { value, error } = useLoaded(
    async () => ({
      accounts,
      review: await call('reviewExport', { app, ids: accounts.map(({ id }) => id) }),
    }),
    [app, accounts],
  );
  // The form stays, with its search and focus, while a change to the vault is looked at.
  const known = useRef(value);
  known.current = value ?? known.current;
  return (
    <StepPage title={t('ui.move.titles.accounts')}>
      <Problem reason={error} />
      {known.current && <AccountsForm {...props} {...known.current} />}
    </StepPage>
  );
}

function AccountsForm(props: Props & { accounts: AccountView[]; review: Reply<'reviewExport'> }): VNode {
  const { progress, draft, accounts, review, save, goTo } = props;
  const { attempt } = useWorkspace();
  const [query, setQuery] = useState('');
  const { target } = draft;
  const excluded = new Set(draft.excluded);
  const carries = ({ id }: AccountView): boolean => review.leftOut[id] === undefined;
  const needsAnotherApp = (account: AccountView): boolean =>
    !carries(account) && !isConfirmed(progress.standings[account.id]);

  const found = search(accounts, query);
  const listed = found.filter(carries);
  const refused = accounts.filter(needsAnotherApp).length;
  const ids = accounts.filter((account) => carries(account) && !excluded.has(account.id)).map(({ id }) => id);
  const cautioned = ids.filter((id) => id in review.cautions).length;
  const tick = (some: AccountView[], ticked: boolean): void => {
    for (const { id } of some) excluded[ticked ? 'delete' : 'add'](id);
    const next = { target, excluded: [...excluded] };
    attempt(save(call('moveDraft', next), { draft: next }));
  };
  const row = (account: AccountView): VNode => (
    <Checkbox checked={!excluded.has(account.id)} onChange={(ticked) => tick([account], ticked)}>
      <AccountLabel
        account={account}
        detail={
          isConfirmed(progress.standings[account.id])
            ? t('ui.move.onThePhoneAlready')
            : review.cautions[account.id]
        }
      />
    </Checkbox>
  );
  const back = (
    <Button kind="quiet" onClick={() => goTo({ step: 'app' })}>
      {t('ui.back')}
    </Button>
  );

  return (
    <div onKeyDown={moveFocusByArrows('input')}>
      <Form
        submit={t('ui.move.transferAccounts', { count: ids.length })}
        ready={ids.length > 0}
        onSubmit={() => save(call('moveChoose', { target, ids }))}
        others={back}
        pinned
      >
        <div class="search">
          <Search aria-hidden />
          <input
            type="search"
            dir="auto"
            aria-label={t('ui.move.search')}
            placeholder={t('ui.move.search')}
            value={query}
            onInput={(event) => setQuery(event.currentTarget.value)}
            data-first
          />
        </div>
        <Notice tone="info">
          {refused > 0 && t('ui.move.someNotCarried', { count: refused, app: review.app.title })}
        </Notice>
        <Notice tone="warning">{cautioned > 0 && t('ui.move.someCautioned', { count: cautioned })}</Notice>
        <KeepsFocus>
          <p role="status" class={found.length > 0 ? 'unseen' : 'detail'}>
            {query.trim() && t('ui.move.found', { count: found.length })}
          </p>
          {listed.length > 0 && (
            <Checkbox
              checked={listed.every(({ id }) => !excluded.has(id))}
              onChange={(all) => tick(listed, all)}
            >
              {query.trim() ? t('ui.move.allFound') : t('ui.move.all')}
            </Checkbox>
          )}
          <CardList items={listed} row={row} />
          <CardList
            title={t('ui.exporting.notCarried')}
            items={found.filter(needsAnotherApp)}
            row={(account) => <AccountLabel account={account} detail={review.leftOut[account.id]} />}
          />
          {found.some(needsAnotherApp) && <p class="detail">{t('ui.move.anotherRoute')}</p>}
        </KeepsFocus>
      </Form>
    </div>
  );
}
