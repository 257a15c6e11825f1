import type { OtpKey } from './account';
import { codeAtStep, stepAt } from './code';

export type CodeVerdict =
  | { verdict: 'right'; /** For HOTP, the counter that gave the code. */ counter?: number }
  /** The secret is right, and the other device is this many seconds ahead, give or take one period. */
  | { verdict: 'clock-off'; seconds: number }
  | { verdict: 'wrong' };

// A code that was on display while it was being typed is right.
const TYPING_TIME = 15_000;
// As far as a wrong time zone puts a clock. A wrong six-digit code matches by chance about once in 300 tries.
const REACH_SECONDS = 14 * 60 * 60;
const MAX_STEPS = 5_100;
const COUNTER_LOOK_AHEAD = 10;

/** Judges a code that another device shows for the same account at `time`. */
export function judgeCode(key: OtpKey, typed: string, time: number): CodeVerdict {
  const code = typed.normalize('NFKC').replace(/[\s-]/g, '').toLowerCase();
  const gives = (step: number): boolean => step >= 0 && codeAtStep(key, step).toLowerCase() === code;
  const current = stepAt(key, time);
  if (code.length !== key.digits) return { verdict: 'wrong' };

  if (key.type === 'hotp') {
    // Apps disagree on whether the stored counter is used up, and the user may have tapped a few times.
    for (let counter = current; counter <= current + COUNTER_LOOK_AHEAD; counter++) {
      if (gives(counter)) return { verdict: 'right', counter };
    }
    return { verdict: 'wrong' };
  }

  for (let step = stepAt(key, time - TYPING_TIME); step <= current; step++) {
    if (gives(step)) return { verdict: 'right' };
  }
  const reach = Math.min(Math.ceil(REACH_SECONDS / key.period) + 1, MAX_STEPS);
  for (let distance = 1; distance <= reach; distance++) {
    const steps = [-distance, distance].find((offset) => gives(current + offset));
    if (steps !== undefined) return { verdict: 'clock-off', seconds: steps * key.period };
  }
  return { verdict: 'wrong' };
}
