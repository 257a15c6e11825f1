// What can happen to computers that sync, besides the edits of any life.
import fs from 'node:fs';
import { join } from 'node:path';
import { purge, setTrashed } from '../../src/vault/accounts/edits';
import { ACTIONS, pick } from './actions';
import * as product from './product';
import { demand } from './rules';

const sourceFor = (world, computer, number) =>
  pick(world.published.filter(({ from }) => from.folder !== computer.folder).reverse(), number);

function meddling(what, harm) {
  return async (world, { computer, a }) => {
    const [path, file] = pick([...(await world.syncFiles(computer))], a) ?? [];
    if (path) harm(path, file.bytes);
    return path && `sees ${path.slice(computer.folder.length)} ${what}`;
  };
}

export const SYNC_ACTIONS = {
  ...ACTIONS,

  async purge(world, { computer, a }) {
    const held = pick(computer.vault.document.accounts, a);
    if (!held) return undefined;
    world.deleted.add(held.secret);
    await world.run(computer, async ({ store }) => {
      await store.update(setTrashed([held.id], true));
      await store.update(purge([held.id]));
      return 'purged';
    });
    return `deletes ${held.issuer} for good`;
  },

  async sync(world, { computer, b }) {
    await world.run(computer, () => undefined, undefined, b % 3 > 0);
    const { level, unprotected } = computer.report;
    const own = computer.vault.document.savedBy.id;
    const elsewhere = [...computer.believed.keys()];
    const proven = elsewhere
      .filter(({ document }) => document.savedBy.id !== own)
      .flatMap(({ secrets }) => secrets);
    for (const { secret, issuer, trashedAt } of computer.vault.document.accounts)
      demand(
        'R6',
        level !== 'safe' || trashedAt !== null || proven.includes(secret),
        `green, but ${issuer} never left this disk`,
      );
    demand(
      'R6',
      unprotected.length === 0 || computer.report.sync.paused,
      'red, with a working backup folder',
    );
    return `syncs${b % 3 > 0 ? ', answering any question' : ''}: ${level}`;
  },

  /** Mostly the latest of a file, but any order, and any old version again. */
  deliver(world, { computer, a, b }) {
    const version =
      b % 8 === 0 ? pick(world.published, a) : sourceFor(world, computer, b % 4 === 0 ? a : a % 3);
    if (version) world.deliver(version, computer);
    return version && `gets version ${world.published.indexOf(version)}, ${version.name}`;
  },

  cut: meddling('cut off', (path, bytes) => fs.writeFileSync(path, bytes.subarray(0, bytes.length >> 1))),
  delete: meddling('deleted', (path) => fs.rmSync(path)),
  duplicate: meddling('copied', (path, bytes) =>
    fs.writeFileSync(path.replace(/\.sparekey$/, '.sync-conflict-1.sparekey'), bytes),
  ),

  /** Onto a computer that sees the same copy of the folder. */
  async clone(world, picks) {
    const line = ACTIONS.clone(world, picks);
    const clone = world.computers[(picks.slot + 1) % 3];
    clone.folder = picks.computer.folder;
    await world.run(clone, () => undefined);
    return line;
  },

  async forge(world, { computer, a, b }) {
    const leaked = computer.pastVaults.flatMap((file) => file.opensWith.map((stolen) => ({ file, stolen })));
    const { file, stolen } =
      pick(
        leaked.filter((leak) => computer.memory.replaced.has(leak.stolen)),
        a,
      ) ?? {};
    if (!file) return undefined;
    const own = { password: world.newPassword() };
    world.forged.add(own.password);
    const path = join(
      computer.folder,
      `sparekey-sync-${file.document.id.slice(0, 8)}-0000000${b % 2}-thief.sparekey`,
    );
    fs.writeFileSync(path, await product.forge(file.bytes, stolen, own, computer.vault));
    (await world.reader.read(path)).foreign = true;
    return 'finds a forged claim of new keys';
  },
};

const CARRYING = { sync: 8, deliver: 10, cut: 1, delete: 1, duplicate: 1 };

export const SYNC_THEMES = {
  edits: {
    ...CARRYING,
    scan: 3,
    note: 3,
    groups: 1,
    rename: 1,
    star: 1,
    digits: 2,
    count: 2,
    trash: 2,
    purge: 1,
    clock: 1,
    crash: 1,
    swap: 1,
    clone: 1,
  },
  keys: { ...CARRYING, scan: 2, note: 2, password: 2, recoveryKey: 2, forge: 1, crash: 1, clone: 1 },
};
