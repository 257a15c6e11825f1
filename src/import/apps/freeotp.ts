import * as z from 'zod';
import { openGcm } from '../crypto/aes';
import { pbkdf2Key } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { readEntries } from './entries';
import { signedBytes } from './fields';
import { readJavaStringMap } from '../syntax/java-map';
import { parseJson } from '../syntax/json';
import { type Source } from '../source';
import { draftOfToken, TOKEN } from './freeotp-plus';

const MASTER_KEY_NAME = 'masterKey';
const TOKEN_SUFFIX = /-token$/;
const DER_SEQUENCE = 0x30;

const WRAPPED_KEY = z.object({ mCipherText: signedBytes, mParameters: signedBytes, mToken: z.string() });
const MASTER_KEY = z.object({
  mAlgorithm: z.string().regex(/^PBKDF2withHmacSHA(1|512)$/i),
  mIterations: z.int(),
  mSalt: signedBytes,
  mEncryptedKey: WRAPPED_KEY,
});
const ENTRY = z.object({ token: TOKEN, key: z.string().optional() });

export async function read(source: Source): Promise<RawImport> {
  const values = readJavaStringMap(source.bytes);
  const master = MASTER_KEY.parse(parseJson(values.get(MASTER_KEY_NAME) ?? ''));
  const derive = pbkdf2Key(
    master.mAlgorithm.endsWith('512') ? 'sha512' : 'sha1',
    master.mSalt,
    master.mIterations,
  );
  const masterKey = await withPassword(source, askingFor('FreeOTP', 'backup'), async (password) =>
    unwrap(await derive(password), master.mEncryptedKey),
  );

  values.delete(MASTER_KEY_NAME);
  const ids = new Set([...values.keys()].map((name) => name.replace(TOKEN_SUFFIX, '')));
  const entries = [...ids].map((id) => ({
    token: parseJson(values.get(`${id}-token`) ?? ''),
    key: values.get(id),
  }));
  return readEntries(entries, ENTRY, ({ token, key = '' }) => {
    const secret = unwrapSecret(masterKey, key);
    return {
      ...draftOfToken(token),
      secret,
      problem: secret ? undefined : { kind: 'entry.secretDamaged' },
    };
  });
}

function unwrapSecret(masterKey: Buffer, json: string): Buffer | undefined {
  try {
    const { key } = z.object({ key: z.string() }).parse(parseJson(json));
    return unwrap(masterKey, WRAPPED_KEY.parse(parseJson(key)));
  } catch {
    return undefined;
  }
}

function unwrap(
  key: Buffer,
  { mCipherText, mParameters, mToken }: z.infer<typeof WRAPPED_KEY>,
): Buffer | undefined {
  // In DER, the nonce is an octet string that most Android versions put inside a sequence.
  const octets = mParameters.subarray(mParameters[0] === DER_SEQUENCE ? 2 : 0);
  return openGcm(key, octets.subarray(2, 2 + octets.readUInt8(1)), mCipherText, mToken);
}
