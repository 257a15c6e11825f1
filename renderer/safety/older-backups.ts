import type { SafetyReport } from '../../src/bridge/views';
import type { Message } from '../../src/messages/message';

const minuteOf = (time: number): number => Math.floor(time / 60_000);

/** Which backups need keys that have since been replaced. */
export function olderBackups({
  passwordChangedAt: passwordAt,
  recoveryKeyChangedAt: keyAt,
}: SafetyReport): Message | undefined {
  if (!passwordAt) return keyAt ? { kind: 'ui.olderBackups.key', keyAt } : undefined;
  if (!keyAt) return { kind: 'ui.olderBackups.password', passwordAt };
  if (minuteOf(keyAt) === minuteOf(passwordAt)) return { kind: 'ui.olderBackups.either', keyAt };
  return { kind: 'ui.olderBackups.each', passwordAt, keyAt };
}
