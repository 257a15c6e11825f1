import { Cloud, FolderOpen } from 'lucide-preact';
import type { VNode } from 'preact';
import type { SyncFolder } from '../../src/bridge/views';
import { call } from '../bridge';
import { Choice } from '../controls/Button';
import { Problem } from '../controls/Notice';
import { useAction, useLoaded } from '../hooks/use-action';
import { t } from '../text';

/** The folders of the services on this computer, or any other. */
export function FolderChooser({ onChosen }: { onChosen: (folder: SyncFolder) => void }): VNode {
  const { value: suggested = [] } = useLoaded(() => call('suggestSyncFolders'), []);
  const action = useAction();
  const choose = (suggestion?: number): void =>
    action.run(async () => {
      const folder = await call('chooseSyncFolder', { suggestion });
      if (folder) onChosen(folder);
    });
  return (
    <>
      <div class="card">
        {suggested.map(({ service, path }, index) => (
          <Choice key={path} icon={Cloud} title={service} detail={path} onClick={() => choose(index)} />
        ))}
        <Choice
          key="any"
          icon={FolderOpen}
          title={suggested.length > 0 ? t('ui.sync.anotherFolder') : t('ui.sync.anyFolder')}
          detail={t('ui.sync.anyFolderDetail')}
          first
          onClick={() => choose()}
        />
      </div>
      <Problem reason={action.error} />
    </>
  );
}
