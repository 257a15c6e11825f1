import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { CodeVerdict } from '../../src/bridge/views';
import { labelOf } from '../accounts/labels';
import { useNow } from '../accounts/use-codes';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { SelectField, TextField } from '../controls/fields';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { useAction } from '../hooks/use-action';
import { clockTime, dateAndZone } from '../wording/quantities';
import { settings } from '../wording/settings';
import { useWorkspace } from '../workspace/workspace';

const words = settings.clock;

export function ClockDialog({ accountId }: { accountId?: string }): VNode {
  const { accounts, state, close } = useWorkspace();
  const timed = accounts.filter(({ type }) => type !== 'hotp');
  const [id, setId] = useState(accountId ?? timed[0]?.id ?? '');
  const [code, setCode] = useState('');
  const [result, setResult] = useState<CodeVerdict>();
  const action = useAction();
  const correctBy = (seconds: number): void =>
    action.run(() => call('setClockCorrection', { seconds }).then(() => setResult(undefined)));
  const judge = async (): Promise<void> => setResult(await call('judgeCode', { id, code }));

  return (
    <Dialog title={words.title} onClose={close}>
      <p>{words.lead}</p>
      <ComputerTime />
      {state.clockCorrection !== 0 && (
        <Notice tone="warning">
          <p>{words.corrected(state.clockCorrection)}</p>
          <Button kind="quiet" onClick={() => correctBy(0)}>
            {words.reset}
          </Button>
        </Notice>
      )}
      {timed.length > 0 && (
        <Form submit={words.compare} ready={code.trim() !== ''} onSubmit={judge}>
          <SelectField
            label={words.account}
            options={timed.map((account) => [account.id, labelOf(account)] as const)}
            value={id}
            onChange={setId}
          />
          <TextField label={words.workingCode} look="code" value={code} onChange={setCode} />
          <Notice tone="good">{result?.verdict === 'right' && words.agrees}</Notice>
          <Notice tone="problem">{result?.verdict === 'wrong' && words.otherSecret}</Notice>
          {result?.verdict === 'clock-off' && (
            <Notice tone="warning">
              <p role="status">{words.off(result.seconds)}</p>
              <Button kind="quiet" onClick={() => correctBy(result.seconds)}>
                {words.correct}
              </Button>
            </Notice>
          )}
        </Form>
      )}
      <Notice tone="problem">{action.error}</Notice>
    </Dialog>
  );
}

function ComputerTime(): VNode {
  const now = useNow();
  return (
    <div class="code-preview">
      <span class="detail">{dateAndZone(now)}</span>
      <span class="code">{clockTime(now)}</span>
    </div>
  );
}
