import { randomBytes, randomUUID } from 'node:crypto';
import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import type { Account } from '../../otp/account';
import { beyondAbilities, type Abilities } from '../carrying';
import { openGcm, sealGcm } from '../crypto/aes';
import { pbkdf2Key } from '../crypto/key-derivation';
import { withPassword } from '../crypto/password';
import type { Format, Writer } from '../format';
import { newerVersionWarning, readEntries } from '../input/entries';
import { base64, hasFields, keyNumber, keyText, label, list, namesById } from '../input/fields';
import { parseJson, type Source } from '../input/source';

const SCHEMA_VERSION = 4;
const ROUNDS = 10_000;
const GENERIC_ICON = 'a5b3fb65-4ec5-43e6-8ec1-49e24ca9e7ad';
// The apps check a password by decrypting this fixed text.
const REFERENCE =
  'tRViSsLKzd86Hprh4ceC2OP7xazn4rrt4xhfEUbOjxLX8Rc3mkISXE0lWbmnWfggogbBJhtYgpK6fMl1D6mtsy92R3HkdGfwuXbzLebqVFJsR7IZ2w58t938iymwG482' +
  '4igYy1wi6n2WDpO1Q1P69zwJGs2F5a1qP4MyIiDSD7NCV2OvidXQCBnDlGfmz0f1BQySRkkt4ryiJeCjD2o4QsveJ9uDBUn8ELyOrESv5R5DMDkD4iAF8TXU7KyoJujd';
// The iOS app knows only these lengths and periods, and puts its defaults in the place of others.
const ABILITIES: Abilities = {
  kinds: ['totp', 'hotp', 'steam'],
  digits: [5, 6, 7, 8],
  periods: [10, 30, 60, 90],
};

const FILE = z.object({
  schemaVersion: keyNumber,
  services: list.nullish(),
  servicesEncrypted: z.string().nullish(),
  groups: z.unknown().optional(),
});
const OTP = z.object({
  account: label,
  issuer: label,
  tokenType: keyText,
  algorithm: keyText,
  digits: keyNumber,
  period: keyNumber,
  counter: keyNumber,
});
const SERVICE = z.object({ name: label, secret: keyText, groupId: label, otp: OTP.nullish() });

export const twoFas: Format = {
  name: '2FAS',
  recognises: ({ json }) =>
    hasFields(json, 'schemaVersion') && ('services' in json || 'servicesEncrypted' in json),
  async read(source) {
    const file = FILE.parse(source.json);
    const services = file.servicesEncrypted ? await decrypt(source, file.servicesEncrypted) : file.services;
    const groupNames = namesById(file.groups);
    const findings = readEntries(list.parse(services), SERVICE, ({ name, secret, groupId, otp }) => ({
      ...otp,
      type: otp?.tokenType,
      secret,
      issuer: name || otp?.issuer,
      name: otp?.account,
      groups: [groupNames.get(groupId) ?? ''],
    }));
    if (Number(file.schemaVersion) > SCHEMA_VERSION) findings.warnings.push(newerVersionWarning('2FAS'));
    return findings;
  },
};

export const twoFasWriter: Writer = {
  name: '2FAS',
  encrypts: true,
  oneAccountPerSecret: true,
  whyNotCarried: (account) => beyondAbilities('2FAS', ABILITIES, account),
  async write(accounts, { password, now }) {
    if (password !== undefined && /\P{ASCII}/u.test(password)) {
      throw new Refusal(
        '2FAS on iOS cannot open a file whose password has characters beyond ASCII; use unaccented letters, digits and punctuation.',
      );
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
  },
};

async function decrypt(source: Source, packed: string): Promise<unknown> {
  const [sealed, salt, nonce] = z.tuple([base64, base64, base64]).parse(packed.split(':', 3));
  const derive = pbkdf2Key('sha256', salt, ROUNDS);
  return parseJson(
    await withPassword(source, '2FAS backup', async (password) =>
      openGcm(await derive(password), nonce, sealed),
    ),
  );
}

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
