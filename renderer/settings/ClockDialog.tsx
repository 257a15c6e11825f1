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
import { Notice, Problem } from '../controls/Notice';
import { clockOffset } from '../durations';
import { useAction } from '../hooks/use-action';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';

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
    <Dialog title={t('ui.clock.title')} onClose={close}>
      <p>{t('ui.clock.lead')}</p>
      <ComputerTime />
      {state.clockCorrection !== 0 && (
        <Notice tone="warning">
          <p>{t('ui.clock.corrected', clockOffset(state.clockCorrection))}</p>
          <Button kind="quiet" onClick={() => correctBy(0)}>
            {t('ui.clock.reset')}
          </Button>
        </Notice>
      )}
      {timed.length > 0 && (
        <Form submit={t('ui.clock.compare')} ready={code.trim() !== ''} onSubmit={judge}>
          <SelectField
            label={t('ui.clock.account')}
            options={timed.map((account) => [account.id, labelOf(account)] as const)}
            value={id}
            onChange={setId}
          />
          <TextField label={t('ui.clock.workingCode')} look="code" value={code} onChange={setCode} />
          <Notice tone="good">{result?.verdict === 'right' && t('ui.clock.agrees')}</Notice>
          <Notice tone="problem">{result?.verdict === 'wrong' && t('ui.clock.otherSecret')}</Notice>
          {result?.verdict === 'clock-off' && (
            <Notice tone="warning">
              <p role="status">{t('ui.clock.off', clockOffset(result.seconds))}</p>
              <Button kind="quiet" onClick={() => correctBy(result.seconds)}>
                {t('ui.clock.correct')}
              </Button>
            </Notice>
          )}
        </Form>
      )}
      <Problem reason={action.error} />
    </Dialog>
  );
}

function ComputerTime(): VNode {
  const now = useNow();
  return (
    <div class="code-preview">
      <span class="detail">
        {t('ui.clock.day', { now, zone: Intl.DateTimeFormat().resolvedOptions().timeZone })}
      </span>
      <span class="code">{t('ui.clock.time', { now })}</span>
    </div>
  );
}
