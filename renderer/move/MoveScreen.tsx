import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { MoveProgress, MoveTarget } from '../../src/bridge/views';
import { call } from '../bridge';
import { Button, Choice } from '../controls/Button';
import { Notice } from '../controls/Notice';
import { Page } from '../controls/Page';
import { PasswordGate } from '../credentials/PasswordGate';
import { common } from '../wording/common';
import { exporting } from '../wording/exporting';
import { move as words } from '../wording/move';
import { useWorkspace } from '../workspace/workspace';
import { CheckStep } from './CheckStep';
import { ChooseAccounts } from './ChooseAccounts';
import { TransferStep } from './TransferStep';

type Step = { at: 'app' | 'transfer' | 'check' } | { at: 'accounts'; target: MoveTarget };
const ORDER = ['app', 'accounts', 'transfer', 'check'] as const;

export function MoveScreen(): VNode {
  const { accounts, attempt } = useWorkspace();
  const [progress, setProgress] = useState<MoveProgress | null>();
  const [wanted, setStep] = useState<Step>();
  const reload = async (): Promise<void> => setProgress(await call('moveProgress'));
  useLayoutEffect(() => attempt(reload()), [accounts]);
  if (progress === undefined) return <main class="page" />;

  const step = wanted ?? { at: progress ? 'check' : 'app' };
  const page = (content: ComponentChildren): VNode => (
    <Page title={words.steps[step.at]}>
      <p class="step-count" style={{ '--share': (ORDER.indexOf(step.at) + 1) / ORDER.length }}>
        {words.stepOf(ORDER.indexOf(step.at) + 1, ORDER.length)}
      </p>
      {content}
    </Page>
  );
  const backTo = (to: Step): VNode => (
    <Button kind="quiet" onClick={() => setStep(to)}>
      {common.back}
    </Button>
  );

  if (step.at === 'accounts') {
    const choose = async (ids: string[]): Promise<void> => {
      await call('moveChoose', { target: step.target, ids });
      await reload();
      setStep({ at: 'transfer' });
    };
    return page(
      <ChooseAccounts
        target={step.target}
        confirmed={progress?.confirmed ?? []}
        back={backTo({ at: 'app' })}
        onChosen={choose}
      />,
    );
  }
  if (step.at === 'transfer' && progress) {
    return page(
      <div class="stack">
        <PasswordGate reason={exporting.exportReason}>
          <TransferStep progress={progress} onDone={() => setStep({ at: 'check' })} />
        </PasswordGate>
        <div class="actions start">{backTo({ at: 'accounts', target: progress.target })}</div>
      </div>,
    );
  }
  if (step.at === 'check' && progress) {
    const end = (): Promise<void> =>
      call('moveEnd')
        .then(reload)
        .then(() => setStep(undefined));
    return page(
      <CheckStep
        progress={progress}
        onChange={reload}
        onTransferMore={() => setStep({ at: 'app' })}
        onEnd={end}
      />,
    );
  }
  return page(
    <div class="stack">
      <p>{words.lead}</p>
      {accounts.length === 0 ? (
        <Notice tone="info">{words.nothingToMove}</Notice>
      ) : (
        <div class="card">
          {(Object.keys(words.targets) as MoveTarget[]).map((target) => (
            <Choice
              key={target}
              {...words.targets[target]}
              onClick={() => setStep({ at: 'accounts', target })}
            />
          ))}
        </div>
      )}
      {progress && <div class="actions start">{backTo({ at: 'check' })}</div>}
    </div>,
  );
}
