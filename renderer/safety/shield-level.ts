import type { SafetyReport } from '../../src/bridge/views';

/** An empty vault has no colour, unless it has a problem: that may be why it is empty. */
export function shieldLevel({
  accounts,
  problems,
  sync,
  level,
}: SafetyReport): SafetyReport['level'] | undefined {
  return accounts > 0 || problems.length > 0 || sync?.paused ? level : undefined;
}
