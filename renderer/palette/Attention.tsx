import { TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { t } from '../text';

/** Takes the place of one row, and leads to the main window, which has it all in full. */
export function Attention({ texts }: { texts: readonly string[] }): VNode {
  return (
    <div class="attention" aria-live="polite">
      {texts.length > 0 && (
        <aside aria-label={t('ui.notice')}>
          <TriangleAlert aria-hidden />
          <p class="grow">{texts.join(' ')}</p>
          <Button kind="quiet" onClick={() => void call('openMainWindow')}>
            {t('ui.palette.openWindow')}
          </Button>
        </aside>
      )}
    </div>
  );
}
