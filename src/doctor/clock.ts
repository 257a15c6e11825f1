// Without a network, a clock can be shown to be wrong but never to be right.
import { DAY } from '../base/clock';
import { withPatience } from '../base/disk/patience';
import { counted, utcMinute } from '../base/wording';
import { readClockCorrection } from '../store/clock-correction';
import { listSnapshots } from '../store/snapshots/snapshots';
import type { Place } from '../store/home';
import { combine, failed, ok, warning, type Finding } from './check';
import { askTimeSync, type TimeSync } from './time-sync';

/** No release is older. Moving it up with each one makes the check sharper. */
export const RELEASED = Date.UTC(2026, 11, 20);
const YEARS_AHEAD = 15;
// A time service may step the clock back a little.
const SLACK = 60_000;

const SET_THE_CLOCK: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'In Settings › Time & language › Date & time, turn on Set time automatically and choose Sync now.',
  darwin: 'In System Settings › General › Date & Time, turn on Set time and date automatically.',
};

export interface ClockEvidence {
  now: number;
  newestSnapshot: number | undefined;
  correctionSeconds: number;
  timeSync: TimeSync;
}

export async function checkClock(
  { home, clock }: Place,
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
  const setIt =
    SET_THE_CLOCK[platform] ??
    'Turn on automatic time in your desktop’s settings, or run timedatectl set-ntp true.';
  const systemsWord: Record<TimeSync, Finding> = {
    synchronised: ok('The system says that it is synchronised.'),
    on: ok('The system sets it automatically.'),
    waiting: warning(
      'The system has not reached its time server.',
      'Connect to a network that lets NTP through.',
    ),
    off: warning('The system does not set it automatically, so it will drift.', setIt),
    unknown: ok('The system does not say whether it is synchronised.'),
  };
  const findings = [
    ok(`It reads ${utcMinute(now)}.`),
    ...contradictions(evidence, setIt),
    systemsWord[timeSync],
  ];
  if (correctionSeconds !== 0) {
    const amount = `${counted(Math.abs(correctionSeconds), 'second')} ${correctionSeconds > 0 ? 'ahead of' : 'behind'}`;
    const advice = 'Once the clock is right, remove the correction in Settings › My code is refused.';
    findings.push(warning(`A correction makes codes run ${amount} it.`, advice));
  }
  return combine(findings);
}

function contradictions({ now, newestSnapshot, timeSync }: ClockEvidence, setIt: string): Finding[] {
  if (now < RELEASED)
    return [failed('That is before this Sparekey was made, so codes will be refused.', setIt)];
  if (now > RELEASED + YEARS_AHEAD * 365 * DAY && timeSync !== 'synchronised')
    return [failed(`That is over ${YEARS_AHEAD} years after this Sparekey was made.`, setIt)];
  if (newestSnapshot === undefined || now >= newestSnapshot - SLACK) return [];
  const detail = `That is before the last save, at ${utcMinute(newestSnapshot)}.`;
  const wrongThen = 'If it is right now, it was wrong then, and the next save ends this message.';
  return [timeSync === 'synchronised' ? warning(detail, wrongThen) : failed(detail, `${setIt} ${wrongThen}`)];
}
