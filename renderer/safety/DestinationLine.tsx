import { FileLock, Folder, X } from 'lucide-preact';
import type { VNode } from 'preact';
import type { DestinationReport } from '../../src/bridge/views';
import type { PlainKind } from '../../src/messages/message';
import { call } from '../bridge';
import { IconButton } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { t } from '../text';
import { useWorkspace } from '../workspace/workspace';

const STATES = {
  current: 'ui.destination.current',
  behind: 'ui.destination.behind',
  away: 'ui.destination.away',
  paused: 'ui.destination.paused',
  failing: 'ui.destination.failing',
  lost: 'ui.destination.lost',
  'old-keys': 'ui.destination.oldKeys',
} as const;

/** On the vault's own disk, a missing folder may be a link or a service's, which can come back. */
function stateOf({ state, gone }: DestinationReport): PlainKind {
  if (!gone) return STATES[state];
  return state === 'lost' ? 'ui.destination.goneFromDrive' : 'ui.destination.gone';
}

export function DestinationLine({ destination }: { destination: DestinationReport }): VNode {
  const { open } = useWorkspace();
  const { kind, path, state, problem, verifiedAt, missing, damaged, unreadable, notDownloaded } = destination;
  const Icon = kind === 'folder' ? Folder : FileLock;
  const tone =
    state === 'current' ? 'good' : ['behind', 'away', 'paused'].includes(state) ? 'warning' : 'problem';
  const faults = [
    ...missing.map((name) => t('ui.safety.missingFile', { name })),
    ...damaged.map((name) => t('ui.safety.damagedFile', { name })),
    ...unreadable.map((name) => t('ui.safety.unreadableFile', { name })),
  ];
  return (
    <div class="destination stack tight">
      <div class="line plain">
        <Icon aria-hidden />
        <div class="grow">
          <bdi class="strong path">{path}</bdi>
          <span class="detail">
            <span class={`state ${tone}`}>{t(stateOf(destination))}</span>
            {verifiedAt !== null && ` · ${t('ui.safety.verified', { at: verifiedAt })}`}
            {destination.rescuePage && ` · ${t('ui.rescuePage.isBeside')}`}
          </span>
        </div>
        <IconButton
          icon={X}
          label={t('ui.safety.forget.label', { path })}
          onClick={() => open(<ForgetDialog path={path} />)}
        />
      </div>
      {destination.seenElsewhereAt !== null && (
        <p class="detail seen-elsewhere">
          {t('ui.seenElsewhere.yourWord', { at: destination.seenElsewhereAt })}
        </p>
      )}
      <Notice tone="problem">{problem && t(problem)}</Notice>
      {faults.length > 0 && (
        <Notice tone="warning">
          {faults.map((fault, place) => (
            <p key={place}>{fault}</p>
          ))}
        </Notice>
      )}
      <Notice tone="info">
        {notDownloaded.length > 0 && t('ui.safety.notDownloaded', { count: notDownloaded.length })}
      </Notice>
    </div>
  );
}

function ForgetDialog({ path }: { path: string }): VNode {
  const { close, finish } = useWorkspace();
  return (
    <Dialog title={t('ui.safety.forget.title')} onClose={close}>
      <Form
        submit={t('ui.safety.forget.confirm')}
        danger
        onSubmit={() => call('forgetDestination', { path }).then(() => finish(t('ui.safety.forget.done')))}
      >
        <p class="chosen-file">{path}</p>
        <p>{t('ui.safety.forget.detail')}</p>
      </Form>
    </Dialog>
  );
}
