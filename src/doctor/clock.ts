// Without a network, a clock can be shown to be wrong but never to be right.
import { DAY } from '../base/clock';
import { withPatience } from '../base/disk/patience';
import type { PlainKind } from '../messages/message';
import { readClockCorrection } from '../store/clock-correction';
import { listSnapshots } from '../store/snapshots/snapshots';
import type { Device } from '../store/home';
import { combine, failed, ok, warning, type Finding } from './check';
import { askTimeSync, type TimeSync } from './time-sync';

/** No release is older. Moving it up with each one makes the check sharper. */
export const RELEASED = Date.UTC(2026, 11, 20);
const YEARS_AHEAD = 15;
// A time service may step the clock back a little.
const SLACK = 60_000;

const SET_THE_CLOCK: Partial<Record<NodeJS.Platform, PlainKind>> = {
  win32: 'doctor.clock.setOnWindows',
  darwin: 'doctor.clock.setOnMac',
};

export interface ClockEvidence {
  now: number;
  newestSnapshot: number | undefined;
  correctionSeconds: number;
  timeSync: TimeSync;
}

export async function checkClock(
  { home, clock }: Device,
  platform: NodeJS.Platform,
  env: NodeJS.ProcessEnv,
): Promise<Finding> {
  const [stored, timeSync] = await Promise.all([
    // The data folder's own check tells why it cannot be read.
    withPatience(home, () => Promise.all([listSnapshots(home), readClockCorrection(home)])).catch(
      () => undefined,
    ),
    askTimeSync(platform, env),
  ]);
  const [snapshots = [], correctionSeconds = 0] = stored ?? [];
  return judgeClock(platform, {
    now: clock(),
    newestSnapshot: snapshots[0]?.at,
    correctionSeconds,
    timeSync,
  });
}

export function judgeClock(platform: NodeJS.Platform, evidence: ClockEvidence): Finding {
  const { now, correctionSeconds, timeSync } = evidence;
  const setIt = SET_THE_CLOCK[platform] ?? 'doctor.clock.set';
  const systemsWord: Record<TimeSync, Finding> = {
    synchronised: ok('doctor.clock.synchronised'),
    on: ok('doctor.clock.automatic'),
    waiting: warning('doctor.clock.waiting', 'doctor.clock.allowNtp'),
    off: warning('doctor.clock.drifts', setIt),
    unknown: ok('doctor.clock.unknown'),
  };
  const findings = [...contradictions(evidence, setIt), systemsWord[timeSync]];
  if (correctionSeconds !== 0) {
    const kind = correctionSeconds > 0 ? 'doctor.clock.correctedAhead' : 'doctor.clock.correctedBehind';
    findings.push(warning({ kind, seconds: Math.abs(correctionSeconds) }, 'doctor.clock.removeCorrection'));
  }
  return combine(ok({ kind: 'doctor.clock.reads', now }), ...findings);
}

function contradictions({ now, newestSnapshot, timeSync }: ClockEvidence, setIt: PlainKind): Finding[] {
  if (now < RELEASED) return [failed('doctor.clock.beforeRelease', setIt)];
  if (now > RELEASED + YEARS_AHEAD * 365 * DAY && timeSync !== 'synchronised')
    return [failed({ kind: 'doctor.clock.longAfterRelease', years: YEARS_AHEAD }, setIt)];
  if (newestSnapshot === undefined || now >= newestSnapshot - SLACK) return [];
  const detail = { kind: 'doctor.clock.beforeLastSave', at: newestSnapshot } as const;
  const wrongThen = 'doctor.clock.wasWrong';
  return [timeSync === 'synchronised' ? warning(detail, wrongThen) : failed(detail, setIt, wrongThen)];
}
