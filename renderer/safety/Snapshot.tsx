import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SnapshotDifference } from '../../src/bridge/views';
import { AccountLabel, AccountList, labelOf } from '../accounts/labels';
import { call, Refused } from '../bridge';
import { Button } from '../controls/Button';
import { CardList } from '../controls/CardList';
import { KeepsFocus } from '../controls/Focused';
import { Problem } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { useAction } from '../hooks/use-action';
import { t } from '../text';

interface Props {
  name: string;
  onBack: () => void;
  /** Absent for the oldest snapshot. */
  onEarlier: (() => void) | undefined;
}

/** One snapshot against the vault as it is now. */
export function Snapshot({ name, onBack, onEarlier }: Props): VNode {
  const [difference, setDifference] = useState<SnapshotDifference | 'needs-password'>();
  const action = useAction();
  const compare = async (credential?: string): Promise<void> =>
    setDifference(await call('compareSnapshot', { name, credential }));
  useEffect(() => {
    action.run(() =>
      compare().catch((error: unknown) => {
        if (!(error instanceof Refused && error.code === 'password-needed')) throw error;
        setDifference('needs-password');
      }),
    );
  }, []);

  const back = (
    <Button kind="quiet" onClick={onBack}>
      {t('ui.back')}
    </Button>
  );
  if (difference === 'needs-password') {
    return (
      <>
        <p>{t('ui.history.olderKeys')}</p>
        <CredentialForm asks="either" submit={t('ui.open')} onSubmit={compare} others={back} />
      </>
    );
  }

  const { gone = [], changed = [], added = [] } = difference ?? {};
  const bringBack = (ids: string[]): void =>
    action.run(async () => setDifference(await call('bringBack', { name, ids })));
  const line = (account: SnapshotDifference['gone'][number], detail?: string): VNode => (
    <>
      <AccountLabel account={account} detail={detail} />
      <Button
        label={t('ui.history.bringBackOne', { label: labelOf(account) })}
        onClick={() => bringBack([account.id])}
      >
        {t('ui.history.bringBack')}
      </Button>
    </>
  );
  const recoverable = [...gone, ...changed].map(({ id }) => id);
  return (
    <KeepsFocus>
      <p role="status">
        {difference &&
          t('ui.history.summary', {
            count: difference.accounts,
            same: recoverable.length + added.length === 0,
          })}
      </p>
      <CardList title={t('ui.history.gone')} items={gone} row={(account) => line(account)} />
      <CardList
        title={t('ui.history.changed')}
        items={changed}
        row={(account) =>
          line(
            account,
            labelOf(account) === labelOf(account.now)
              ? t('ui.history.otherDetails')
              : t('ui.history.nowCalled', { label: labelOf(account.now) }),
          )
        }
      />
      <AccountList title={t('ui.history.added')} accounts={added} />
      <Problem reason={action.error} />
      <div class="actions pinned">
        {back}
        {onEarlier && <Button onClick={onEarlier}>{t('ui.history.before')}</Button>}
        {recoverable.length > 0 && (
          <Button kind="primary" busy={action.busy} onClick={() => bringBack(recoverable)}>
            {t('ui.history.bringBackAll')}
          </Button>
        )}
      </div>
    </KeepsFocus>
  );
}
