import { randomBytes, randomUUID } from 'node:crypto';
import type { Account } from '../../otp/account';
import { sealGcm } from '../../import/crypto/aes';
import { scryptKey } from '../../import/crypto/key-derivation';
import type { Writer } from './writer';
import { CONTENT_VERSION, PASSWORD_SLOT } from '../../import/apps/aegis';

const SCRYPT_COST = { n: 32_768, r: 8, p: 1 };

export const writeAegis: Writer = async (accounts, { password }) => {
  const db = contentOf(accounts);
  const body =
    password === undefined ? { header: { slots: null, params: null }, db } : await encrypt(db, password);
  return JSON.stringify({ version: 1, ...body }, null, 2);
};

async function encrypt(content: object, password: string): Promise<object> {
  const [masterKey, salt] = [randomBytes(32), randomBytes(32)];
  const wrapped = sealGcm(await scryptKey({ salt, ...SCRYPT_COST })(password), masterKey);
  const sealed = sealGcm(masterKey, JSON.stringify(content));
  const parameters = ({ nonce, tag }: typeof sealed): object => ({
    nonce: nonce.toString('hex'),
    tag: tag.toString('hex'),
  });
  const slot = {
    type: PASSWORD_SLOT,
    uuid: randomUUID(),
    key: wrapped.ciphertext.toString('hex'),
    key_params: parameters(wrapped),
    ...SCRYPT_COST,
    salt: salt.toString('hex'),
    repaired: true,
  };
  return { header: { slots: [slot], params: parameters(sealed) }, db: sealed.ciphertext.toString('base64') };
}

function contentOf(accounts: Account[]): object {
  const groupIds = new Map(accounts.flatMap((account) => account.groups).map((name) => [name, randomUUID()]));
  const entries = accounts.map((account) => ({
    type: account.type,
    uuid: randomUUID(),
    name: account.name,
    issuer: account.issuer,
    note: account.note,
    favorite: account.favourite,
    icon: null,
    info: {
      secret: account.secret,
      algo: account.algorithm,
      digits: account.digits,
      ...(account.type === 'hotp' ? { counter: account.counter } : { period: account.period }),
      ...('pin' in account ? { pin: account.pin } : {}),
    },
    groups: account.groups.map((name) => groupIds.get(name)),
  }));
  return { version: CONTENT_VERSION, entries, groups: [...groupIds].map(([name, uuid]) => ({ uuid, name })) };
}
