import { Clock, Copy, Pencil, QrCode, Star, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import type { AccountView } from '../../src/bridge/views';
import { call } from '../bridge';
import { Choice } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { RevealDialog } from '../exporting/RevealDialog';
import { ClockDialog } from '../settings/ClockDialog';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';
import { copyCode, moveToTrash } from './account-actions';
import { EditDialog } from './EditDialog';
import { labelOf } from './labels';

export function AccountMenu({ account }: { account: AccountView }): VNode {
  const workspace = useWorkspace();
  const { open, close, attempt, toast } = workspace;
  const { id, favourite } = account;
  const finishWith = (work: Promise<unknown>): void => {
    close();
    attempt(work);
  };
  const toggleFavourite = async (): Promise<void> => {
    await call('editAccount', { id, changes: { favourite: !favourite } });
    toast({ text: favourite ? t('ui.codes.unfavourited') : t('ui.codes.favourited') });
  };
  return (
    <Dialog title={labelOf(account)} onClose={close}>
      <div class="card">
        <Choice
          icon={Pencil}
          title={t('ui.codes.edit')}
          first
          onClick={() => open(<EditDialog account={account} />)}
        />
        <Choice
          icon={Star}
          title={favourite ? t('ui.codes.unfavourite') : t('ui.codes.favourite')}
          onClick={() => finishWith(toggleFavourite())}
        />
        <Choice
          icon={QrCode}
          title={t('ui.codes.showQr')}
          onClick={() => open(<RevealDialog account={account} />)}
        />
        {account.type !== 'hotp' && (
          <>
            <Choice
              icon={Copy}
              title={t('ui.codes.copyNext')}
              onClick={() => finishWith(copyCode(workspace, account, true))}
            />
            <Choice
              icon={Clock}
              title={t('ui.clock.title')}
              onClick={() => open(<ClockDialog accountId={id} />)}
            />
          </>
        )}
        <Choice
          icon={Trash2}
          title={t('ui.codes.moveToTrash')}
          danger
          onClick={() => finishWith(moveToTrash(workspace, [id]))}
        />
      </div>
    </Dialog>
  );
}
