import { call } from '../shared/bridge';
import type { Workspace } from '../shared/workspace';
import { safety as words } from '../wording/safety';

export function saveBackup({ attempt, toast }: Workspace): void {
  attempt(
    call('exportBackup').then(
      (saved) => saved && toast({ text: words.backupSaved(saved.name, saved.accounts) }),
    ),
  );
}
