import { Fragment, type VNode } from 'preact';
import type { Message } from '../src/messages/message';
import { call } from './bridge';
import { Button } from './controls/Button';
import { Notice } from './controls/Notice';
import { KeyText } from './controls/pictures';
import { t } from './text';

function paragraphOf(notice: Message, place: number): VNode {
  if (notice.kind !== 'store.newRescuePage' || typeof notice.sha256 !== 'string')
    return <p key={place}>{t(notice)}</p>;
  // The checksum is copied by hand, so it comes in groups.
  return (
    <Fragment key={place}>
      <p>{t('ui.rescuePage.isNew', { name: notice.name })}</p>
      <KeyText text={notice.sha256} />
    </Fragment>
  );
}

/** Stays above every screen until it is dismissed. */
export function VaultNotices({ notices }: { notices: Message[] }): VNode {
  return (
    <div class="vault-notices" aria-live="polite">
      {notices.length > 0 && (
        <aside class="column" aria-label={t('ui.vaultNotices')}>
          <Notice tone="warning">
            {notices.map(paragraphOf)}
            <Button kind="quiet" onClick={() => void call('dismissNotices', { seen: notices })}>
              {t('ui.dismiss')}
            </Button>
          </Notice>
        </aside>
      )}
    </div>
  );
}
