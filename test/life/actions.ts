// What can happen in a life. An action gets numbers to pick with, and returns a line of the story, or nothing when it
// has nothing to act on.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { DAY } from '../../src/base/clock';
import { editAccount, purge, setTrashed, stepCounter } from '../../src/vault/accounts/edits';
import { withByteFlipped } from '../support/scratch';
import { adding } from '../support/vaults';
import { Memory } from './model';
import * as product from './product';
import { checkAnnounced, checkLastCopies, checkTruthful, demand } from './rules';
import { QR_CODES } from './world';

export const pick = (items, number) => items[number % items.length];

function change(world, computer, edit, remember) {
  return world.run(computer, (vault) => vault.store.update(edit), remember);
}

function editing(field, valueFor) {
  return async (world, { computer, a, b }) => {
    const held = pick(computer.vault.document.accounts, a);
    const value = held && valueFor(world, held, b);
    if (value === undefined || value === held[field]) return undefined;
    const remember = (memory) => memory.setting(held.secret, field, value);
    await change(world, computer, editAccount(held.id, { [field]: value }), remember);
    return `sets the ${field} of ${held.issuer} to ${JSON.stringify(value)}`;
  };
}

const usable = ({ plugged, folder }) => plugged && fs.existsSync(folder);

/** The files of a folder that the credentials open, and the check that the others were accounted for. */
async function whatOpens(world, drive, credentials) {
  const files = [...(await world.reader.readFolder(drive.folder)).values()];
  const opened = files.filter(({ opensWith }) => opensWith.some((key) => credentials.includes(key)));
  const checkCounts = ({ unopened, warnings }) => {
    const expected = files.length - opened.length;
    demand('R3', unopened === expected, `${expected} files did not open, not ${unopened}`);
    demand('R3', expected === 0 || warnings.length > 0, 'files were passed over in silence');
  };
  return { honest: opened.filter(({ foreign }) => !foreign), checkCounts };
}

/** Whoever has heard that a credential was replaced must not fall for what its holder wrote. */
function replacedIn(world, files) {
  const replaced = files.flatMap(({ memory }) => [...memory.replaced]);
  const exposed = world.forgeries.filter(({ stolen }) => replaced.includes(stolen));
  return [...replaced, ...exposed.map(({ credential }) => credential)];
}

