import { ScanQrCode } from 'lucide-preact';
import type { VNode } from 'preact';
import { SourceChoices } from '../adding/SourceChoices';
import type { Importer } from '../adding/use-import';
import { t } from '../text';

export function EmptyState({ importer }: { importer: Importer }): VNode {
  return (
    <div class="page">
      <div class="column stack">
        <div class="empty">
          <ScanQrCode aria-hidden />
          <h2>{t('ui.adding.firstAccount')}</h2>
          <p>{t('ui.adding.firstStep')}</p>
        </div>
        <SourceChoices importer={importer} />
        <p class="detail">{t('ui.adding.fromGoogle')}</p>
      </div>
    </div>
  );
}
