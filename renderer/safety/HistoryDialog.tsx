import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SnapshotDifference } from '../../src/bridge/views';
import { AccountLabel, AccountList, labelOf } from '../accounts/labels';
import { call, Refused } from '../bridge';
import { Button, Choice } from '../controls/Button';
import { CardList } from '../controls/CardList';
import { Dialog } from '../controls/Dialog';
import { Notice } from '../controls/Notice';
import { CredentialForm } from '../credentials/CredentialForm';
import { useAction, useLoaded } from '../hooks/use-action';
import { useAutoFocus } from '../hooks/use-auto-focus';
import { common } from '../wording/common';
import { ago, dateTime } from '../wording/quantities';
import { safety } from '../wording/safety';
import { useWorkspace } from '../workspace/workspace';

const words = safety.history;

export function HistoryDialog(): VNode {
  const { close } = useWorkspace();
  const [chosen, setChosen] = useState<{ name: string; at: number }>();
  const snapshots = useLoaded(() => call('snapshots'), [chosen]);
  return (
    <Dialog title={chosen ? dateTime(chosen.at) : words.title} onClose={close}>
      {chosen ? (
        <Snapshot name={chosen.name} onBack={() => setChosen(undefined)} />
      ) : (
        <>
          <p>{words.lead}</p>
          <Notice tone="problem">{snapshots.error}</Notice>
          <div class="card">
            {snapshots.value?.map((snapshot) => (
              <Choice
                key={snapshot.name}
                title={dateTime(snapshot.at, 'medium')}
                detail={ago(snapshot.at)}
                onClick={() => setChosen(snapshot)}
              />
            ))}
          </div>
        </>
      )}
    </Dialog>
  );
}

function Snapshot({ name, onBack }: { name: string; onBack: () => void }): VNode {
  const [difference, setDifference] = useState<SnapshotDifference | 'needs-password'>();
  const action = useAction();
  const ref = useAutoFocus<HTMLDivElement>(difference);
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
      {common.back}
    </Button>
  );
  if (difference === 'needs-password') {
    return (
      <>
        <p>{words.olderKeys}</p>
        <CredentialForm asks="either" submit={common.open} onSubmit={compare} others={back} />
      </>
    );
  }

  const { gone = [], changed = [], added = [] } = difference ?? {};
  const bringBack = (ids: string[]): void =>
    action.run(async () => setDifference(await call('bringBack', { name, ids })));
  const line = (account: SnapshotDifference['gone'][number], detail?: string): VNode => (
    <>
      <AccountLabel account={account} detail={detail} />
      <Button label={words.bringBackOne(labelOf(account))} onClick={() => bringBack([account.id])}>
        {words.bringBack}
      </Button>
    </>
  );
  const recoverable = [...gone, ...changed].map(({ id }) => id);
  return (
    <div ref={ref} class="stack" tabIndex={-1}>
      {difference && (
        <p role="status">{words.summary(difference.accounts, recoverable.length + added.length === 0)}</p>
      )}
      <CardList title={words.gone} items={gone} row={(account) => line(account)} />
      <CardList
        title={words.changed}
        items={changed}
        row={(account) =>
          line(
            account,
            labelOf(account) === labelOf(account.now)
              ? words.otherDetails
              : words.nowCalled(labelOf(account.now)),
          )
        }
      />
      <AccountList title={words.added} accounts={added} />
      <Notice tone="problem">{action.error}</Notice>
      <div class="actions pinned">
        {back}
        {recoverable.length > 0 && (
          <Button kind="primary" busy={action.busy} onClick={() => bringBack(recoverable)}>
            {words.bringBackAll}
          </Button>
        )}
      </div>
    </div>
  );
}
