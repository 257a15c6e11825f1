import { randomBytes, randomUUID } from 'node:crypto';
import { Refusal } from '../../base/refusal';
import type { Account } from '../../otp/account';
import { sealGcm } from '../../import/crypto/aes';
import { pbkdf2Key } from '../../import/crypto/key-derivation';
import type { Writer } from './writer';
import { SCHEMA_VERSION, ROUNDS } from '../../import/apps/two-fas';

const GENERIC_ICON = 'a5b3fb65-4ec5-43e6-8ec1-49e24ca9e7ad';
// The apps check a password by decrypting this fixed text.
const REFERENCE =
  'tRViSsLKzd86Hprh4ceC2OP7xazn4rrt4xhfEUbOjxLX8Rc3mkISXE0lWbmnWfggogbBJhtYgpK6fMl1D6mtsy92R3HkdGfwuXbzLebqVFJsR7IZ2w58t938iymwG482' +
  '4igYy1wi6n2WDpO1Q1P69zwJGs2F5a1qP4MyIiDSD7NCV2OvidXQCBnDlGfmz0f1BQySRkkt4ryiJeCjD2o4QsveJ9uDBUn8ELyOrESv5R5DMDkD4iAF8TXU7KyoJujd';

export const writeTwoFas: Writer = async (accounts, { password, now }) => {
  if (password !== undefined && /\P{ASCII}/u.test(password)) {
    throw new Refusal({ kind: 'export.twoFasPasswordNotAscii' });
  }
  // A service is in one group at most.
  const groupIds = new Map(
    accounts.flatMap(({ groups }) => groups.slice(0, 1)).map((name) => [name, randomUUID()]),
  );
  const services = accounts.map((account, position) => ({
    ...serviceOf(account),
    updatedAt: Math.floor(now),
    order: { position },
    groupId: groupIds.get(account.groups[0] ?? ''),
  }));
  const file = {
    schemaVersion: SCHEMA_VERSION,
    appOrigin: 'android',
    appVersionCode: 5_000_000,
    appVersionName: '5.0.0',
    updatedAt: Math.floor(now),
    groups: [...groupIds].map(([name, id]) => ({ id, name, isExpanded: true })),
    ...(password === undefined ? { services } : await encrypt(services, password)),
  };
  return JSON.stringify(file, null, 2);
};

async function encrypt(services: object[], password: string): Promise<object> {
  const salt = randomBytes(256);
  const key = await pbkdf2Key('sha256', salt, ROUNDS)(password);
  const pack = (plain: string): string => {
    const { ciphertext, tag, nonce } = sealGcm(key, plain);
    return [Buffer.concat([ciphertext, tag]), salt, nonce].map((part) => part.toString('base64')).join(':');
  };
  return { services: [], servicesEncrypted: pack(JSON.stringify(services)), reference: pack(REFERENCE) };
}

function serviceOf(account: Account): object {
  return {
    // The title that the app shows.
    name: account.issuer || account.name,
    secret: account.secret,
    otp: {
      account: account.name,
      issuer: account.issuer,
      tokenType: account.type.toUpperCase(),
      algorithm: account.algorithm,
      digits: account.digits,
      ...(account.type === 'hotp' ? { counter: account.counter } : { period: account.period }),
      source: 'Manual',
    },
    icon: { selected: 'IconCollection', iconCollection: { id: GENERIC_ICON } },
  };
}
