import { isRefusal } from '../base/refusal';
import type { BackupSet } from '../backup/folders/backup-set';
import type { Credential } from '../vault/keys/credential';
import type { Options } from './command';
import { getCredential } from './passwords';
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

/** For a second credential, once the first has opened something. */
export function alsoTry(backups: BackupSet, credential: Credential): Promise<void> {
  return openWith(backups, credential).catch((error: unknown) => {
    if (!isRefusal(error, 'wrong-password') && !isRefusal(error, 'damaged')) throw error;
  });
}

/** How to try another credential, where one could help. */
export function adviceOnLockedFiles(backups: BackupSet): string[] {
  const locked = backups.unopened.some(({ why }) => why.endsWith('-keys'));
  return locked ? ['To try another password or recovery key, run this again with --from-password-file.'] : [];
}
