import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';
import { AccountLabel, labelOf } from '../accounts/labels';
import { Tile } from '../accounts/Tile';
import { call, Refused } from '../bridge';
import { Button } from '../controls/Button';
import { TextField } from '../controls/fields';
import { Form } from '../controls/Form';
import { clockOffset } from '../durations';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { StepPage } from './Steps';
import { accountsWithIds, positionAfter, type StepProps } from './use-move';

/** The surer check: one account at a time, by the code that the new phone shows. */
export function TypeStep(props: StepProps): VNode {
  const { accounts } = useWorkspace();
  const { left, sent, standings, checkFrom, confirmed } = props.progress;
  const unchecked = sent.filter((id) => standings[id] === 'unchecked');
  const [current] = accountsWithIds(accounts, [...left.filter((id) => id === checkFrom), ...unchecked]);
  return (
    <StepPage title={t('ui.move.titles.check')}>
      <p role="status">
        {t('ui.move.tally', { confirmed: confirmed.length, total: accounts.length })}
        {current && <span class="unseen"> {t('ui.move.nowChecking', { label: labelOf(current) })}</span>}
      </p>
      {current && <CheckCard key={current.id} account={current} {...props} />}
      <div class="actions">
        {sent.length > 0 && (
          <Button kind="quiet" onClick={() => props.goTo({ checkBy: 'eye' })}>
            {t('ui.move.compareInstead')}
          </Button>
        )}
      </div>
    </StepPage>
  );
}

function CheckCard({ account, progress, save }: StepProps & { account: AccountView }): VNode {
  const { attempt } = useWorkspace();
  const [typed, setTyped] = useState('');
  const { id } = account;
  const goOn = (): Promise<void> => save(call('moveGoTo', positionAfter(progress, [id])));
  const check = async (): Promise<void> => {
    const result = await call('moveCheck', { id, code: typed });
    if (result.verdict === 'right') return goOn();
    throw new Refused(
      result.verdict === 'wrong'
        ? { kind: 'ui.move.wrong' }
        : { kind: 'ui.move.clockOff', ...clockOffset(result.seconds) },
    );
  };
  const differs = (
    <Button onClick={() => attempt(call('moveMark', { ids: [id], mark: 'differs' }).then(goOn))}>
      {t('ui.move.differs')}
    </Button>
  );
  return (
    <div class="card padded stack check-card">
      <div class="line plain">
        <Tile account={account} />
        <AccountLabel account={account} />
      </div>
      <Form submit={t('ui.move.checkCode')} others={differs} ready={typed.trim() !== ''} onSubmit={check}>
        <TextField label={t('ui.move.phoneCode')} look="code" value={typed} onChange={setTyped} first />
      </Form>
    </div>
  );
}
