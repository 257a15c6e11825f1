import fs from 'node:fs/promises';
import { join } from 'node:path';
import { followLinks } from '../base/disk/atomic-write';
import type { Clock } from '../base/clock';
import { ifPresent, onDisk } from '../base/disk/disk-errors';
import { whenFree } from '../base/disk/held-open';

const STICKY = 0o1000;

/** What Sparekey takes a computer to be: a data folder, and its clock. */
export interface Device {
  home: string;
  clock: Clock;
}

export const vaultPath = (home: string): string => join(home, 'vault.sparekey');
export const historyPath = (home: string): string => join(home, 'history');
export const lockPath = (home: string, name: 'vault' | 'backups' | 'sync'): string =>
  join(home, 'locks', name);

/** The vault may be a symbolic link, and then it is the target that a save replaces. */
export const realVaultPath = (home: string): Promise<string> => followLinks(vaultPath(home));

export function readVaultBytes(home: string): Promise<Uint8Array | undefined> {
  return onDisk({ kind: 'couldNot.readVault' }, () =>
    ifPresent(whenFree(() => fs.readFile(vaultPath(home)))),
  );
}

export function makeHome(home: string): Promise<void> {
  return onDisk({ kind: 'couldNot.create', path: home }, async () => {
    await fs.mkdir(home, { recursive: true, mode: 0o700 });
    // A sticky folder, such as /tmp, is everybody's and not ours to close.
    if (((await fs.stat(home)).mode & STICKY) === 0) await fs.chmod(home, 0o700).catch(() => undefined);
  });
}
