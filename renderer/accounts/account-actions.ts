import type { AccountView } from '../../src/bridge/views';
import { call } from '../bridge';
import { t } from '../text';
import type { Workspace } from '../workspace/workspace';
import { titleOf } from './labels';

export async function copyCode({ toast }: Workspace, account: AccountView, next = false): Promise<void> {
  const { usage, repeated } = await call('copyCode', { id: account.id, next });
  // Set in place: the next search should know, but the list must not reorder under the pointer.
  account.usage = usage;
  toast({ text: t(repeated ? 'ui.codes.copiedAgain' : 'ui.codes.copied', { title: titleOf(account) }) });
}

export async function moveToTrash({ toast }: Workspace, ids: string[]): Promise<void> {
  await call('setTrashed', { ids, trashed: true });
  toast({
    text: t('ui.codes.trashed', { count: ids.length }),
    undo: () => call('setTrashed', { ids, trashed: false }),
  });
}
