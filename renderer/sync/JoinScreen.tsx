import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { NewVaultPreview } from '../../src/bridge/views';
import { call } from '../bridge';
import { EntryPage } from '../entry/EntryPage';
import { NewVaultSteps } from '../restore/NewVaultSteps';
import { useBackup } from '../restore/use-backup';
import { t } from '../text';
import { FolderChooser } from './FolderChooser';
import { joinSummary } from './join-summary';
import { NameField } from './NameField';

const TEXTS = {
  title: 'ui.sync.firstRun.heading',
  openLead: 'ui.sync.firstRun.openLead',
  reviewLead: 'ui.sync.firstRun.reviewLead',
  open: 'ui.sync.join.confirm',
  finish: 'ui.sync.join.confirm',
} as const;

const needsReview = ({ unopened, warnings, password, hasNewRecoveryKey }: NewVaultPreview): boolean =>
  unopened.length + warnings.length > 0 || password !== 'typed' || hasNewRecoveryKey;

/** The first run on a further computer: folder, password, done. */
export function JoinScreen({ back }: { back: VNode }): VNode {
  const [name, setName] = useState('');
  const adopt = (newPassword?: string): Promise<void> => call('adoptBackup', { newPassword, syncAs: name });
  const backup = useBackup(async (request) => {
    const preview = await call('openForNewVault', request);
    if (!needsReview(preview)) await adopt();
    return preview;
  });

  if (backup.chosen === undefined) {
    return (
      <EntryPage title={TEXTS.title} lead={t('ui.sync.firstRun.lead')}>
        <div class="stack">
          <FolderChooser
            onChosen={({ path, computerName }) => {
              setName(computerName);
              backup.choose(path);
            }}
          />
          <div class="actions">{back}</div>
        </div>
      </EntryPage>
    );
  }
  return (
    <NewVaultSteps
      backup={backup}
      texts={TEXTS}
      summary={joinSummary}
      fields={<NameField value={name} onChange={setName} />}
      adopt={adopt}
    />
  );
}
