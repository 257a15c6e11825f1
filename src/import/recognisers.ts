// The quick tests by which the table of formats tells files apart, without loading any reader.
import type { Format } from './format';
import { explainKnownKind } from './containers/binary-kinds';
import { hasFields, isRecord, listsEntriesWith } from './apps/fields';
import { beginsAsJson } from './syntax/json';
import { opensWith, startsWith, type Source } from './source';

const BETWEEN_CELLS = '"?[,;\\t] ?"?';

export const begins =
  (...signatures: string[]) =>
  (source: Source): boolean =>
    signatures.some((signature) => startsWith(source, signature));
export const has =
  (...names: string[]) =>
  ({ json }: Source): boolean =>
    hasFields(json, ...names);
export const lists =
  (...names: string[]) =>
  ({ json }: Source): boolean =>
    listsEntriesWith(json, ...names);
export const listsUnder =
  (key: string, ...names: string[]) =>
  ({ json }: Source): boolean =>
    hasFields(json, key) && listsEntriesWith(json[key], ...names);
export const either =
  (...tests: Format['recognises'][]) =>
  (source: Source): boolean =>
    tests.some((test) => test(source));
export const isDatabase = begins('SQLite format 3\0');
export const database =
  (schema: RegExp) =>
  (source: Source): boolean =>
    isDatabase(source) && schema.test(source.bytes.toString('latin1'));
export const preferences =
  (key: RegExp) =>
  (source: Source): boolean =>
    opensWith(source, /<map>/) && key.test(source.text);
export const isPlainText = (source: Source): boolean =>
  source.text.trim() !== '' && !beginsAsJson(source.text) && !explainKnownKind(source);
export const isTable = (source: Source): boolean => isPlainText(source) && !opensWith(source, /^\s*</);
export const table =
  (mark: RegExp) =>
  (source: Source): boolean =>
    mark.test(source.text) && isTable(source);

export function isEncryptedStratum(source: Source): boolean {
  // A list of links may have the app's name as its title.
  const isText = source.text.includes('://') || (source.text !== '' && !source.guessedCodePage);
  return begins('AUTHENTICATORPRO', 'AuthenticatorPro')(source) && !isText;
}

/** Armoured, or beginning with the packet of a password in the old or the new framing. */
export function isOpenPgp(source: Source): boolean {
  const start = source.bytes.toString('hex', 0, 5);
  return (
    opensWith(source, /^-----BEGIN PGP MESSAGE/m) || /^(8c|c3)..(040[2-9]0[0-4]|0[56]..0[7-9])/.test(start)
  );
}

/** With or without its declaration, but no web page or piece of one. */
export function isXml(source: Source): boolean {
  if (opensWith(source, /^\s*<\?xml/)) return !opensWith(source, /<html/i);
  const root = /^\s*<([a-z][\w:-]*)[\s>]/i.exec(source.text.slice(0, 200))?.[1];
  const isPage = opensWith(source, /<(html|body|div|p|a|table|ul|ol|pre|code|span|br|img|svg|h\d)[\s/>]/i);
  return root !== undefined && !isPage && source.text.trimEnd().endsWith(`</${root}>`);
}

export function isSteamFile({ json }: Source): boolean {
  const accounts =
    hasFields(json, 'accounts') && isRecord(json.accounts) ? Object.values(json.accounts) : [json];
  return listsEntriesWith(accounts, 'shared_secret');
}

export function isExtensionBackup({ json }: Source): boolean {
  const isEntry = (entry: unknown): boolean =>
    hasFields(entry, 'keyId', 'data') ||
    (hasFields(entry, 'secret') &&
      ['encrypted', 'hash', 'index', 'type', 'account'].some((key) => key in entry));
  return isRecord(json) && Object.values(json).some(isEntry);
}

/** By its old header, its star before hidden fields, or its labels followed by values. "_" stands between cells. */
export function isEnpassTable(source: Source): boolean {
  const marks = [
    /^"?Title_Field_Value_|_\*Password_/m,
    /_(?:Username|E-mail|Password)_.{0,2000}?_(?:One-time code|TOTP)_(?:otpauth:|[A-Za-z ]{0,40}[2-7][A-Za-z2-7 ]{6}|[A-Z]{16})/,
  ].map((mark) => new RegExp(mark.source.replaceAll('_', BETWEEN_CELLS), mark.flags));
  return marks.some((mark) => table(mark)(source));
}

export function isBase64Ciphertext({ text, archive }: Source): boolean {
  const compact = /^[A-Za-z\d+/\n]+={0,2}\s*$/.test(text) ? text.replace(/\s/g, '') : '';
  const isLongEnough = compact.length >= 128 || archive !== undefined;
  return isLongEnough && /[+/]/.test(compact) && Buffer.byteLength(compact, 'base64') % 16 === 0;
}
