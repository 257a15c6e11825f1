import { decrypt, enums, readMessage, type Message, type PartialConfig } from 'openpgp';
import { LIMITS } from '../../base/limits';
import { Refusal, unlessRuntime } from '../../base/refusal';
import { checkWork } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import type { ReadInner } from '../format';
import { rawImport, type RawImport } from '../raw-import';
import type { Source } from '../source';

const MOST_PASSWORDS = 4;
const MOST_ARGON2_PASSES = 8;

const config: PartialConfig = {
  maxDecompressedMessageSize: LIMITS.fileBytes,
  maxArgon2MemoryExponent: Math.log2(LIMITS.keyDerivationBytes / 1024),
};

/** Proton Pass encrypts its export so, and people do it themselves with `gpg -c`. */
export async function read(source: Source, readInner: ReadInner): Promise<RawImport> {
  // A message can be decrypted only once.
  const parse = (): Promise<Message<string | Uint8Array>> =>
    source.text.includes('-----BEGIN PGP')
      ? readMessage({ armoredMessage: source.text.slice(source.text.indexOf('-----BEGIN PGP')), config })
      : readMessage({ binaryMessage: new Uint8Array(source.bytes), config });
  const locks = (await parse()).packets.filterByTag(enums.packet.symEncryptedSessionKey) as {
    s2k?: { t?: number };
  }[];
  if (locks.length === 0) throw new Refusal({ kind: 'unreadable.openPgpKey' });
  checkWork(locks.length, MOST_PASSWORDS);
  for (const { s2k } of locks) checkWork(s2k?.t ?? 1, MOST_ARGON2_PASSES);

  const plain = await withPassword(source, askingFor('OpenPGP'), async (password) => {
    try {
      const message = await parse();
      const opened: { data: unknown } = await decrypt({
        message,
        passwords: [password],
        format: 'binary',
        config,
      });
      return opened.data instanceof Uint8Array ? Buffer.from(opened.data) : undefined;
    } catch (error) {
      if (error instanceof Error && /Maximum decompressed|exceeds `config.maxArgon2/.test(error.message))
        throw new Refusal({ kind: 'unreadable.openPgpTooLarge' });
      unlessRuntime(error);
      return undefined;
    }
  });
  const raw = await readInner(plain);
  if (raw) return { ...raw, content: null, caveat: undefined };
  return rawImport({
    content: null,
    isGuess: true,
    attachments: [{ name: { kind: 'place.decryptedFile' }, bytes: plain }],
  });
}
