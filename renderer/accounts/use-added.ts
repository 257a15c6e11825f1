import { useLayoutEffect } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';
import { paragraph, t } from '../text';
import { useWorkspace, type Added } from '../workspace/workspace';
import { titleOf } from './labels';

/** Has the account shown, and says so, as soon as the list holds it. */
export function useAdded(
  added: Added | undefined,
  show: (account: AccountView) => void,
  onShown: () => void,
): void {
  const { accounts, toast } = useWorkspace();
  const account = added && accounts.find(({ id }) => id === added.id);
  useLayoutEffect(() => {
    if (!added || (added.id !== null && !account)) return;
    if (account) show(account);
    const text = paragraph(
      t('ui.adding.added', { count: added.count }),
      account && t('ui.adding.enterCopies', { title: titleOf(account) }),
      added.fromPictures && t('ui.adding.deletePicture'),
    );
    toast({ text });
    onShown();
  }, [added, account]);
}
