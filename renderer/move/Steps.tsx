import type { ComponentChildren, VNode } from 'preact';
import type { MoveProgress } from '../../src/bridge/views';
import { t } from '../text';
import { showsQrCodes, type MoveControls } from './use-move';

const TRANSFERS = {
  transfer: 'ui.move.steps.transfer',
  qr: 'ui.move.steps.qr',
  file: 'ui.move.steps.file',
} as const;

/** Stays above whatever scrolls, so that the way back to the codes is always in view. */
export function Steps({
  progress,
  goTo,
}: Pick<MoveControls, 'goTo'> & { progress: MoveProgress | null }): VNode {
  const current = !progress || progress.step === 'accounts' ? 'app' : progress.step;
  const transfer = !progress?.chosen.length ? 'transfer' : showsQrCodes(progress) ? 'qr' : 'file';
  const steps = [
    ['app', t('ui.move.steps.choose'), true],
    ['transfer', t(TRANSFERS[transfer]), transfer !== 'transfer'],
    ['check', t('ui.move.steps.check'), Boolean(progress?.sent.length)],
    ['summary', t('ui.move.steps.summary'), progress !== null],
  ] as const;
  return (
    <ol class="move-steps column" aria-label={t('ui.move.steps.label')}>
      {steps.map(([step, name, reachable]) => (
        <li key={step}>
          <button
            type="button"
            aria-current={step === current ? 'step' : undefined}
            disabled={!reachable}
            onClick={() => progress && goTo({ step })}
          >
            {name}
          </button>
        </li>
      ))}
    </ol>
  );
}

/** A step that scrolls. */
export function StepPage({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="page">
      <div class="column stack">
        <h1>{title}</h1>
        {children}
      </div>
    </div>
  );
}
