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
  reason: (other) => `${app} keeps one account for each secret, and ${other} has this one too.`,
});

export const googleCautions: Rule[] = [
  ({ type }) =>
    type === 'hotp' &&
    'Google Authenticator steps the counter first, so it will show the code after the one that Sparekey shows.',
];

// Whether it tells upper from lower case is not known.
export const onePerMicrosoftLabel: KeepsOne = {
  key: (account) => decodeURIComponent(labelIn(account)).normalize('NFC').toLowerCase(),
  reason: (other) =>
    `Microsoft Authenticator would overwrite ${other}, which has the same label; rename one of them first.`,
};

export const aegisRefuses: Rule[] = [
  (account) =>
    account.type === 'yandex' &&
    ![16, 26].includes(secretSize(account)) &&
    'Aegis cannot import a Yandex secret of this length.',
];

export const enteRefuses: Rule[] = [
  (account) =>
    account.type !== 'steam' &&
    isNamedSteam(account) &&
    'Ente Auth gives Steam codes for any account whose issuer is "Steam"; change the issuer first.',
];

export const bitwardenCautions: Rule[] = [
  ({ note }) => note !== '' && 'Bitwarden Authenticator does not keep its note.',
  ({ type, name }) =>
    type === 'steam' && name !== '' && 'Bitwarden Authenticator for Android drops its user name.',
];

export const stratumRefuses: Rule[] = [
  ({ issuer, name }) => !issuer && !name && 'Stratum refuses an account without a name; give it one first.',
  ({ type, digits }) => type === 'hotp' && digits > 8 && 'Stratum refuses HOTP codes of more than 8 digits.',
  (account) =>
    account.type === 'motp' &&
    (account.pin.length !== 4 || secretSize(account) < 8) &&
    'Stratum takes mOTP only with a PIN of 4 characters and a secret of at least 16.',
  (account) =>
    account.type === 'yandex' &&
    !between(account.pin.length, 4, 16) &&
    'Stratum takes a Yandex PIN only of 4 to 16 characters.',
];

export const stratumCautions: Rule[] = [
  ({ issuer, name }) =>
    ((issuer || name).length > 32 || name.length > 40) &&
    'Stratum cuts an issuer to 32 characters and a name to 40.',
];

export const appleCautions: Rule[] = [
  (account) => {
    const setting = settingBeyond(USUAL_SETTINGS, account);
    return setting !== undefined && `Apple Passwords is untried with ${setting}; check its code.`;
  },
];

export const csvCautions: Rule[] = [
  ({ issuer, name, note }) =>
    [issuer, name, note].some(startsLikeFormula) &&
    'Its text starts like a formula, so the file has an apostrophe before it; remove that after the import.',
];

/** The text under which a YubiKey stores an account. It is also the only place for the period. */
function yubiKeyId(account: Account): string {
  const period = account.type === 'totp' && account.period !== 30 ? `${account.period}/` : '';
  return `${period}${account.issuer && `${account.issuer}:`}${nameOf(account)}`;
}

export const yubiKeyRefuses: Rule[] = [
  (account) =>
    new TextEncoder().encode(yubiKeyId(account)).length > 64 &&
    'A YubiKey has 64 bytes for the issuer and name together; shorten them first.',
  (account) =>
    account.type === 'totp' &&
    account.period === 30 &&
    /^\d+\//.test(yubiKeyId(account)) &&
    'A YubiKey takes a number and a slash at the start of a label for the period; rename it first.',
];

export const onePerYubiKeyId: KeepsOne = {
  key: yubiKeyId,
  reason: (other) =>
    `A YubiKey would overwrite ${other}, which has the same label; rename one of them first.`,
};

/** Nothing is known of the app, so these say what some apps do with such a link. */
export const linkCautions: Rule[] = [
  ({ type }) => type !== 'totp' && `Not every app takes ${KIND_NAMES[type]} accounts from a link.`,
  ({ type }) => type === 'motp' && 'An app that does may need the PIN typed in.',
  (account) => {
    const setting = settingBeyond(USUAL_SETTINGS, account);
    return setting !== undefined && `Some apps ignore ${setting} and show wrong codes.`;
  },
  (account) =>
    account.type === 'totp' &&
    isNamedSteam(account) &&
    'Some apps give Steam codes for any account of this name.',
  ({ issuer, name }) =>
    `${issuer}${name}`.includes('?') && 'Some apps cut its label off at the question mark.',
];
