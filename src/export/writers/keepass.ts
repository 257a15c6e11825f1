import type { Argon2Settings } from '../../base/argon2/argon2';
import { labelText, type Account } from '../../otp/account';
import { writeUri } from '../../otp/write-uri';
import { argon2Key } from '../../import/crypto/key-derivation';
import type { Writer } from './writer';

const MEMORY_BYTES = 64 * 2 ** 20;
const PASSES = 4;
const NOT_IN_XML = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** A KDBX 4 database with an entry for each account, and its groups as tags. */
export const writeKeePass: Writer = async (accounts, { password }) => {
  if (password === undefined) throw new RangeError('A database needs a password');
  const { default: kdbxweb } = await import('kdbxweb');
  const { Consts, Int64, ProtectedValue, VarDictionary } = kdbxweb;
  kdbxweb.CryptoEngine.setArgon2Impl((key, salt, memoryKib, passes, _length, lanes) =>
    deriveKey(key, { salt: new Uint8Array(salt), memoryKib, passes, lanes }),
  );

  const database = kdbxweb.Kdbx.create(
    new kdbxweb.Credentials(ProtectedValue.fromString(password)),
    'Sparekey',
  );
  database.setKdf(Consts.KdfId.Argon2id);
  database.header.kdfParameters?.set('M', VarDictionary.ValueType.UInt64, new Int64(MEMORY_BYTES));
  database.header.kdfParameters?.set('I', VarDictionary.ValueType.UInt64, new Int64(PASSES));
  for (const account of accounts) {
    const entry = database.createEntry(database.getDefaultGroup());
    const fields = {
      Title: account.issuer || labelText(account),
      UserName: account.name,
      Notes: account.note,
      otp: linkOf(account),
    };
    // A protected value is stored as base64, so it can hold characters that XML cannot.
    for (const [name, text] of Object.entries(fields))
      entry.fields.set(name, ProtectedValue.fromString(text));
    entry.tags = account.groups.map((group) => group.replace(NOT_IN_XML, ' '));
  }
  return new Uint8Array(await database.save());
};

/** KeePassXC does not look at a link's type, and would give digits for otpauth://steam. */
function linkOf(account: Account): string {
  const link = writeUri(account);
  return account.type === 'steam' ? `${link.replace('//steam/', '//totp/')}&encoder=steam` : link;
}

async function deriveKey(key: ArrayBuffer, settings: Argon2Settings): Promise<ArrayBuffer> {
  return new Uint8Array(await argon2Key(settings)(new Uint8Array(key))).buffer;
}
