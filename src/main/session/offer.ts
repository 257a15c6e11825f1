// Which code the palette gives: one that the site will still accept when it has been pasted.
import type { Offer } from '../../bridge/views';
import { codeAtStep, stepAt } from '../../otp/code';
import { hasSettingsConflict } from '../../vault/accounts/conflicts';
import type { StoredAccount } from '../../vault/document';

const TOO_LATE_SECONDS = 3;

/** `used` tells whether an HOTP account's present code has been copied. */
export function offerFor(account: StoredAccount, time: number, used: boolean): Offer & { code: string } {
  const { id } = account;
  const inConflict = hasSettingsConflict(account);
  const step = stepAt(account, time);
  if (account.type === 'hotp')
    return { id, kind: used ? 'used' : 'current', code: codeAtStep(account, step), inConflict };
  const { period } = account;
  const left = (step + 1) * period - time / 1000;
  const late = left < Math.min(TOO_LATE_SECONDS, period / 2);
  return {
    id,
    kind: late ? 'next' : 'current',
    code: codeAtStep(account, late ? step + 1 : step),
    countdown: { secondsLeft: Math.ceil(left), period },
    inConflict,
  };
}
