import type { VNode } from 'preact';
import { call } from '../bridge';
import { EntryPage } from '../entry/EntryPage';
import { common } from '../wording/common';
import { restore as words } from '../wording/restore';
import { BackupChooser } from './BackupChooser';
import { NewVaultSteps } from './NewVaultSteps';
import { useBackup } from './use-backup';

interface Props {
  title?: string;
  lead?: string;
  chosenAtFirst?: string;
  offerHistory?: boolean;
  back: VNode;
}

const TEXTS = {
  title: words.title,
  openLead: words.openLead,
  reviewLead: words.reviewLead,
  open: common.open,
  finish: words.restoreNow,
};

/** Choose a backup, and make it the vault. */
export function RestoreScreen({
  title = words.title,
  lead = words.lead,
  chosenAtFirst,
  offerHistory,
  back,
}: Props): VNode {
  const backup = useBackup((request) => call('openForNewVault', request), chosenAtFirst);
  if (backup.chosen !== undefined)
    return (
      <NewVaultSteps
        backup={backup}
        texts={TEXTS}
        adopt={(newPassword) => call('adoptBackup', { newPassword })}
      />
    );
  return (
    <EntryPage title={title} lead={lead}>
      <div class="stack">
        <BackupChooser onChosen={backup.choose} offerHistory={offerHistory} />
        <div class="actions">{back}</div>
      </div>
    </EntryPage>
  );
}
