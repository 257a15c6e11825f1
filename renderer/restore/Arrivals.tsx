import type { VNode } from 'preact';
import type { MergePreview } from '../../src/bridge/views';
import { AccountLabel } from '../accounts/labels';
import { OUTCOMES } from '../adding/outcomes';
import { CardList } from '../controls/CardList';
import { t } from '../text';

/** What merging would bring into the vault. */
export function Arrivals({ arrivals }: Pick<MergePreview, 'arrivals'>): VNode {
  const coming = arrivals.filter(({ outcome }) => outcome !== 'duplicate');
  const known = arrivals.length - coming.length;
  const section = (title: string, items: typeof arrivals): VNode => (
    <CardList title={title} items={items} row={(arrival) => <AccountLabel account={arrival} />} />
  );
  const inUse = (wanted: 'new' | 'returning'): VNode =>
    section(
      t(OUTCOMES[wanted]),
      coming.filter(({ outcome, trashed }) => outcome === wanted && !trashed),
    );
  return (
    <>
      {inUse('new')}
      {inUse('returning')}
      {section(
        t('ui.restore.toTrash'),
        coming.filter(({ trashed }) => trashed),
      )}
      {known > 0 && (
        <p class="detail">
          {coming.length === 0 ? t('ui.restore.noneNew') : t('ui.restore.alreadyThere', { count: known })}
        </p>
      )}
    </>
  );
}
