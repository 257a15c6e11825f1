import type { VNode } from 'preact';
import type { RestoreOutcome } from '../../src/bridge/views';
import { AccountList } from '../accounts/labels';
import { Notice, Warnings } from '../controls/Notice';
import { restore as words } from '../wording/restore';

/** What came back. */
export function Outcome({ outcome }: { outcome: RestoreOutcome }): VNode {
  const { inUse, trashed, deleted, conflicts, unopenedFiles, warnings } = outcome;
  return (
    <>
      <Notice tone="good">{words.cameBack(inUse.length)}</Notice>
      {inUse.length > 0 && (
        <details>
          <summary>{words.whichAccounts}</summary>
          <AccountList title={words.inUse} accounts={inUse} />
        </details>
      )}
      <Notice tone="warning">{unopenedFiles > 0 && words.stillUnopened(unopenedFiles)}</Notice>
      <Warnings texts={warnings} />
      {conflicts.length > 0 && (
        <div class="stack tight">
          <AccountList title={words.conflicts} accounts={conflicts} />
          <p class="detail">{words.conflictsAdvice}</p>
        </div>
      )}
      <AccountList title={words.trashed} accounts={trashed} />
      <AccountList title={words.deleted} accounts={deleted} />
    </>
  );
}
