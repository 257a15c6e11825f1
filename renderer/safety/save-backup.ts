import { call } from '../bridge';
import { t } from '../text';
import type { Workspace } from '../workspace/workspace';

export function saveBackup({ attempt, toast }: Workspace): void {
  attempt(
    call('exportBackup').then(
      (saved) =>
        saved && toast({ text: t('ui.safety.backupSaved', { name: saved.name, count: saved.accounts }) }),
    ),
  );
}
