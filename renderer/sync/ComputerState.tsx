import type { VNode } from 'preact';
import type { ComputerReport } from '../../src/bridge/views';
import type { Message } from '../../src/messages/message';
import { elapsed } from '../durations';
import { t } from '../text';

function stateOf({
  forgotten,
  state,
  earlierKeys,
  notTakenIn,
  needsUpdate,
  lacking,
  outdated,
}: ComputerReport): Message {
  if (state === 'current') return { kind: 'ui.sync.state.current' };
  if (state === 'other-keys') return { kind: 'ui.sync.state.otherKeys' };
  if (forgotten) return { kind: 'ui.sync.state.forgotten' };
  if (notTakenIn) return { kind: 'ui.sync.state.notTakenIn' };
  if (state === 'unreadable') return { kind: 'ui.sync.state.unreadable' };
  if (needsUpdate) return { kind: 'ui.sync.state.needsUpdate' };
  if (earlierKeys) return { kind: 'ui.sync.state.earlierKeys' };
  if (lacking.length + outdated === 0) return { kind: 'ui.sync.state.behind' };
  return lacking.length > 0
    ? { kind: 'ui.sync.state.lacks', count: lacking.length }
    : { kind: 'ui.sync.state.lacksChanges', count: outdated };
}

export function ComputerState({ computer }: { computer: ComputerReport }): VNode {
  const tone = computer.state === 'current' && !computer.silent ? 'good' : 'warning';
  return (
    <>
      <span class={`state ${tone}`}>{t(stateOf(computer))}</span>
      {' · '}
      {computer.heardAt === null ? t('ui.sync.neverHeard') : t('ui.sync.heard', elapsed(computer.heardAt))}
    </>
  );
}
