import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AccountView, MoveProgress } from '../../src/bridge/views';
import { AccountLabel, labelOf } from '../accounts/labels';
import { Tile } from '../accounts/Tile';
import { groupDigits, useCodes } from '../accounts/use-codes';
import { call, Refused } from '../bridge';
import { Button } from '../controls/Button';
import { CardList } from '../controls/CardList';
import { Dialog } from '../controls/Dialog';
import { TextField } from '../controls/fields';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { move as words } from '../wording/move';
import { useWorkspace } from '../workspace/workspace';

interface Props {
  progress: MoveProgress;
  onChange: () => Promise<void>;
  onTransferMore: () => void;
  onEnd: () => Promise<void>;
}

export function CheckStep({ progress, onChange, onTransferMore, onEnd }: Props): VNode {
  const { accounts, attempt, open, close, toast } = useWorkspace();
  const [pickedId, pick] = useState<string>();
  const [confirmedIds, chosenIds] = [new Set(progress.confirmed), new Set(progress.chosen)];
  const left = accounts.filter(({ id }) => !confirmedIds.has(id));
  const current = left.find(({ id }) => id === pickedId) ?? left.find(({ id }) => chosenIds.has(id));

  const confirmed = async (account: AccountView): Promise<void> => {
    await onChange();
    toast({
      text: words.right(labelOf(account)),
      undo: () => call('moveConfirm', { id: account.id, confirmed: false }).then(onChange),
    });
  };
  const endEarly = (): void =>
    open(
      <Dialog title={words.end} onClose={close}>
        <Form submit={words.end} danger onSubmit={() => onEnd().then(close)}>
          <Notice tone="warning">{words.endWarning(left.length)}</Notice>
        </Form>
      </Dialog>,
    );
  const leftRow = (account: AccountView): VNode => (
    <>
      <AccountLabel account={account} detail={chosenIds.has(account.id) ? undefined : words.notTransferred} />
      <Button label={words.checkOne(labelOf(account))} onClick={() => pick(account.id)}>
        {words.check}
      </Button>
    </>
  );

  return (
    <div class="stack">
      {left.length === 0 && accounts.length > 0 ? (
        <Notice tone="good">{words.allConfirmed}</Notice>
      ) : (
        <p>{words.tally(accounts.length - left.length, accounts.length)}</p>
      )}
      <p class="detail">{words.begun(progress.startedAt)}</p>
      {current && <CheckCard key={current.id} account={current} onConfirmed={() => confirmed(current)} />}
      <Notice tone="warning">{words.cannotKnow}</Notice>
      <CardList title={words.left} items={left} row={leftRow} />
      <div class="actions">
        <Button kind="quiet" onClick={onTransferMore}>
          {words.transferMore}
        </Button>
        {left.length === 0 ? (
          <Button kind="primary" onClick={() => attempt(onEnd())}>
            {words.finish}
          </Button>
        ) : (
          <Button onClick={endEarly}>{words.end}</Button>
        )}
      </div>
    </div>
  );
}

function CheckCard({
  account,
  onConfirmed,
}: {
  account: AccountView;
  onConfirmed: () => Promise<void>;
}): VNode {
  const [typed, setTyped] = useState('');
  const [comparing, setComparing] = useState(false);
  const { id } = account;
  const check = async (): Promise<void> => {
    const result = await call('moveCheck', { id, code: typed });
    if (result.verdict === 'right') return onConfirmed();
    throw new Refused(result.verdict === 'wrong' ? words.wrong : words.clockOff(result.seconds));
  };
  const switchWay = (
    <Button kind="quiet" onClick={() => setComparing(!comparing)}>
      {comparing ? words.typeInstead : words.compareInstead}
    </Button>
  );

  return (
    <div class="card padded stack check-card">
      <div class="line plain">
        <Tile account={account} />
        <AccountLabel account={account} />
      </div>
      {comparing ? (
        <Form
          key="compare"
          submit={words.same}
          others={switchWay}
          onSubmit={() => call('moveConfirm', { id, confirmed: true }).then(onConfirmed)}
        >
          <CodeToCompare id={id} />
        </Form>
      ) : (
        <Form key="type" submit={words.check} others={switchWay} ready={typed.trim() !== ''} onSubmit={check}>
          <TextField label={words.phoneCode} look="code" value={typed} onChange={setTyped} first />
        </Form>
      )}
    </div>
  );
}

function CodeToCompare({ id }: { id: string }): VNode {
  const live = useCodes([id])(id);
  return (
    <div class="code-preview">
      <span class="detail">{words.shouldShow}</span>
      <span class="code">{live && groupDigits(live.code)}</span>
    </div>
  );
}
