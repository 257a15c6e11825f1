import type { VNode } from 'preact';
import type { ComputerReport } from '../../src/bridge/views';
import { sync as words } from '../wording/sync';

export function ComputerState({ computer }: { computer: ComputerReport }): VNode {
  const tone = computer.state === 'current' && !computer.silent ? 'good' : 'warning';
  return (
    <>
      <span class={`state ${tone}`}>{words.state(computer)}</span>
      {` · ${words.heard(computer.heardAt)}`}
    </>
  );
}
