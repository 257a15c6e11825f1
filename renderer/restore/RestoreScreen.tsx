import type { VNode } from 'preact';
import type { PlainKind } from '../../src/messages/message';
import { call } from '../bridge';
import { EntryPage } from '../entry/EntryPage';
import { t } from '../text';
import { BackupChooser } from './BackupChooser';
import { NewVaultSteps } from './NewVaultSteps';
import { useBackup } from './use-backup';

interface Props {
  title?: PlainKind;
  lead?: string;
  chosenAtFirst?: string;
  offerHistory?: boolean;
  back: VNode;
}

const TEXTS = {
  title: 'ui.restore.title',
  openLead: 'ui.restore.openLead',
  reviewLead: 'ui.restore.reviewLead',
  open: 'ui.open',
  finish: 'ui.restore.restoreNow',
} as const;

/** Choose a backup, and make it the vault. */
export function RestoreScreen({
  title = TEXTS.title,
  lead = t('ui.restore.lead'),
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