const USER = {
  async scan(world, { computer, a }) {
    const code = pick(QR_CODES, a);
    const held = computer.vault.document.accounts.find(({ secret }) => secret === code.secret);
    const deleted = computer.vault.document.tombstones.some(({ id, digest }) =>
      createHash('sha256').update(`${id}:${code.secret}`).digest('hex').startsWith(digest),
    );
    // With other settings, or after a deletion, it would rightly be a second account, which the model has no room for.
    if (held ? held.digits !== code.digits : deleted) return undefined;
    await change(world, computer, adding(code), (memory) => memory.scanning(code.secret));
    return `scans ${code.issuer}`;
  },

  note: editing('note', (world, { note }, b) => [b % 2 ? note : '', world.fresh('line')].join('\n')),
  groups: editing('groups', (world, { groups }, b) => [...groups.slice(b % 2), world.fresh('group')]),
  rename: editing('name', (world) => world.fresh('name')),
  star: editing('favourite', (_world, { favourite }) => !favourite),
  digits: editing('digits', (_world, _held, b) => 6 + (b % 3)),

  async count(world, { computer, b }) {
    const held = computer.vault.document.accounts.find(({ type }) => type === 'hotp');
    if (!held) return undefined;
    const lower = b % 3 === 0 && held.counter > 0;
    const counter = lower ? 0 : held.counter + 1;
    const edit = lower ? editAccount(held.id, { counter }, { lowerCounter: true }) : stepCounter(held.id);
    await change(world, computer, edit, (memory) => {
      const corrections = memory.counter(held.secret).corrections + Number(lower);
      return memory.counting(held.secret, { corrections, counter });
    });
    return `takes the counter to ${counter}`;
  },

  async trash(world, { computer, a }) {
    const held = pick(computer.vault.document.accounts, a);
    if (!held) return undefined;
    const live = held.trashedAt !== null;
    const remember = (memory) => memory.setting(held.secret, 'live', live);
    await change(world, computer, setTrashed([held.id], !live), remember);
    return `${live ? 'untrashes' : 'trashes'} ${held.issuer}`;
  },

  async purge(world, { computer, a }) {
    const held = pick(computer.vault.document.accounts, a);
    if (!held) return undefined;
    const edit = (contents, ...rest) =>
      purge([held.id])(setTrashed([held.id], true)(contents, ...rest), ...rest);
    await change(world, computer, edit, (memory) => memory.purging(held.secret));
    return `deletes ${held.issuer} for good`;
  },

  async password(world, { computer }) {
    const [old, next] = [computer.vault.password, world.newPassword()];
    const work = (vault) => vault.store.changePassword(next);
    await world.run(computer, work, (memory) => memory.replacing(old));
    return 'changes the password';
  },

  async recoveryKey(world, { computer }) {
    const { password, recoveryKey } = computer.vault;
    const recipient = await world.newRecoveryKey();
    const work = (vault) => vault.store.replaceRecoveryKey(recipient, password);
    await world.run(computer, work, (memory) => memory.replacing(recoveryKey));
    return 'replaces the recovery key';
  },

  async folder(world, { computer, drive }) {
    if (!usable(drive)) return undefined;
    await world.addFolder(computer, drive);
    return `backs up to drive ${drive.number} from now on`;
  },

  async backUpByHand(world, { computer, drive }) {
    if (!usable(drive)) return undefined;
    const path = join(drive.folder, 'by-hand.sparekey');
    const held = async () =>
      new Map([...(await world.reader.readFolder(drive.folder))].filter(([name]) => name === path));
    const before = await held();
    await world.run(computer, (vault) => vault.backups.writeFile(path).catch(() => undefined));
    for (const { secrets } of before.values()) checkLastCopies(new Map([[path, { secrets }]]), await held());
    return `tries to save by-hand.sparekey on drive ${drive.number}`;
  },

  async restoreInto(world, { computer, drive, a, b }) {
    if (!usable(drive)) return undefined;
    const before = computer.vault;
    const credentials = [before.password, pick(pick(world.pastVaults, a).opensWith, b)];
    const { honest, checkCounts } = await whatOpens(world, drive, credentials);
    if (honest.length === 0) return undefined;
    const remember = async (memory) => {
      const backup = new Memory().hearing(...honest.map((file) => file.memory));
      let next = memory.hearing(backup);
      for (const secret of next.held) {
        if ((memory.isLive(secret) || backup.isLive(secret)) && !next.isLive(secret))
          next = next.setting(secret, 'live', true);
      }
      const { recoveryKey } = await world.reader.read(join(computer.home, 'vault.sparekey'));
      return recoveryKey === before.recoveryKey ? next : next.replacing(before.recoveryKey);
    };
    const work = (vault) => product.restoreInto(vault, drive.folder, credentials);
    const result = await world.run(computer, work, remember, 'R3');
    if (result) checkCounts(result);
    if (result) checkAnnounced(before, computer.vault, result.warnings);
    return `restores drive ${drive.number} into its vault`;
  },

  async restoreOntoNew(world, { slot, drive, a, b }) {
    if (!usable(drive)) return undefined;
    const credentials = [pick(world.computers[slot].vault.opensWith, b)];
    if (a % 2) credentials.push(pick(pick(world.pastVaults, a).opensWith, b >> 1));
    const { honest, checkCounts } = await whatOpens(world, drive, credentials);
    if (honest.length === 0) return undefined;
    const computer = world.newComputer(slot);
    const result = await product.restoreAsVault(computer.place, drive.folder, credentials, () =>
      world.newPassword(),
    );
    if (result.recoveryKey) world.reader.recoveryKeys.push(result.recoveryKey);
    const memories = honest.map((file) => file.memory);
    computer.memory = new Memory().hearing(...memories).replacing(...replacedIn(world, honest));
    await world.settle(computer, [], 'R3');
    checkCounts(result);
    await world.addFolder(computer, drive);
    return `is lost; a new one restores drive ${drive.number} with ${credentials.length} credentials`;
  },

  async look(world, { computer }) {
    const look = (vault) => vault.audit();
    const report = await world.run(computer, look);
    if (!report) return 'fails to look at Safety';
    const folders = [];
    for (const drive of world.disks.drives) {
      const { folder: path, plugged } = drive;
      const files = await world.reader.readFolder(path);
      if (plugged) computer.believed.set(drive, [...files.values()]);
      const full = world.disks.full.has(path);
      if (computer.drives.has(drive)) folders.push({ path, plugged, full, files });
    }
    const lastWritten = [...computer.lastWritten]
      .filter(([drive, last]) => computer.drives.has(drive) && last && !last[0].includes('by-hand'))
      .filter(([, [path]]) => !world.meddledWith.has(path))
      .map(([, [, file]]) => file);
    const believed = [...computer.believed.values()].flat();
    checkTruthful(report, { vault: computer.vault, folders, believed, lastWritten });
    return `looks at Safety: ${report.level}`;
  },
};

