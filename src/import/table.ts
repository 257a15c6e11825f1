import type { Name } from '../messages/message';
import { otpAuthWrappingKey } from './crypto/otp-auth-wrapping';
import { explainClosedFile } from './explain-unknown';
import type { Format, Reader } from './format';
import { explainKnownKind, looksEncrypted } from './containers/binary-kinds';
import { findHeader } from './generic/csv-header';
import { hasFields, isRecord } from './apps/fields';
import { opensWith, startsWith } from './source';
import { looksLikeBareSecret } from './links/find-links';
import {
  begins,
  database,
  either,
  has,
  isBase64Ciphertext,
  isDatabase,
  isEncryptedStratum,
  isEnpassTable,
  isExtensionBackup,
  isOpenPgp,
  isPlainText,
  isSteamFile,
  isTable,
  isXml,
  lists,
  listsUnder,
  preferences,
  table,
} from './recognisers';

function row<Key extends string = 'read'>(
  name: Name,
  recognises: Format['recognises'],
  file: () => Promise<Record<NoInfer<Key>, Reader>>,
  reader = 'read' as Key,
): Format {
  return { name, recognises, load: async () => (await file())[reader] };
}

/** Every format that is read. The first that recognises a file gets it, so the vaguer ones come last. */
export const FORMATS: readonly Format[] = [
  row('ZIP', begins('PK\x03\x04', 'PK\x05\x06'), () => import('./containers/zip')),
  row('KeePass', begins('\x03\xd9\xa2\x9a'), () => import('./apps/keepass')),
  row(
    'FreeOTP',
    (source) => startsWith(source, '\xac\xed\x00\x05') && source.bytes.includes('java.util.HashMap'),
    () => import('./apps/freeotp'),
  ),
  row('Stratum', either(has('Authenticators'), isEncryptedStratum), () => import('./apps/stratum')),
  row('OpenPGP', isOpenPgp, () => import('./containers/openpgp')),
  row(
    'OTP Auth',
    ({ bytes }) => otpAuthWrappingKey(bytes) !== undefined,
    () => import('./apps/otp-auth'),
  ),
  row('Microsoft Authenticator', database(/oath_secret_key/), () => import('./apps/microsoft')),
  row(
    'Google Authenticator',
    database(/CREATE TABLE \W?accounts\W? ?\([^;]{0,99}\bemail\b[^;]{0,99}\bsecret\b[^;]{0,99}\bcounter\b/i),
    () => import('./apps/google-database'),
  ),

  row(
    'Sparekey',
    ({ json }) => hasFields(json, 'format') && json.format === 'sparekey',
    () => import('./apps/sparekey'),
  ),
  row(
    'Aegis',
    ({ json }) => hasFields(json, 'db') && ('header' in json || hasFields(json.db, 'entries')),
    () => import('./apps/aegis'),
  ),
  row(
    '2FAS',
    either(has('schemaVersion', 'services'), has('schemaVersion', 'servicesEncrypted')),
    () => import('./apps/two-fas'),
  ),
  row(
    'Bitwarden',
    either(has('encrypted', 'items'), has('encrypted', 'passwordProtected'), listsUnder('items', 'login')),
    () => import('./apps/bitwarden'),
  ),
  row('Ente Auth', has('kdfParams', 'encryptedData'), () => import('./apps/ente')),
  row(
    'Proton Authenticator',
    either(has('version', 'salt', 'content'), listsUnder('entries', 'content')),
    () => import('./apps/proton'),
  ),
  row(
    'Proton Pass',
    ({ json }) => hasFields(json, 'vaults') && isRecord(json.vaults),
    () => import('./apps/proton-pass'),
  ),
  row('1Password', listsUnder('accounts', 'vaults'), () => import('./apps/one-password')),
  row(
    '1Password',
    ({ text }) => /^\*{3}[\da-f-]{36}\*{3}[ \t]*$/m.test(text),
    () => import('./apps/one-password'),
    'readOld',
  ),
  row(
    'Credential Exchange',
    either(listsUnder('accounts', 'items'), listsUnder('items', 'credentials')),
    () => import('./apps/credential-exchange'),
  ),
  row(
    'Enpass',
    either(listsUnder('items', 'template_type'), listsUnder('items', 'title', 'fields', 'trashed')),
    () => import('./apps/enpass'),
  ),
  row(
    'Keeper',
    either(has('records', 'shared_folders'), listsUnder('records', 'custom_fields')),
    () => import('./apps/keeper'),
  ),
  row(
    '2FAuth',
    ({ json }) => hasFields(json, 'app', 'data') && typeof json.app === 'string' && /^2fauth/i.test(json.app),
    () => import('./apps/two-fauth'),
  ),
  row(
    'FreeOTP+',
    either(has('tokens', 'tokenOrder'), listsUnder('tokens', 'algo', 'issuerExt')),
    () => import('./apps/freeotp-plus'),
  ),
  row(
    'LastPass Authenticator',
    either(has('accounts', 'deviceName'), listsUnder('accounts', 'issuerName')),
    () => import('./apps/lastpass'),
  ),
  row(
    'Authy',
    either(has('decrypted_authenticator_tokens'), has('authenticator_tokens')),
    () => import('./apps/authy'),
  ),
  row('Authme', has('role', 'codes'), () => import('./apps/authme')),
  row('cotp', listsUnder('elements', 'secret', 'label'), () => import('./apps/cotp')),
  row('Steam', isSteamFile, () => import('./apps/steam')),
  row('Raivo', lists('secret', 'kind', 'timer'), () => import('./apps/raivo')),
  row('Duo', lists('otpGenerator'), () => import('./apps/duo')),
  row('andOTP', lists('secret', 'label'), () => import('./apps/andotp')),
  row('Authenticator extension', isExtensionBackup, () => import('./apps/browser-extension')),

  row(
    'KeePass',
    (source) => opensWith(source, /<KeePassFile/),
    () => import('./apps/keepass'),
    'readXml',
  ),
  row(
    'PSKC',
    (source) => opensWith(source, /<(\w+:)?KeyContainer[\s>]/),
    () => import('./apps/pskc'),
  ),
  row(
    'Authy',
    preferences(/name="com\.authy\.storage\.tokens\./),
    () => import('./apps/authy'),
    'readPreferences',
  ),
  row(
    'FreeOTP',
    preferences(/name="tokenOrder"|issuerExt/),
    () => import('./apps/freeotp-plus'),
    'readPreferences',
  ),
  row(
    'Battle.net',
    preferences(/AUTHENTICATOR_DEVICE_SECRET|AUTH_STORE\.HASH/),
    () => import('./apps/battle-net'),
  ),

  row(
    'PAM',
    (source) => opensWith(source, /^[A-Z2-7]{16,128}\s+^" [A-Z_]+\b/m),
    () => import('./apps/pam'),
  ),
  row(
    'Bitwarden',
    (source) => isTable(source) && findHeader(source.text)?.app === 'Bitwarden',
    () => import('./apps/bitwarden'),
    'readCsv',
  ),
  row('RoboForm', table(/[,;\t]"?(RfFields(V2)?"?[,;\t]*$|TOTP KEY\$,)/m), () => import('./apps/roboform')),
  row(
    'Keeper',
    table(/[,;\t] ?"?(TFC:Keeper|\$oneTimeCode[:\w]*)"?[,;\t]/),
    () => import('./apps/keeper'),
    'readCsv',
  ),
  row('Enpass', isEnpassTable, () => import('./apps/enpass'), 'readCsv'),
  row(
    'Steam',
    (source) => isBase64Ciphertext(source) && /\.maFile$/i.test(source.archive?.path ?? ''),
    () => import('./apps/steam'),
    'readEncrypted',
  ),
  row('TOTP Authenticator', isBase64Ciphertext, () => import('./apps/totp-authenticator')),

  row({ kind: 'format.sqlite' }, isDatabase, () => import('./generic/unknown'), 'readDatabase'),
  row(
    'JSON',
    ({ json }) => json !== undefined,
    () => import('./generic/unknown'),
    'readJson',
  ),
  row(
    'JSON',
    ({ text }) => /^\s*\{.*\} *\n+\{/.test(text),
    () => import('./generic/unknown'),
    'readJsonLines',
  ),
  row(
    'XML',
    (source) => isXml(source) && !explainClosedFile(source),
    () => import('./generic/unknown'),
    'readXml',
  ),
  row(
    'CSV',
    (source) => isTable(source) && findHeader(source.text) !== undefined,
    () => import('./generic/csv'),
  ),
  row(
    'andOTP',
    (source) => source.bytes.length >= 30 && looksEncrypted(source.bytes) && !explainKnownKind(source),
    () => import('./apps/andotp'),
    'readEncrypted',
  ),
  // In damaged JSON a link may be cut short, or be the outdated copy that some apps keep.
  row(
    { kind: 'format.text' },
    (source) => isPlainText(source) && !looksLikeBareSecret(source.text.trim()) && !explainClosedFile(source),
    () => import('./generic/text'),
  ),
];
