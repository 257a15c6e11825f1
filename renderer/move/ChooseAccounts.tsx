import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AccountView, MoveTarget } from '../../src/bridge/views';
import { AccountLabel } from '../accounts/labels';
import { call } from '../bridge';
import { CardList } from '../controls/CardList';
import { Checkbox } from '../controls/fields';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { useLoaded } from '../hooks/use-action';
import { move as words } from '../wording/move';
import { useWorkspace } from '../workspace/workspace';

interface Props {
  target: MoveTarget;
  /** These are on the phone already, so they start out unticked. */
  confirmed: string[];
  back: VNode;
  onChosen: (ids: string[]) => Promise<void>;
}

export function ChooseAccounts({ target, confirmed, back, onChosen }: Props): VNode {
  const { accounts } = useWorkspace();
  const { value: reasons, error } = useLoaded(
    () => call('notCarried', { format: target }),
    [target, accounts],
  );
  const [unticked, setUnticked] = useState<ReadonlySet<string>>(new Set(confirmed));
  if (!reasons) return <Notice tone="problem">{error}</Notice>;

  const carried = accounts.filter(({ id }) => reasons[id] === undefined);
  const ids = carried.map(({ id }) => id).filter((id) => !unticked.has(id));
  const row = (account: AccountView): VNode => (
    <Checkbox
      checked={!unticked.has(account.id)}
      onChange={(ticked) =>
        setUnticked(
          new Set(ticked ? [...unticked].filter((id) => id !== account.id) : [...unticked, account.id]),
        )
      }
    >
      <AccountLabel account={account} />
    </Checkbox>
  );
  return (
    <Form
      submit={words.transferAccounts(ids.length)}
      ready={ids.length > 0}
      onSubmit={() => onChosen(ids)}
      others={back}
      pinned
    >
      <CardList
        title={words.notCarried}
        items={accounts.filter(({ id }) => reasons[id] !== undefined)}
        row={(account) => <AccountLabel account={account} detail={reasons[account.id]} />}
      />
      <Checkbox
        checked={ids.length === carried.length}
        onChange={(all) => setUnticked(new Set(all ? [] : carried.map(({ id }) => id)))}
      >
        {words.all}
      </Checkbox>
      <CardList items={carried} row={row} />
    </Form>
  );
}
