import type { KeyCheck } from '../../src/bridge/views';
import type { Message } from '../../src/messages/message';
import { allOf } from '../text';

export function keyAdvice({ state, suspects }: KeyCheck): Message {
  if (state === 'incomplete') return { kind: 'ui.recoveryKey.incomplete' };
  if (state === 'valid') return { kind: 'ui.recoveryKey.valid' };
  const groups = allOf(suspects.map((index) => String(index + 1)));
  return { kind: 'ui.recoveryKey.mistyped', count: suspects.length, groups };
}