/** Picks a file on a drive, and tells the checks not to count on it. */
function meddling(what, harm) {
  return async (world, { drive, a }) => {
    const paths = [...(await world.reader.readFolder(drive.folder)).keys()];
    const path = pick(paths.reverse(), a % 4);
    if (!path) return undefined;
    world.meddledWith.add(path);
    harm(path, fs.readFileSync(path), world, drive);
    return `sees ${path.slice(world.root.length)} ${what}`;
  };
}

const FATE = {
  cut: meddling('cut off', (path, bytes) => fs.writeFileSync(path, bytes.subarray(0, bytes.length >> 1))),
  damage: meddling('damaged', (path, bytes) => fs.writeFileSync(path, withByteFlipped([...bytes, 0], -2))),
  delete: meddling('deleted', (path) => fs.rmSync(path)),
  duplicate: meddling('duplicated', (path, bytes) => fs.writeFileSync(`${path} (copy).SPAREKEY`, bytes)),
  delay: meddling('held up', (path, bytes, world, drive) => {
    fs.rmSync(path);
    world.delayed.push({ path, bytes, drive });
  }),

  deliver(world) {
    const [late] = world.delayed;
    if (!late || !usable(late.drive) || fs.existsSync(late.path)) return undefined;
    fs.writeFileSync(late.path, world.delayed.shift().bytes);
    return 'sees a late file arrive';
  },

  async deleteFolder(world) {
    const [drive] = world.disks.drives;
    if (!drive.plugged) return undefined;
    const there = fs.existsSync(drive.folder);
    for (const path of (await world.reader.readFolder(drive.folder)).keys()) world.meddledWith.add(path);
    if (there) fs.rmSync(drive.folder, { recursive: true });
    else fs.mkdirSync(drive.folder);
    return `sees the folder on drive 0 ${there ? 'deleted' : 'made again'}`;
  },

  plug(world, { drive }) {
    world.disks.togglePlug(drive);
    return `sees drive ${drive.number} ${drive.plugged ? 'plugged in' : 'unplugged'}`;
  },

  fillDrive({ disks }, { drive }) {
    const freed = disks.full.delete(drive.folder);
    if (!freed) disks.full.add(drive.folder);
    return `sees drive ${drive.number} ${freed ? 'freed' : 'fill up'}`;
  },

  fillHome(world) {
    world.trouble = { fullHome: true };
    return 'knows that the next sitting has a full disk';
  },

  crash(world, { a }) {
    world.trouble = { crashAfter: a % 24 };
    return `knows that the next sitting crashes after ${a % 24} writes`;
  },

  clock(world, { computer, a, b }) {
    world.time += (b % 50) * DAY;
    computer.skew = ((a % 7) - 3) * 400 * DAY;
    return `has its clock off by ${computer.skew / DAY} days`;
  },

  async swap(world, { computer, a }) {
    const older = pick(computer.pastVaults, a);
    fs.writeFileSync(join(computer.home, 'vault.sparekey'), older.bytes);
    // What the older file alone holds comes back too, if today's password opens it.
    if (older.password === computer.vault.password) computer.memory = computer.memory.hearing(older.memory);
    await world.run(computer, () => undefined);
    return 'has its vault swapped for an older one';
  },

  clone(world, { computer, slot }) {
    const clone = world.newComputer((slot + 1) % 3);
    fs.cpSync(computer.home, clone.home, { recursive: true });
    const { memory, vault, drives, pastVaults, believed } = computer;
    Object.assign(clone, { memory, vault, drives: new Set(drives), pastVaults: [...pastVaults] });
    clone.believed = new Map(believed);
    return 'has its data folder cloned onto the next computer';
  },

  async forge(world, { computer, drive, a, b }) {
    const { replaced } = computer.memory;
    const leaked = world.pastVaults.flatMap((file) => file.opensWith.map((stolen) => ({ file, stolen })));
    const { file, stolen } =
      pick(
        leaked.filter((leak) => replaced.has(leak.stolen)),
        a,
      ) ?? {};
    if (!file || !usable(drive)) return undefined;
    const own = b % 2 ? { password: world.newPassword() } : { recipient: await world.newRecoveryKey() };
    const path = join(
      drive.folder,
      `sparekey-2099-01-01-000000Z-${file.document.id.slice(0, 8)}-9${a}.sparekey`,
    );
    if (fs.existsSync(path)) return undefined;
    fs.writeFileSync(path, await product.forge(file.bytes, stolen, own, computer.vault));
    (await world.reader.read(path)).foreign = true;
    world.forgeries.push({ stolen, credential: own.password ?? world.reader.recoveryKeys.at(-1) });
    return `sees a file forged with a replaced credential on drive ${drive.number}`;
  },
};

