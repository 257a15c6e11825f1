import { FileLock, FolderOpen, History } from 'lucide-preact';
import type { VNode } from 'preact';
import { call } from '../bridge';
import { Choice } from '../controls/Button';
import { Problem } from '../controls/Notice';
import { useAction } from '../hooks/use-action';
import { t } from '../text';

/** The main process keeps the path; `onChosen` gets a name to show. */
export function BackupChooser({
  onChosen,
  offerHistory,
}: {
  onChosen: (name: string) => void;
  offerHistory?: boolean;
}): VNode {
  const action = useAction();
  const choose = (from: 'file' | 'folder' | 'history'): void =>
    action.run(async () => {
      const name = await call('chooseBackup', { from });
      if (name !== null) onChosen(from === 'history' ? t('ui.restore.fromHistory.title') : name);
    });
  return (
    <>
      <div class="card">
        {offerHistory && (
          <Choice
            icon={History}
            title={t('ui.restore.fromHistory.title')}
            detail={t('ui.restore.fromHistory.detail')}
            first
            onClick={() => choose('history')}
          />
        )}
        <Choice
          icon={FolderOpen}
          title={t('ui.restore.fromFolder.title')}
          detail={t('ui.restore.fromFolder.detail')}
          first
          onClick={() => choose('folder')}
        />
        <Choice
          icon={FileLock}
          title={t('ui.restore.fromFile.title')}
          detail={t('ui.restore.fromFile.detail')}
          onClick={() => choose('file')}
        />
      </div>
      <Problem reason={action.error} />
    </>
  );
}
