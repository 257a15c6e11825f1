import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { t } from '../text';
import { Button } from './Button';
import { onEscape, useModal } from './use-modal';

export function DiscardQuestion({ onKeep, onDiscard }: Record<'onKeep' | 'onDiscard', () => void>): VNode {
  const ref = useModal();
  const id = useId();
  return (
    <dialog
      ref={ref}
      class="question"
      role="alertdialog"
      aria-labelledby={id}
      aria-describedby={`${id}-detail`}
      {...onEscape(onKeep)}
    >
      <div class="dialog-body stack">
        <div>
          <h2 id={id}>{t('ui.unsaved.question')}</h2>
          <p id={`${id}-detail`} class="detail">
            {t('ui.unsaved.detail')}
          </p>
        </div>
        <div class="actions">
          <Button onClick={onDiscard}>{t('ui.discard')}</Button>
          <Button kind="primary" first onClick={onKeep}>
            {t('ui.unsaved.keep')}
          </Button>
        </div>
      </div>
    </dialog>
  );
}
