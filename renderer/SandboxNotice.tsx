import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { IconButton } from './controls/Button';
import { t } from './text';

/** Comes back at every start. */
export function SandboxNotice({ onExplain }: { onExplain: () => void }): VNode | null {
  const [hidden, setHidden] = useState(false);
  if (hidden) return null;
  const hide = (): void => {
    setHidden(true);
    document.querySelector<HTMLElement>('main [data-first]')?.focus();
  };
  return (
    <aside class="runtime-notice dismissible" aria-label={t('ui.sandbox.label')}>
      <p class="grow">
        {t('ui.sandbox.off')}{' '}
        <button type="button" class="link" onClick={onExplain}>
          {t('ui.sandbox.explain')}
        </button>
      </p>
      <IconButton icon={X} label={t('ui.sandbox.hide')} onClick={hide} />
    </aside>
  );
}
