import type { VNode } from 'preact';
import type { RestoreOutcome } from '../../src/bridge/views';
import { AccountList } from '../accounts/labels';
import { Notice, Warnings } from '../controls/Notice';
import { t } from '../text';

/** What came back. */
export function Outcome({ outcome }: { outcome: RestoreOutcome }): VNode {
  const { inUse, trashed, deleted, conflicts, unopenedFiles, warnings } = outcome;
  return (
    <>
      <Notice tone="good">{t('ui.restore.cameBack', { count: inUse.length })}</Notice>
      {inUse.length > 0 && (
        <details>
          <summary>{t('ui.restore.whichAccounts')}</summary>
          <AccountList title={t('ui.restore.inUse')} accounts={inUse} />
        </details>
      )}
      <Notice tone="warning">
        {unopenedFiles > 0 && t('ui.restore.stillUnopened', { count: unopenedFiles })}
      </Notice>
      <Warnings texts={warnings.map((warning) => t(warning))} />
      {conflicts.length > 0 && (
        <div class="stack tight">
          <AccountList title={t('ui.restore.conflicts')} accounts={conflicts} />
          <p class="detail">{t('ui.restore.conflictsAdvice')}</p>
        </div>
      )}
      <AccountList title={t('ui.restore.trashed')} accounts={trashed} />
      <AccountList title={t('ui.restore.deleted')} accounts={deleted} />
    </>
  );
}
