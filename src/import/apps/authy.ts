// Authy has no export. These are what export tools take from it, and its preferences on a rooted Android phone.
import * as z from 'zod';
import type { Draft } from '../../otp/uri';
import { openCbc } from '../crypto/aes';
import { checkWork, pbkdf2Key } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { checkEntryCount, labelsOfTitle, readEntries } from './entries';
import { isRecord, keyNumber, keyText, label, list } from './fields';
import { parseJson } from '../syntax/json';
import type { Source } from '../source';
import { androidPreferences } from '../syntax/xml';

const ANDROID_ROUNDS = 1_000;
// Each token has its own salt. This is a thousand of them at Authy's usual cost.
const MOST_ROUNDS_IN_ALL = 100_000_000;
const TRIED_FOR_THE_PASSWORD = 3;
const OWN_TOKEN = { digits: 7, period: 10 };
const SEED = /^(?:[A-Z2-7]{2,}|[a-z2-7]{2,}|[A-Za-z2-7]{8,})=*$|^(?:[A-Za-z2-7]{4}[ -])+[A-Za-z2-7]{1,4}$/;

/** Under the names of the Android app and of Authy's service alike, by way of `inOneSpelling`. */
const TOKEN = z.object({
  name: label,
  issuer: label,
  originalissuer: label,
  originalname: label,
  accounttype: label,
  digits: keyNumber,
  decryptedseed: keyText,
  encryptedseed: keyText,
  secretseed: keyText,
  salt: label,
  keyderivationiterations: z.coerce.number().catch(0),
  uniqueiv: label,
});
type Token = z.infer<typeof TOKEN>;

export function read(source: Source): Promise<RawImport> {
  const file = z.record(z.string(), z.unknown()).parse(source.json);
  const tokens = list.parse(file.decrypted_authenticator_tokens ?? file.authenticator_tokens);
  // Authy's own tokens stand apart from the others.
  return readTokens(source, [...tokens, ...list.catch([]).parse(file.apps)], file);
}

export function readPreferences(source: Source): Promise<RawImport> {
  const lists = [...androidPreferences(source.text)].filter(([name]) =>
    name.startsWith('com.authy.storage.tokens.'),
  );
  const tokens = lists.flatMap(([, json]) => list.parse(parseJson(json)));
  return readTokens(source, tokens, tokens);
}

async function readTokens(source: Source, stored: unknown[], content: unknown): Promise<RawImport> {
  checkEntryCount(stored.length);
  const tokens = stored.map((token) => TOKEN.safeParse(inOneSpelling(token)).data);
  const locked = tokens.filter((token): token is Token =>
    Boolean(token?.encryptedseed && !token.decryptedseed),
  );
  if (locked.length > 0) await decryptAll(source, locked);

  const raw = readEntries(tokens, TOKEN, draftOf);
  for (const [at, entry] of raw.entries.entries()) entry.from = isRecord(stored[at]) ? stored[at] : undefined;
  if (raw.entries.some(({ draft }) => Number(draft.digits) === OWN_TOKEN.digits && !draft.period))
    raw.warnings.push({ kind: 'import.authySevenDigits' });
  return { ...raw, content, ignoredKeys: ['deleted', 'encrypted_seed', 'encryptedSecret'] };
}

function inOneSpelling(token: unknown): unknown {
  const spell = (name: string): string =>
    name
      .toLowerCase()
      .replaceAll('_', '')
      .replace(/(?<=crypted)secret$/, 'seed');
  return isRecord(token)
    ? Object.fromEntries(Object.entries(token).map(([name, value]) => [spell(name), value]))
    : token;
}

function draftOf(token: Token): Draft {
  const issuer =
    token.issuer ||
    token.originalissuer ||
    (token.name.includes(':') ? '' : labelsOfTitle(token.originalname).issuer);
  const labels = labelsOfTitle(token.name || token.originalname, issuer);
  if (token.secretseed)
    return {
      ...labels,
      ...OWN_TOKEN,
      digits: token.digits ?? OWN_TOKEN.digits,
      secret: token.secretseed,
      encoding: 'hex',
    };
  const draft = { ...labels, digits: token.digits, secret: token.decryptedseed };
  // A tool that fails writes its error in the secret's place, and words are valid base32.
  if (
    !SEED.test(token.decryptedseed?.trim() ?? '') ||
    /^(error|fail|decrypt|invalid|unknown|null|none)/i.test(token.decryptedseed ?? '')
  )
    return {
      ...draft,
      problem: { kind: 'entry.authyEarlierPassword' },
    };
  return token.accounttype === 'authy' && Number(token.digits) === OWN_TOKEN.digits
    ? { ...draft, ...OWN_TOKEN }
    : draft;
}

async function decryptAll(source: Source, tokens: Token[]): Promise<void> {
  const roundsOf = (token: Token): number => token.keyderivationiterations || ANDROID_ROUNDS;
  checkWork(
    tokens.reduce((sum, token) => sum + roundsOf(token), 0),
    MOST_ROUNDS_IN_ALL,
  );
  const locks = tokens.map((token) => ({
    token,
    derive: pbkdf2Key('sha1', Buffer.from(token.salt), roundsOf(token)),
  }));

  async function open({ token, derive }: (typeof locks)[number], password: string): Promise<boolean> {
    const iv = Buffer.alloc(16);
    iv.write(token.uniqueiv, 'hex');
    const seed = openCbc(await derive(password), iv, Buffer.from(token.encryptedseed ?? '', 'base64'))
      ?.toString()
      .trim();
    // The cipher has no check of its own, so the result must have the right form.
    token.decryptedseed = seed !== undefined && SEED.test(seed) ? seed : undefined;
    return token.decryptedseed !== undefined;
  }

  await withPassword(source, askingFor('Authy', 'tokens'), async (password) => {
    const openAll = (some: typeof locks): Promise<boolean[]> =>
      Promise.all(some.map((lock) => open(lock, password)));
    if (!(await openAll(locks.slice(0, TRIED_FOR_THE_PASSWORD))).includes(true)) return undefined;
    return openAll(locks.slice(TRIED_FOR_THE_PASSWORD));
  });
}
