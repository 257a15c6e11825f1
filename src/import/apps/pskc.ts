// The seeds of hardware tokens: https://www.rfc-editor.org/rfc/rfc6030
import { createHmac } from 'node:crypto';
import { Refusal } from '../../base/refusal';
import type { Draft } from '../../otp/uri';
import { openCbc } from '../crypto/aes';
import { pbkdf2Key } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import { rawImport, type RawImport } from '../raw-import';
import { addDraft } from './entries';
import type { Source } from '../source';
import { children, descendant, parseXml } from '../syntax/xml';

/** The plain bytes of an element with an `EncryptedValue`; undefined if they do not check out. */
type Decrypt = (value: Element) => Buffer | undefined;

const IV_BYTES = 16;

const textOf = (parent: Element | undefined, ...path: string[]): string =>
  descendant(parent, ...path)?.textContent.trim() ?? '';
const algorithmOf = (element: Element | undefined): string => element?.getAttribute('Algorithm') ?? '';

export async function read(source: Source): Promise<RawImport> {
  const root = parseXml(source.text);
  const packages = children(root, 'KeyPackage').filter((one) => descendant(one, 'Key'));
  if (packages.length === 0 && /<(\w+:)?Secret[\s>]/.test(source.text))
    throw new RangeError('Unknown layout');
  const locked = packages.flatMap(
    (one) => descendant(one, 'Key', 'Data', 'Secret', 'EncryptedValue')?.parentNode ?? [],
  ) as Element[];
  const decrypt = locked.length > 0 ? await unlock(source, root, locked) : () => undefined;
  const raw = rawImport();
  for (const [index, one] of packages.entries())
    addDraft(raw, draftOf(one, decrypt), { kind: 'place.key', number: index + 1 });
  return raw;
}

function draftOf(keyPackage: Element, decrypt: Decrypt): Draft {
  const key = descendant(keyPackage, 'Key');
  const isEncrypted = (name: string): boolean =>
    descendant(key, 'Data', name, 'EncryptedValue') !== undefined;
  const decrypted = (name: string): Buffer | undefined =>
    children(descendant(key, 'Data'), name).map(decrypt)[0];
  const number = (name: string): string =>
    isEncrypted(name)
      ? String(Number(`0x${decrypted(name)?.toString('hex') ?? '?'}`))
      : textOf(key, 'Data', name, 'PlainValue');
  const response = descendant(key, 'AlgorithmParameters', 'ResponseFormat');
  const [, type, hash] = /[:#/]([th]otp)(?:-?(sha-?\d+))?$/i.exec(algorithmOf(key)) ?? [];
  const draft = {
    type,
    issuer: textOf(key, 'Issuer') || textOf(keyPackage, 'DeviceInfo', 'Manufacturer'),
    name:
      textOf(key, 'FriendlyName') || textOf(keyPackage, 'DeviceInfo', 'SerialNo') || key?.getAttribute('Id'),
    secret: isEncrypted('Secret') ? decrypted('Secret') : textOf(key, 'Data', 'Secret', 'PlainValue'),
    encoding: 'base64',
    algorithm: textOf(key, 'AlgorithmParameters', 'Suite') || hash,
    digits: response?.getAttribute('Length'),
    period: number('TimeInterval'),
    counter: number('Counter'),
  };
  if (type === undefined)
    return {
      ...draft,
      problem: { kind: 'entry.pskcOtherKey' },
    };
  if (draft.secret === undefined) return { ...draft, problem: { kind: 'entry.secretUnderOtherPassword' } };
  const isUsual =
    /^(DECIMAL)?$/i.test(response?.getAttribute('Encoding') ?? '') &&
    response?.getAttribute('CheckDigits') !== 'true';
  return isUsual ? draft : { ...draft, problem: { kind: 'entry.notDecimal' } };
}

async function unlock(source: Source, root: Element, secrets: Element[]): Promise<Decrypt> {
  const settings = descendant(root, 'EncryptionKey', 'DerivedKey', 'KeyDerivationMethod', 'PBKDF2-params');
  const bits = /#aes(128|192|256)-cbc$/.exec(
    algorithmOf(descendant(secrets[0], 'EncryptedValue', 'EncryptionMethod')),
  )?.[1];
  const digest = /hmac-?(?:With)?(sha1|sha256|sha512)$/i.exec(
    algorithmOf(descendant(settings, 'PRF')) || 'hmac-sha1',
  )?.[1];
  if (!settings) throw new Refusal({ kind: 'unreadable.pskcKey' });
  if (!bits || !digest) throw new Refusal({ kind: 'unreadable.pskcCipher' });
  const salt = Buffer.from(textOf(settings, 'Salt', 'Specified'), 'base64');
  const derive = pbkdf2Key(
    digest.toLowerCase() as 'sha1',
    salt,
    Number(textOf(settings, 'IterationCount')),
    Number(bits) / 8,
  );
  const method = descendant(root, 'MACMethod');
  const macDigest = /hmac-(sha\d+)$/.exec(algorithmOf(method))?.[1];
  // Without it, one wrong password in 256 would give a wrong secret.
  if (!macDigest) throw new Refusal({ kind: 'unreadable.pskcUnchecked' });

  return withPassword(source, askingFor('PSKC'), async (password) => {
    const key = await derive(password);
    const boxOf = (holder: Element | undefined): Buffer =>
      Buffer.from(textOf(holder, 'CipherData', 'CipherValue'), 'base64');
    const open = (box: Buffer): Buffer | undefined =>
      openCbc(key, box.subarray(0, IV_BYTES), box.subarray(IV_BYTES));
    const macKey = open(boxOf(descendant(method, 'MACKey')));
    if (!macKey) return undefined;
    const decrypt: Decrypt = (value) => {
      const box = boxOf(descendant(value, 'EncryptedValue'));
      const mac = createHmac(macDigest, macKey).update(box).digest();
      return mac.equals(Buffer.from(textOf(value, 'ValueMAC'), 'base64')) ? open(box) : undefined;
    };
    return secrets.some(decrypt) ? decrypt : undefined;
  });
}
