import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { MergePreview, RestoreOutcome } from '../../src/bridge/views';
import { AccountLabel } from '../accounts/labels';
import { call } from '../bridge';
import { CardList } from '../controls/CardList';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { adding } from '../wording/adding';
import { common } from '../wording/common';
import { restore as words } from '../wording/restore';
import { useWorkspace } from '../workspace/workspace';
import { BackupChooser } from './BackupChooser';
import { BackupSteps } from './BackupSteps';
import { Outcome } from './Outcome';
import { useBackup } from './use-backup';

/** Merges a backup into the unlocked vault. */
export function RestoreDialog(): VNode {
  const { close } = useWorkspace();
  const backup = useBackup((request) => call('openForMerge', request));
  const [outcome, setOutcome] = useState<RestoreOutcome>();
  const review = (preview: MergePreview, back: VNode): VNode => (
    <Form
      submit={words.restoreNow}
      pinned
      others={back}
      onSubmit={() => call('mergeBackup').then(setOutcome)}
    >
      <Arrivals arrivals={preview.arrivals} />
    </Form>
  );
  const mayBeNewer = backup.opened?.unopened.some(({ why }) => why === 'other-keys');

  return (
    <Dialog title={outcome ? words.finished : words.title} onClose={close}>
      {outcome ? (
        <Form submit={common.done} pinned onSubmit={() => Promise.resolve().then(close)}>
          <Outcome outcome={outcome} />
        </Form>
      ) : backup.chosen === undefined ? (
        <>
          <p>{words.mergeLead}</p>
          <BackupChooser onChosen={backup.choose} />
        </>
      ) : (
        <BackupSteps
          backup={backup}
          withVaultKey
          hint={mayBeNewer ? words.keyReplacedElsewhere : undefined}
          review={review}
        />
      )}
    </Dialog>
  );
}

function Arrivals({ arrivals }: Pick<MergePreview, 'arrivals'>): VNode {
  const coming = arrivals.filter(({ outcome }) => outcome !== 'duplicate');
  const known = arrivals.length - coming.length;
  const section = (title: string, items: typeof arrivals): VNode => (
    <CardList title={title} items={items} row={(arrival) => <AccountLabel account={arrival} />} />
  );
  const inUse = (wanted: 'new' | 'returning'): VNode =>
    section(
      adding.outcomes[wanted],
      coming.filter(({ outcome, trashed }) => outcome === wanted && !trashed),
    );
  return (
    <>
      {inUse('new')}
      {inUse('returning')}
      {section(
        words.toTrash,
        coming.filter(({ trashed }) => trashed),
      )}
      {known > 0 && <p class="detail">{coming.length === 0 ? words.noneNew : words.alreadyThere(known)}</p>}
    </>
  );
}
