import { call } from '../bridge';
import { safety as words } from '../wording/safety';
import type { Workspace } from '../workspace/workspace';

export function saveBackup({ attempt, toast }: Workspace): void {
  attempt(
    call('exportBackup').then(
      (saved) => saved && toast({ text: words.backupSaved(saved.name, saved.accounts) }),
    ),
  );
}
