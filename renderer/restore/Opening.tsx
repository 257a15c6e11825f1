import type { VNode } from 'preact';
import { t } from '../text';
import { openingFile } from './opening-file';
import type { Backup } from './use-backup';

/** Shows nothing between tries. */
export function Opening({ progress }: Pick<Backup, 'progress'>): VNode | null {
  if (!progress) return null;
  const { done, total } = progress;
  const known = total > 1;
  return (
    <div class="stack tight">
      <p class="detail">{t(openingFile(done, total))}</p>
      <div
        class={`progress ${known ? '' : 'unknown'}`}
        style={{ '--share': known ? done / total : 0 }}
        role="progressbar"
        aria-label={t('ui.restore.progress')}
        aria-valuenow={known ? Math.round((100 * done) / total) : undefined}
      />
    </div>
  );
}
