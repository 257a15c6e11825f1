import { Refusal } from '../base/refusal';
import { explainKnownKind } from './containers/binary-kinds';
import { findHeader } from './generic/csv-header';
import { hasFields } from './apps/fields';
import { beginsAsJson } from './syntax/json';
import { opensWith, type Source } from './source';
import { looksLikeBareSecret } from './links/find-links';
import { BARE_SECRET, identifyOtherCode } from './links/other-codes';

const WAY_OUT = 'export the accounts from your authenticator again, or import a picture of their QR codes';

/** Files that hold accounts in a form that only their own app opens. */
const CLOSED_FILES: [recognises: (source: Source) => boolean, explanation: string][] = [
  [
    ({ json }) => hasFields(json, 'version', 'nonce', 'salt', 'cipher'),
    "This is cotp's own encrypted database; run cotp export, and import that file.",
  ],
  [
    (source) => opensWith(source, /<WinAuth[\s>]/),
    "This is WinAuth's own store; choose Options › Export in WinAuth, and import that file.",
  ],
  [
    (source) => opensWith(source, /-+ Dashlane Secured Export -+/),
    "This is Dashlane's secure archive, which only Dashlane opens; export as CSV.",
  ],
  [
    ({ json, archive }) => !archive && hasFields(json, 'entries', 'encrypted', 'first_run'),
    "This is only Steam Desktop Authenticator's list of files; import a ZIP of the whole maFiles folder.",
  ],
];

export function explainClosedFile(source: Source): string | undefined {
  return CLOSED_FILES.find(([recognises]) => recognises(source))?.[1];
}

/** Why a file gave nothing, and what to do instead. */
export function explainUnknown(source: Source): Refusal {
  const text = source.text.trim();
  if (source.bytes.length === 0 || (text === '' && source.text !== '')) {
    return new Refusal(`There is nothing in it; ${WAY_OUT}.`);
  }
  return (
    explainUnusable(source) ??
    new Refusal(identifyOtherCode(text)?.explanation ?? explainKnownKind(source) ?? explainText(source))
  );
}

/** Only for a file that seems to hold accounts, though it gave none. */
export function explainUnusable(source: Source): Refusal | undefined {
  const text = source.text.trim();
  if (source.json === undefined && beginsAsJson(text))
    return new Refusal('The file begins as JSON but is damaged or cut off; export it again.', 'damaged');
  const explanation = looksLikeBareSecret(text) ? BARE_SECRET.explanation : explainClosedFile(source);
  return explanation === undefined ? undefined : new Refusal(explanation);
}

function explainText({ text, json }: Source): string {
  if (/<img[^>]{0,500}src=["']?(?!data:)/i.test(text))
    return 'This page has no link or QR code in it, and its pictures are separate files; import those, or a screenshot of the page.';
  const header = json === undefined && !/^\s*</.test(text) ? findHeader(text) : undefined;
  if (header?.columns.has('code'))
    return 'No row of this table has a link or a secret in its column for them.';
  if (header) return 'This table has no column of otpauth:// links or secrets; name that column "TOTP".';
  return `This is no export that Sparekey knows, and it finds no otpauth:// link or secret in it; ${WAY_OUT}.`;
}
