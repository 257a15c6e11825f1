import type { VNode } from 'preact';
import { call } from './bridge';
import { Button } from './controls/Button';
import { Notice } from './controls/Notice';
import { t } from './text';

/** Stays above every screen until it is dismissed. */
export function VaultNotices({ texts }: { texts: string[] }): VNode {
  return (
    <div class="vault-notices" aria-live="polite">
      {texts.length > 0 && (
        <aside class="column" aria-label={t('ui.vaultNotices')}>
          <Notice tone="warning">
            {texts.map((text) => (
              <p key={text}>{text}</p>
            ))}
            <Button kind="quiet" onClick={() => void call('dismissNotices', { texts })}>
              {t('ui.dismiss')}
            </Button>
          </Notice>
        </aside>
      )}
    </div>
  );
}
