import { isRefusal, type Refusal } from '../base/refusal';
import type { BackupSet } from '../backup/folders/backup-set';
import type { Credential } from '../vault/keys/credential';
import type { Options } from './command';
import { t } from '../messages/english';
import type { Message } from '../messages/message';
import type { KeyChoice } from '../vault/keys/choose-keys';
import { note } from './output';
import { getCredential, getNewPassword } from './passwords';
import { acceptReading } from './vault-credential';

function showProgress(done: number, total: number): void {
  if (total < 2 || !process.stderr.isTTY) return;
  const line = `Opening backups: ${done} of ${total}`;
  process.stderr.write(`\r${done < total ? line : `${' '.repeat(line.length)}\r`}`);
}

/** Throws a Refusal if the credential opens nothing. */
export async function openWith(backups: BackupSet, credential: Credential): Promise<void> {
  acceptReading(credential, await backups.tryCredential(credential, showProgress));
}

/** Beside --from-password-file, --password-file is worth a try, but need not be there. */
export async function secondCredential(options: Options): Promise<Credential | undefined> {
  if (options['password-file'] === undefined) return undefined;
  return getCredential(options, 'password-file', '').catch(() => undefined);
}

/** Tries both. If neither opens anything, throws the Refusal of the first, unless the second was right for a newer file. */
export async function openWithEither(
  backups: BackupSet,
  first: Credential,
  second: Credential | undefined,
): Promise<void> {
  let refusal: Refusal | undefined;
  for (const credential of second === undefined ? [first] : [first, second]) {
    await openWith(backups, credential).catch((error: unknown) => {
      if (isRefusal(error, 'newer-version')) refusal = error;
      else if (isRefusal(error, 'wrong-password') || isRefusal(error, 'damaged')) refusal ??= error;
      else throw error;
    });
  }
  if (refusal && backups.opened.files === 0) throw refusal;
}

/** For a dispute over the password: the new one from its option, or else from the terminal if there is one. */
export async function newPasswordFor(
  { password }: Pick<KeyChoice, 'password'>,
  options: Options,
): Promise<string | undefined> {
  const wasGiven = options['new-password-file'] !== undefined;
  const isScript = options['password-file'] !== undefined || options['from-password-file'] !== undefined;
  if (!wasGiven && (password !== 'disputed' || isScript || !process.stdin.isTTY)) return undefined;
  if (!wasGiven) note(t('keys.passwordDisputed'));
  return getNewPassword(options, 'new-password-file', 'The new password');
}

const STAND_INS = {
  given: 'keys.givenPasswordKept',
  'given-but-replaced': 'keys.replacedPasswordKept',
  none: 'keys.passwordDisputed',
} as const;

/** Says which password a vault has after a dispute that no new one has ended. */
export const standInWarning = ({ standIn }: Pick<KeyChoice, 'standIn'>, newPassword?: string): Message[] =>
  standIn && newPassword === undefined ? [{ kind: STAND_INS[standIn] }] : [];

/** How to try another credential, where one could help. */
export function adviceOnLockedFiles(backups: BackupSet): string[] {
  const locked = backups.unopened.some(({ why }) => why.endsWith('-keys'));
  return locked ? ['To try another password or recovery key, run this again with --from-password-file.'] : [];
}
