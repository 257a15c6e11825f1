import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../text';
import { Button } from './Button';

const PAGE = 100;

interface ListProps<Item> {
  title?: string;
  items: readonly Item[];
  row: (item: Item) => ComponentChildren;
}

/** A card of rows under a counted heading, drawn a hundred at a time. Shows nothing without items. */
export function CardList<Item>({ title, items, row }: ListProps<Item>): VNode | null {
  const [limit, setLimit] = useState(PAGE);
  if (items.length === 0) return null;
  return (
    <div class="card-list">
      {title && <p class="caption">{t('ui.withCount', { title, count: items.length })}</p>}
      <ul class="card" aria-label={title}>
        {items.slice(0, limit).map((item, index) => (
          <li key={index} class="line">
            {row(item)}
          </li>
        ))}
      </ul>
      {items.length > limit && (
        <Button kind="quiet" onClick={() => setLimit(limit * 4)}>
          {t('ui.showMore', { count: items.length - limit })}
        </Button>
      )}
    </div>
  );
}
