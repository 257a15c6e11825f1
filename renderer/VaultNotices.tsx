import type { VNode } from 'preact';
import type { Message } from '../src/messages/message';
import { call } from './bridge';
import { Button } from './controls/Button';
import { Notice } from './controls/Notice';
import { t } from './text';

/** Stays above every screen until it is dismissed. */
export function VaultNotices({ notices }: { notices: Message[] }): VNode {
  return (
    <div class="vault-notices" aria-live="polite">
      {notices.length > 0 && (
        <aside class="column" aria-label={t('ui.vaultNotices')}>
          <Notice tone="warning">
            {notices.map((notice, place) => (
              <p key={place}>{t(notice)}</p>
            ))}
            <Button kind="quiet" onClick={() => void call('dismissNotices', { seen: notices })}>
              {t('ui.dismiss')}
            </Button>
          </Notice>
        </aside>
      )}
    </div>
  );
}
