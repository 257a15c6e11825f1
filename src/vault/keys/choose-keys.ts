// Which keys a vault gets when it is made from, or takes in, files that may have been written under several.
import { unlessRuntime } from '../../base/refusal';
import { randomId } from '../bytes';
import type { KeySetContents } from '../file/combination';
import type { TypedKeys } from './credential';
import { keyHash, keySetName, nextKeySet, retires, standingOf, underKeys, type KeySet } from './key-sets';
import { byText } from '../ordering';
import { newPasswordKey, STANZA_TYPE } from './password-key';
import { newRecoveryKey, type RecoveryKey } from './recovery-key';

export interface KeyChoice {
  keys: KeySet;
  /** The sets that nothing has retired. */
  inForce: KeySetContents[];
  password: 'typed' | 'not-typed' | 'disputed';
  newRecoveryKey?: RecoveryKey;
  warnings: string[];
}

const MOST_DERIVATIONS = 32;
const BY_TIMES_ALONE =
  'Some files from the first release of Sparekey have other keys, and only their dates say which are the latest; ' +
  'if a password or recovery key was replaced because it leaked, replace it again.';

const WHY_THEY_DISAGREE = 'Two computers may have changed it, or a file may be forged.';
export const PASSWORD_DISPUTED = `The backups disagree on the password, so none of them is kept and a new one is needed. ${WHY_THEY_DISAGREE}`;

async function passwordOf(sets: readonly KeySet[], typed: readonly TypedKeys[]): Promise<string | undefined> {
  const keys = sets.map(({ passwordKey }) => passwordKey);
  for (const credential of typed) {
    const password = await credential.passwordOf(keys);
    if (password !== undefined) return password;
  }
  return undefined;
}

/** Whether the password was that of a set which one of these has retired. In doubt, it was. */
async function wasReplacedBy(sets: readonly KeySet[], password: string, typed: TypedKeys): Promise<boolean> {
  for (const { document, passwordKey } of sets) {
    if ((document.retired?.length ?? 0) > MOST_DERIVATIONS) return true;
    for (const { hash, salt, cost } of document.retired ?? []) {
      const args = [STANZA_TYPE, salt, ...(cost?.split(' ') ?? passwordKey.args.slice(2))];
      const key = await typed.passwordKey(password, args).catch(unlessRuntime);
      if (!key || keyHash(key) === hash) return true;
    }
  }
  return false;
}

/** The first typed password that belongs to one of the rivals, and that none of the others has replaced. */
async function passwordToKeep(
  rivals: readonly KeySet[],
  typed: readonly TypedKeys[],
): Promise<string | undefined> {
  for (const credential of typed) {
    const fitting: (string | undefined)[] = [];
    for (const rival of rivals) fitting.push(await credential.passwordOf([rival.passwordKey]));
    const password = fitting.find((reading) => reading !== undefined);
    const others = rivals.filter((_rival, index) => fitting[index] === undefined);
    // Version 1 left no proof of a change, but a vault's first password is surely older than any other.
    const isFirst = ({ document }: KeySet): boolean => document.password.setAt === document.createdAt;
    const outlived = rivals.some(
      (own) =>
        !others.includes(own) &&
        isFirst(own) &&
        others.some((other) => other.document.id === own.document.id && !isFirst(other)),
    );
    if (password !== undefined && !outlived && !(await wasReplacedBy(others, password, credential)))
      return password;
  }
  return undefined;
}

/** For a new vault. Where the sets in force disagree, it replaces what they disagree on and retires them all. */
export async function chooseKeys(
  sets: readonly KeySetContents[],
  typed: readonly TypedKeys[],
  now: number,
): Promise<KeyChoice> {
  const { inForce, byTimesAlone } = standingOf(sets);
  const [main] = [...inForce].sort((a, b) => b.files - a.files || byText(keySetName(a), keySetName(b)));
  if (!main) throw new RangeError('No file has opened.');
  const others = sets.filter((set) => keySetName(set) !== keySetName(main));
  const password = await passwordToKeep(inForce, typed);
  const warnings = byTimesAlone ? [BY_TIMES_ALONE] : [];
  if (!inForce.some((set) => others.includes(set))) {
    const keys = { passwordKey: main.passwordKey, document: underKeys(main.document, main, others) };
    return { keys, inForce, password: password === undefined ? 'not-typed' : 'typed', warnings };
  }

  const oneRecipient = inForce.every(
    ({ document }) => document.recovery.recipient === main.document.recovery.recipient,
  );
  const recoveryKey = oneRecipient ? undefined : await newRecoveryKey();
  const change = {
    passwordKey: await newPasswordKey(password ?? [randomId(), randomId(), randomId(), randomId()].join('.')),
    newPassword: (await passwordOf(inForce, typed)) === undefined,
    recipient: recoveryKey?.recipient,
  };
  if (recoveryKey)
    warnings.push(
      `The backups disagree on the recovery key, so the vault gets a new one. ${WHY_THEY_DISAGREE}`,
    );
  if (password === undefined) warnings.push(PASSWORD_DISPUTED);
  else if (change.newPassword)
    warnings.push(
      `The backups disagree on the password, so the vault keeps the newest one that you gave. ${WHY_THEY_DISAGREE}`,
    );
  else if (!recoveryKey)
    warnings.push(
      'The backups disagree on their keys, so the vault gets fresh ones. Its password and recovery key stay the same.',
    );
  const keys = await nextKeySet(main, change, now, others);
  return {
    keys,
    inForce,
    password: password === undefined ? 'disputed' : 'typed',
    newRecoveryKey: recoveryKey,
    warnings,
  };
}

/**
 * For a vault in use. It takes on a set only if that set proves to have followed its own, and its own password opens it:
 * then the recovery key was replaced elsewhere, by someone who knew the password.
 */
export async function newerKeysFor(
  vault: KeySet,
  sets: readonly KeySetContents[],
  typed: readonly TypedKeys[],
): Promise<{ newerKeys?: KeySet; warnings: string[] }> {
  const others = sets.filter(
    (set) => set.document.id === vault.document.id && keySetName(set) !== keySetName(vault),
  );
  const rivals = standingOf([vault, ...others]).inForce.filter((set) => set !== vault);
  const [only, another] = rivals;
  if (!only) return { warnings: [] };
  if (!another && retires(only, vault) && (await passwordOf([vault, only], typed)) !== undefined) {
    const replaced = only.document.recovery.recipient !== vault.document.recovery.recipient;
    const warning =
      'The recovery key was replaced on another computer, and this vault now has that new key too.';
    return { newerKeys: only, warnings: replaced ? [warning] : [] };
  }
  return {
    warnings: [
      'Some backups have a password or recovery key that was set on another computer. This vault keeps its own; ' +
        'if the old one has leaked, replace it here too.',
    ],
  };
}
