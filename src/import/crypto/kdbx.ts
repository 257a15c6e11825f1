import { createHash, createHmac } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import kdbxweb, { type KdbxHeader } from 'kdbxweb';
import { errorCode } from '../../base/disk/disk-errors';
import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import type { Source } from '../source';
import { checkXmlSize } from '../syntax/xml';
import { openCbc } from './aes';
import { argon2Key, checkWork, type DeriveKey } from './key-derivation';
import { askingFor, withPassword } from './password';

// https://keepass.info/help/kb/kdbx.html
// kdbxweb's own loader unpacks the database and every attachment without a limit, so its parts are joined here.

const { BinaryStream, Consts, CryptoEngine, HashedBlockTransform, HmacBlockTransform, XmlUtils } = kdbxweb;

const TWOFISH = 'rWjyn1dvS7mjatR6+WU0bA==';
const KEEPASSXC_AES_KDF = 'fAK7gnmnSsCSfRFKAGSCOA==';
const MAX_AES_ROUNDS = 1_000_000_000;
const HASH_BYTES = 32;

/** The root element of a KDBX 3.1 or 4 database, with its protected values readable, and version 4's attached files. */
export async function openKdbx(source: Source): Promise<{ root: Element; binaries: Buffer[] }> {
  const stream = new BinaryStream(copyOf(source.bytes));
  const context = new kdbxweb.KdbxContext({ kdbx: new kdbxweb.Kdbx() });
  if (source.bytes.readUInt16LE(10) > 4) {
    throw new Refusal({ kind: 'keepass.newerVersion' });
  }
  const header = kdbxweb.KdbxHeader.read(stream, context);
  checkCipher(header);
  const derive = keyDerivation(header);
  const [head, body] = [source.bytes.subarray(0, stream.pos), source.bytes.subarray(stream.pos)];
  if (header.versionMajor === 4 && !sha256(head).equals(body.subarray(0, HASH_BYTES)))
    throw new RangeError('Bad header');

  const packed = await withPassword(source, askingFor('KeePass', 'database'), async (password) => {
    const seeded = Buffer.concat([bytesOf(header.masterSeed), await derive(sha256(sha256(password)))]);
    return header.versionMajor === 4
      ? openVersion4(header, seeded, head, body)
      : openVersion3(header, seeded, body);
  });

  const content = new BinaryStream(copyOf(header.compression ? gunzip(packed) : packed));
  const binaries: Buffer[] = [];
  context.kdbx.binaries.addWithNextId = (file) =>
    void binaries.push(
      Buffer.from(file instanceof kdbxweb.ProtectedValue ? file.getBinary() : new Uint8Array(file)),
    );
  if (header.versionMajor === 4) header.readInnerHeader(content, context);
  const database = parseDatabaseXml(Buffer.from(content.readBytesToEnd()).toString());
  const streamKey = copyOf(bytesOf(header.protectedStreamKey));
  XmlUtils.setProtectedValues(
    database,
    await kdbxweb.ProtectSaltGenerator.create(streamKey, header.crsAlgorithm ?? 0),
  );
  return { root: database, binaries };
}

export function parseDatabaseXml(xml: string): Element {
  checkXmlSize(xml);
  return XmlUtils.parse(xml.replace(/^\ufeff/, '')).documentElement;
}

function checkCipher({ dataCipherUuid }: KdbxHeader): void {
  const id = dataCipherUuid?.id;
  if (id === Consts.CipherId.Aes || id === Consts.CipherId.ChaCha20) return;
  throw new Refusal({ kind: id === TWOFISH ? 'keepass.twofish' : 'keepass.unknownCipher' });
}

