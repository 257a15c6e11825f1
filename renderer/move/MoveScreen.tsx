import type { VNode } from 'preact';
import type { MoveProgress } from '../../src/bridge/views';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { t } from '../text';
import { ChooseAccounts } from './ChooseAccounts';
import { ChooseApp } from './ChooseApp';
import { CompareStep } from './CompareStep';
import './move.css';
import { SamePhone } from './SamePhone';
import { Steps } from './Steps';
import { SummaryStep } from './SummaryStep';
import { TransferStep } from './TransferStep';
import { TypeStep } from './TypeStep';
import { useMove, type MoveControls } from './use-move';

const STEP_TITLES = {
  app: 'ui.move.titles.app',
  accounts: 'ui.move.titles.accounts',
  transfer: 'ui.move.titles.transfer',
  check: 'ui.move.titles.check',
} as const;

export function MoveScreen(): VNode {
  const { progress, ...controls } = useMove();
  const step = progress?.step ?? 'app';
  const view =
    progress === undefined || progress?.isStale ? 'waiting' : step === 'check' ? progress?.checkBy : step;
  const ref = useAutoFocus<HTMLElement>(view);
  if (progress === undefined) return <main class="page" />;
  if (progress?.isStale) return <SamePhone progress={progress} {...controls} />;
  // A screen reader says it when the step takes the focus.
  const title =
    step !== 'summary'
      ? t(STEP_TITLES[step])
      : progress?.mayEraseOldPhone
        ? t('ui.summary.mayErase')
        : t('ui.summary.doNotErase');
  return (
    <main ref={ref} key={view} class="move" tabIndex={-1} aria-label={title}>
      <Steps progress={progress} goTo={controls.goTo} />
      <Step progress={progress} {...controls} />
    </main>
  );
}

function Step({ progress, ...controls }: MoveControls & { progress: MoveProgress | null }): VNode {
  if (!progress) return <ChooseApp progress={null} {...controls} />;
  const props = { progress, ...controls };
  if (progress.step === 'accounts' && progress.draft)
    return <ChooseAccounts {...props} draft={progress.draft} />;
  if (progress.step === 'transfer') return <TransferStep {...props} />;
  if (progress.step === 'check')
    return progress.checkBy === 'eye' ? <CompareStep {...props} /> : <TypeStep {...props} />;
  return progress.step === 'summary' ? <SummaryStep {...props} /> : <ChooseApp {...props} />;
}
