import type { Message, PlainKind } from '../../messages/message';

/** A QR code or a pasted text that holds no account. It has either `what` or `enrols`. */
export interface OtherCode {
  /** It gives the way out, and never quotes the text. */
  explanation: Message;
  /** Such as "a web link". */
  what?: Message;
  /** The maker in whose own app alone it enrols a second factor. */
  enrols?: string;
}

const enrolment = (maker: string, explanation: PlainKind): OtherCode => ({
  enrols: maker,
  explanation: { kind: explanation },
});
const unrelated = (what: PlainKind, explanation: PlainKind): OtherCode => ({
  what: { kind: what },
  explanation: { kind: explanation },
});

const KINDS: [pattern: RegExp, code: OtherCode][] = [
  [
    /^(phonefactor|ms-?auth\w{0,20}|microsoft-authenticator):|^https:\/\/[\w.-]{0,99}(phonefactor\.net\/|microsoft(online)?\.com\/authenticatorApp)/i,
    enrolment('Microsoft', 'otherCode.microsoft'),
  ],
  [/^(oktaverify|com-okta-authenticator):/i, enrolment('Okta', 'otherCode.okta')],
  [
    /^duo:|^https:\/\/[\w.-]{0,99}duosecurity\.com\/(activate|android|iphone)/i,
    enrolment('Duo', 'otherCode.duo'),
  ],
  [/^authy:/i, enrolment('Authy', 'otherCode.authy')],
  [/^(#.{0,200}\n){0,5}AGE-SECRET-KEY-/i, unrelated('otherCode.recoveryKeyName', 'otherCode.recoveryKey')],
  [/^FIDO:\//i, unrelated('otherCode.passkeyName', 'otherCode.passkey')],
  [/^WIFI:/i, unrelated('otherCode.wifiName', 'otherCode.wifi')],
  [/^(BEGIN:VCARD|MECARD:)/i, unrelated('otherCode.contactName', 'otherCode.contact')],
  [/^(https?:\/\/|www\.)\S*$/i, unrelated('otherCode.webLinkName', 'otherCode.webLink')],
];

export const PLAIN_TEXT = unrelated('otherCode.textName', 'otherCode.text');
export const BARE_SECRET = unrelated('otherCode.secretName', 'otherCode.secret');

export function identifyOtherCode(text: string): OtherCode | undefined {
  const trimmed = text.trim();
  return KINDS.find(([pattern]) => pattern.test(trimmed))?.[1];
}