function keyDerivation({ kdfParameters, transformSeed, keyEncryptionRounds }: KdbxHeader): DeriveKey {
  if (!kdfParameters) return aesKey(bytesOf(transformSeed), keyEncryptionRounds ?? 0);
  const number = (name: string): number => {
    const value = kdfParameters.get(name);
    return value instanceof kdbxweb.Int64 ? (value.hi >>> 0) * 2 ** 32 + (value.lo >>> 0) : Number(value);
  };
  const id = bytesOf(kdfParameters.get('$UUID')).toString('base64');
  if (id === Consts.KdfId.Aes || id === KEEPASSXC_AES_KDF)
    return aesKey(bytesOf(kdfParameters.get('S')), number('R'));
  if (id !== Consts.KdfId.Argon2d && id !== Consts.KdfId.Argon2id) {
    throw new Refusal({ kind: 'keepass.unknownKeyDerivation' });
  }
  return argon2Key({
    salt: bytesOf(kdfParameters.get('S')),
    memoryKib: Math.floor(number('M') / 1024),
    passes: number('I'),
    lanes: number('P'),
    variant: id === Consts.KdfId.Argon2d ? 'd' : 'id',
    version: number('V'),
  });
}

function aesKey(seed: Buffer, rounds: number): DeriveKey {
  checkWork(rounds, MAX_AES_ROUNDS);
  return async (key) =>
    sha256(await kdbxweb.KeyEncryptorAes.encrypt(new Uint8Array(Buffer.from(key)), copyOf(seed), rounds));
}

async function openVersion3(header: KdbxHeader, seeded: Buffer, body: Buffer): Promise<Buffer | undefined> {
  const start = bytesOf(header.streamStartBytes);
  const plain = await decrypt(header, sha256(seeded), body);
  if (!plain?.subarray(0, start.length).equals(start)) return undefined;
  return Buffer.from(await HashedBlockTransform.decrypt(copyOf(plain.subarray(start.length))));
}

async function openVersion4(
  header: KdbxHeader,
  seeded: Buffer,
  head: Buffer,
  body: Buffer,
): Promise<Buffer | undefined> {
  const macKey = copyOf(createHash('sha512').update(seeded).update(Buffer.of(1)).digest());
  const headerKey = await HmacBlockTransform.getHmacKey(macKey, new kdbxweb.Int64(0xffffffff, 0xffffffff));
  const mac = createHmac('sha256', Buffer.from(headerKey)).update(head).digest();
  if (!mac.equals(body.subarray(HASH_BYTES, 2 * HASH_BYTES))) return undefined;
  const blocks = await HmacBlockTransform.decrypt(copyOf(body.subarray(2 * HASH_BYTES)), macKey);
  return decrypt(header, sha256(seeded), Buffer.from(blocks));
}

async function decrypt(header: KdbxHeader, key: Buffer, data: Buffer): Promise<Buffer | undefined> {
  const iv = bytesOf(header.encryptionIV);
  if (header.dataCipherUuid?.id === Consts.CipherId.ChaCha20) {
    return Buffer.from(await CryptoEngine.chacha20(copyOf(data), copyOf(key), copyOf(iv)));
  }
  if (data.length % 16 !== 0) throw new RangeError('Cut off');
  return openCbc(key, iv, data);
}

export function gunzip(packed: Buffer, room: number = LIMITS.unpackedBytes): Buffer {
  try {
    return gunzipSync(packed, { maxOutputLength: room });
  } catch (error) {
    if (errorCode(error) !== 'ERR_BUFFER_TOO_LARGE') throw error;
    throw new Refusal({ kind: 'keepass.tooLarge', mebibytes: LIMITS.unpackedBytes / 2 ** 20 });
  }
}

function sha256(data: string | Uint8Array): Buffer {
  return createHash('sha256').update(data).digest();
}

function bytesOf(field: unknown): Buffer {
  if (field instanceof ArrayBuffer) return Buffer.from(field);
  throw new RangeError('A header field is missing');
}

/** kdbxweb takes whole ArrayBuffers, and wipes some of them. */
function copyOf(bytes: Uint8Array): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}
