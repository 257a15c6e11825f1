/** A QR code or a pasted text that holds no account. */
export interface OtherCode {
  /** Such as "a web link". */
  what: string;
  /** One sentence with the way out. It never quotes the text. */
  explanation: string;
  /** Set when it does enrol a second factor, though only in the maker's own app. */
  enrols?: string;
}

const ASK_FOR_SET_UP = "use the QR code on the site's page for setting up an authenticator app";
const ASK_FOR_ANOTHER_APP =
  'on the set-up page choose a different authenticator app, and use the code shown then';

const enrolment = (maker: string, kind: string): OtherCode => ({
  what: `${maker} ${kind}`,
  enrols: maker,
  explanation: `This is a code for ${maker} ${kind}, which works only in that maker's app; ${ASK_FOR_ANOTHER_APP}.`,
});
const unrelated = (what: string, wayOut = ASK_FOR_SET_UP): OtherCode => ({
  what,
  explanation: `This is ${what}, not an account; ${wayOut}.`,
});

const KINDS: [pattern: RegExp, code: OtherCode][] = [
  [
    /^(phonefactor|ms-?auth\w{0,20}|microsoft-authenticator):|^https:\/\/[\w.-]{0,99}(phonefactor\.net\/|microsoft(online)?\.com\/authenticatorApp)/i,
    enrolment('Microsoft', 'push enrolment'),
  ],
  [/^(oktaverify|com-okta-authenticator):/i, enrolment('Okta', 'Verify enrolment')],
  [
    /^duo:|^https:\/\/[\w.-]{0,99}duosecurity\.com\/(activate|android|iphone)/i,
    enrolment('Duo', 'push enrolment'),
  ],
  [/^authy:/i, enrolment('Authy', 'enrolment')],
  [
    /^(#.{0,200}\n){0,5}AGE-SECRET-KEY-/i,
    unrelated('a recovery key', 'use it in place of the password to open a Sparekey backup'),
  ],
  [/^FIDO:\//i, unrelated('a passkey sign-in code', "scan it with a phone's camera")],
  [/^WIFI:/i, unrelated('a Wi-Fi code')],
  [/^(BEGIN:VCARD|MECARD:)/i, unrelated('a contact card')],
  [/^(https?:\/\/|www\.)\S*$/i, unrelated('a web link')],
];

export const PLAIN_TEXT = unrelated('plain text');
export const BARE_SECRET = unrelated(
  'a secret on its own',
  'add the account by hand and enter the secret there',
);

export function identifyOtherCode(text: string): OtherCode | undefined {
  const trimmed = text.trim();
  return KINDS.find(([pattern]) => pattern.test(trimmed))?.[1];
}
