import { call } from '../bridge';
import { t } from '../text';
import type { Workspace } from '../workspace/workspace';

export function addBackupFolder({ attempt, toast }: Workspace): void {
  attempt(
    call('addBackupFolder').then((report) => {
      const hasProblem = report?.destinations.some(({ problem }) => problem) ?? false;
      if (report) toast({ text: t('ui.safety.folderAdded', { hasProblem }) });
    }),
  );
}
