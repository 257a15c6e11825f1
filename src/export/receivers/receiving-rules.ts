// The habits of single apps that a list of abilities cannot express.
import type { Account } from '../../otp/account';
import { secretBytes } from '../../otp/secret';
import { isNamedSteam, labelIn, nameOf } from '../../otp/write-uri';
import { KIND_NAMES, settingBeyond, type Behaviour, type Rule } from './carrying';
import { startsLikeFormula } from '../writers/csv';

type KeepsOne = NonNullable<Behaviour['keepsOne']>;

export const USUAL_SETTINGS = { algorithms: ['SHA1'], digits: [6], periods: [30] } as const;

const between = (value: number, least: number, most: number): boolean => value >= least && value <= most;
const secretSize = ({ secret }: Account): number => secretBytes(secret).length;

export const onePerSecret = (app: string): KeepsOne => ({
  key: ({ secret }) => secret,
  reason: (other) => ({ kind: 'receiver.onePerSecret', app, other }),
});

export const googleCautions: Rule[] = [
  ({ type }) => type === 'hotp' && { kind: 'receiver.googleStepsFirst' },
];

// Whether it tells upper from lower case is not known.
export const onePerMicrosoftLabel: KeepsOne = {
  key: (account) => decodeURIComponent(labelIn(account)).normalize('NFC').toLowerCase(),
  reason: (other) => ({ kind: 'receiver.microsoftSameLabel', other }),
};

export const aegisRefuses: Rule[] = [
  (account) =>
    account.type === 'yandex' &&
    ![16, 26].includes(secretSize(account)) && { kind: 'receiver.aegisYandexLength' },
];

export const enteRefuses: Rule[] = [
  (account) => account.type !== 'steam' && isNamedSteam(account) && { kind: 'receiver.enteNamedSteam' },
];

export const bitwardenCautions: Rule[] = [
  ({ note }) => note !== '' && { kind: 'receiver.bitwardenDropsNote' },
  ({ type, name }) => type === 'steam' && name !== '' && { kind: 'receiver.bitwardenDropsName' },
];

export const stratumRefuses: Rule[] = [
  ({ issuer, name }) => !issuer && !name && { kind: 'receiver.stratumUnnamed' },
  ({ type, digits }) => type === 'hotp' && digits > 8 && { kind: 'receiver.stratumHotpDigits' },
  (account) =>
    account.type === 'motp' &&
    (account.pin.length !== 4 || secretSize(account) < 8) && { kind: 'receiver.stratumMotp' },
  (account) =>
    account.type === 'yandex' && !between(account.pin.length, 4, 16) && { kind: 'receiver.stratumYandexPin' },
];

export const stratumCautions: Rule[] = [
  ({ issuer, name }) =>
    ((issuer || name).length > 32 || name.length > 40) && { kind: 'receiver.stratumCutsLabels' },
];

export const appleCautions: Rule[] = [
  (account) => {
    const setting = settingBeyond(USUAL_SETTINGS, account);
    return setting !== undefined && { kind: 'receiver.appleUntried', ...setting };
  },
];

export const csvCautions: Rule[] = [
  ({ issuer, name, note }) =>
    [issuer, name, note].some(startsLikeFormula) && { kind: 'receiver.startsLikeFormula' },
];

/** The text under which a YubiKey stores an account. It is also the only place for the period. */
function yubiKeyId(account: Account): string {
  const period = account.type === 'totp' && account.period !== 30 ? `${account.period}/` : '';
  return `${period}${account.issuer && `${account.issuer}:`}${nameOf(account)}`;
}

export const yubiKeyRefuses: Rule[] = [
  (account) =>
    new TextEncoder().encode(yubiKeyId(account)).length > 64 && { kind: 'receiver.yubiKeyLabelTooLong' },
  (account) =>
    account.type === 'totp' &&
    account.period === 30 &&
    /^\d+\//.test(yubiKeyId(account)) && { kind: 'receiver.yubiKeyLabelLikePeriod' },
];

export const onePerYubiKeyId: KeepsOne = {
  key: yubiKeyId,
  reason: (other) => ({ kind: 'receiver.yubiKeySameLabel', other }),
};

/** Nothing is known of the app, so these say what some apps do with such a link. */
export const linkCautions: Rule[] = [
  ({ type }) => type !== 'totp' && { kind: 'receiver.notEveryAppTakes', type: KIND_NAMES[type] },
  ({ type }) => type === 'motp' && { kind: 'receiver.mayNeedPin' },
  (account) => {
    const setting = settingBeyond(USUAL_SETTINGS, account);
    return setting !== undefined && { kind: 'receiver.someIgnoreSetting', ...setting };
  },
  (account) => account.type === 'totp' && isNamedSteam(account) && { kind: 'receiver.someGiveSteamCodes' },
  ({ issuer, name }) => `${issuer}${name}`.includes('?') && { kind: 'receiver.someCutLabel' },
];
