import { createHash, randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import fs from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, ifPresent } from './disk-errors';
import { Refusal } from '../refusal';

const HEARTBEAT = 2_000;
const SILENT_TOO_LONG = 20_000;
const GIVE_UP_AFTER = 120_000;
const TICKET = /^([0-9a-f]{8})-(\d+)-[0-9a-f]+$/;
// A virus scanner can keep a ticket from being deleted, or keep it listed afterwards. A second file then cancels it.
const CANCELLED = '.cancelled';

const thisHost = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

/** Throws unless the lock is still held. It is lost by a process that was suspended for long. */
export type ConfirmHeld = () => Promise<void>;

/**
 * Runs `work` while no other holder of the lock in `folder` runs, in this process or another.
 *
 * Each contender drops a ticket with a unique name and then lists the folder; it holds the lock if it sees no other
 * ticket. Since no name is ever used twice, anyone can remove a dead process's ticket without the race that
 * taking over a single lock file has.
 */
export async function withWriterLock<T>(
  folder: string,
  work: (confirm: ConfirmHeld) => Promise<T>,
): Promise<T> {
  const name = await acquire(folder);
  const ticket = join(folder, name);
  const touch = (): Promise<void> => fs.utimes(ticket, new Date(), new Date()).catch(() => undefined);
  const heartbeat = setInterval(() => void touch(), HEARTBEAT).unref();
  try {
    return await work(async () => {
      await touch();
      const names = (await ifPresent(fs.readdir(folder))) ?? [];
      if (names.includes(name) && !names.includes(name + CANCELLED)) return;
      throw new Refusal({ kind: 'disk.lockLost' });
    });
  } finally {
    clearInterval(heartbeat);
    await withdraw(ticket).catch(() => undefined);
  }
}

async function acquire(folder: string): Promise<string> {
  await fs.mkdir(folder, { recursive: true, mode: 0o700 });
  const deadline = performance.now() + GIVE_UP_AFTER;
  for (let attempt = 1; performance.now() < deadline; attempt++) {
    const name = `${thisHost}-${process.pid}-${randomBytes(8).toString('hex')}`;
    if (!(await hasLiveRival(folder, name))) {
      const ticket = join(folder, name);
      await fs.writeFile(ticket, '', { flag: 'wx', mode: 0o600 });
      if (!(await hasLiveRival(folder, name))) return name;
      await withdraw(ticket);
    }
    await sleep(Math.random() * Math.min(attempt * 5, 100));
  }
  throw new Refusal({ kind: 'disk.lockHeld' });
}

async function hasLiveRival(folder: string, ownName: string): Promise<boolean> {
  const names = await fs.readdir(folder);
  for (const mark of names.filter((name) => name.endsWith(CANCELLED))) {
    const cancelled = mark.slice(0, -CANCELLED.length);
    await tryToDelete(join(folder, names.includes(cancelled) ? cancelled : mark));
  }
  for (const name of names) {
    const [, host, pid] = TICKET.exec(name) ?? [];
    if (name === ownName || pid === undefined || names.includes(name + CANCELLED)) continue;
    const stats = await examine(join(folder, name));
    if (stats === 'gone') continue;
    // The heartbeat settles what a process id cannot: ids are reused, and mean nothing on another host.
    const silent = stats !== 'held' && Math.abs(Date.now() - stats.mtimeMs) > SILENT_TOO_LONG;
    if (!silent && (host !== thisHost || isRunning(Number(pid)))) return true;
    await withdraw(join(folder, name));
  }
  return false;
}

async function withdraw(ticket: string): Promise<void> {
  await tryToDelete(ticket);
  if ((await examine(ticket)) !== 'gone') await fs.writeFile(ticket + CANCELLED, '', { mode: 0o600 });
}

const tryToDelete = (path: string): Promise<void> => fs.unlink(path).catch(() => undefined);

const examine = (ticket: string): Promise<Stats | 'gone' | 'held'> =>
  fs.stat(ticket).catch((error: unknown) => (errorCode(error) === 'ENOENT' ? 'gone' : 'held'));

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
