import type { VNode } from 'preact';
import type { Reply } from '../../src/bridge/contract';
import { AccountLabel } from '../accounts/labels';
import { Button } from '../controls/Button';
import { CardList } from '../controls/CardList';
import { Focused } from '../controls/Focused';
import { Notice } from '../controls/Notice';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';

interface Props {
  review: Reply<'reviewExport'>;
  /** How many accounts were chosen. */
  count: number;
  onBack: () => void;
  onContinue: () => void;
}

/** Names each account that the app cannot take, or takes with a catch, before anything is written. */
export function ExportReview({ review, count, onBack, onContinue }: Props): VNode {
  const { accounts } = useWorkspace();
  const leftOut = Object.keys(review.leftOut).length;
  const list = (title: string, sentences: Props['review']['cautions']): VNode => (
    <CardList
      title={title}
      items={accounts.filter(({ id }) => id in sentences)}
      row={(account) => <AccountLabel account={account} detail={sentences[account.id]} />}
    />
  );
  const back = <Button onClick={onBack}>{t('ui.back')}</Button>;
  return (
    <>
      <Notice tone="warning">{leftOut > 0 && t('ui.exporting.someLeftOut', { count: leftOut })}</Notice>
      {list(t('ui.exporting.notCarried'), review.leftOut)}
      {list(t('ui.exporting.cautions'), review.cautions)}
      <div class="actions pinned">
        {leftOut < count && back}
        <Focused>
          {leftOut < count ? (
            <Button kind="primary" onClick={onContinue}>
              {t('ui.exporting.title', { count: count - leftOut })}
            </Button>
          ) : (
            back
          )}
        </Focused>
      </div>
    </>
  );
}