export const ACTIONS = { ...USER, ...FATE };

const RESTORING = { restoreInto: 5, restoreOntoNew: 2 };

/** Kinds of life, with how often each action comes. Some rules break only where a few actions meet again and again. */
export const THEMES = {
  everything: {
    ...Object.fromEntries(Object.keys(ACTIONS).map((name) => [name, 1])),
    ...RESTORING,
    scan: 4,
    look: 4,
  },
  edits: {
    ...RESTORING,
    scan: 3,
    note: 3,
    groups: 2,
    rename: 1,
    star: 1,
    digits: 3,
    count: 4,
    trash: 2,
    purge: 2,
    clock: 1,
    swap: 1,
    backUpByHand: 2,
    delay: 1,
    deliver: 1,
  },
  keys: {
    ...RESTORING,
    scan: 2,
    password: 2,
    recoveryKey: 3,
    forge: 3,
    swap: 2,
    clock: 1,
    clone: 1,
    folder: 1,
    delete: 1,
    crash: 1,
    look: 1,
  },
  disks: {
    scan: 3,
    purge: 2,
    digits: 1,
    look: 5,
    plug: 2,
    deleteFolder: 1,
    fillDrive: 1,
    fillHome: 1,
    crash: 3,
    damage: 1,
    delete: 1,
    delay: 1,
    deliver: 1,
    swap: 1,
    backUpByHand: 2,
    folder: 1,
    password: 1,
    recoveryKey: 1,
  },
};
