// Version 0.2.0, built from history, is the other computer. It cannot read what the checkout writes.
import fs from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { RELEASE_2, releasedBuild } from '../../scripts/released-build.mjs';
import { writeUri } from '../../src/otp/write-uri';
import { CLI, passwordFile } from '../support/cli';
import { filesUnder, readJson, scratch, scratchFile } from '../support/scratch';
import { minuteByMinute, stagedComputer } from '../support/staged';
import { account, PASSWORD } from '../support/vaults';

const NEW_PASSWORD = 'quiet copper meadow';
const AT_FIRST = ['Bank', 'Forge', 'Forum', 'Shop'];

let release2;
beforeAll(() => {
  release2 = releasedBuild(RELEASE_2).cli;
});

const linkOf = (issuer) =>
  writeUri(account(issuer, { issuer, name: 'ada', ...(issuer === 'Bank' && { type: 'hotp' }) }));
const add = (computer, ...issuers) => computer.json(['import', '-'], issuers.map(linkOf).join('\n'));
const annotate = (computer, query, note, groups) =>
  computer.json(['edit', query, '--note-file', scratchFile(note), '--groups', groups]);
const nextCode = (computer) => computer.json(['code', 'bank', '--next']);
const update = (computer) => Object.assign(computer, { cli: CLI });
const vaultOf = ({ home }) => fs.readFileSync(join(home, 'vault.sparekey'));
const contentsOf = (folder) =>
  Object.fromEntries(filesUnder(folder).map((path) => [path, fs.readFileSync(path, 'base64')]));

/** All that a person can see of the accounts. Only an export shows the notes. */
async function seenOn(computer) {
  const out = join(scratch(), 'aegis.json');
  await computer.json(['export', '--app', 'aegis', '--plaintext', '--out', out]);
  const { entries } = readJson(out).db;
  const live = (await computer.json(['list'])).map(({ issuer, groups, counter }) => {
    const { note, info } = entries.find((entry) => entry.issuer === issuer);
    return [
      issuer,
      { secret: info.secret, groups: groups.toSorted(), counter, note: note.split('\n').sort() },
    ];
  });
  return { live: Object.fromEntries(live), trash: await computer.issuers('--trash') };
}

/** Both run version 0.2.0. Only the desk has a vault yet. */
async function oldComputers() {
  const clock = minuteByMinute(Date.now());
  const computer = (cli = release2) =>
    stagedComputer({ cli, home: join(scratch(), 'home'), password: PASSWORD, clock });
  const [desk, laptop, folder] = [computer(), computer(), scratch()];
  await desk.json(['init']);
  await add(desk, ...AT_FIRST);
  return { desk, laptop, folder, computer };
}

describe('in a sync folder', () => {
  /** They synced as version 0.2.0, and then the desk was updated. */
  async function syncing() {
    const made = await oldComputers();
    const { desk, laptop, folder } = made;
    await desk.json(['sync', 'start', folder, '--name', 'Desk']);
    await laptop.json(['sync', 'start', folder, '--name', 'Laptop']);
    await desk.json(['sync']);
    update(desk);
    return made;
  }

  async function workOnBoth(desk, laptop) {
    await add(desk, 'From the desk');
    await annotate(desk, 'forge', 'Written on the desk', 'Work');
    await desk.json(['trash', 'forum']);
    await nextCode(desk);
    await add(laptop, 'From the laptop');
    await annotate(laptop, 'forge', 'Written on the laptop', 'Home');
    await laptop.json(['trash', 'shop']);
    for (let step = 0; step < 3; step++) await nextCode(laptop);
  }

  const WORK_OF_BOTH = {
    live: {
      Bank: { counter: 3 },
      Forge: { groups: ['Home', 'Work'], note: ['Written on the desk', 'Written on the laptop'] },
      'From the desk': { secret: account('From the desk').secret },
      'From the laptop': { secret: account('From the laptop').secret },
    },
    trash: ['Forum', 'Shop'],
  };

  async function expectAllToHaveMet(desk, laptop, expected) {
    await desk.json(['sync']);
    await laptop.json(['sync']);
    const seen = await seenOn(laptop);
    expect(seen).toMatchObject(expected);
    expect(await seenOn(desk)).toEqual(seen);
    for (const computer of [desk, laptop]) {
      const { level, problems, sync } = await computer.json(['status']);
      expect({ level, problems }).toEqual({ level: 'safe', problems: [] });
      expect(sync.computers).toMatchObject([{ state: 'current' }]);
      expect(sync.computers[0].needsUpdate).toBeFalsy();
    }
  }

  test('the updated computer takes in all that the old one does, and they meet after its update', async () => {
    const { desk, laptop } = await syncing();
    await workOnBoth(desk, laptop);
    await desk.json(['sync']);
    expect(await seenOn(desk)).toMatchObject(WORK_OF_BOTH);

    await laptop.json(['sync']);
    expect(await laptop.issuers()).toEqual(['Bank', 'Forge', 'Forum', 'From the laptop']);
    await annotate(laptop, 'from the laptop', 'Written while waiting', 'Home');
    await desk.json(['sync']);
    expect((await seenOn(desk)).live['From the laptop'].note).toEqual(['Written while waiting']);

    await expectAllToHaveMet(desk, update(laptop), WORK_OF_BOTH);
  });

  test('status names the computer that needs the update, and is not amber for that alone', async () => {
    const { desk } = await syncing();
    await desk.json(['edit', 'forge', '--favourite', 'yes']);
    const report = await desk.json(['status']);
    expect(report).toMatchObject({
      level: 'safe',
      problems: [],
      sync: { paused: false, computers: [{ name: 'Laptop', needsUpdate: true }] },
    });

    // The old computer cannot take a copy of a new account off this disk.
    await add(desk, 'From the desk');
    expect(await desk.json(['status'])).toMatchObject({ level: 'attention', onThisDiskOnly: 1 });
  });

  test('a password changed on the updated computer loses nothing of the old one', async () => {
    const { desk, laptop, folder } = await syncing();
    await workOnBoth(desk, laptop);
    await desk.json(['passwd', '--new-password-file', passwordFile(NEW_PASSWORD)]);
    desk.password = NEW_PASSWORD;
    const acceptPassword = ['sync', '--from-password-file', passwordFile(NEW_PASSWORD)];
    const desksFiles = Object.entries(contentsOf(folder)).filter(([path]) => path.endsWith('-Desk.sparekey'));

    await add(laptop, 'After the change');
    expect((await laptop.run(acceptPassword)).status).toBe(1);
    expect(await laptop.issuers()).toContain('After the change');
    expect(contentsOf(folder)).toMatchObject(Object.fromEntries(desksFiles));

    await update(laptop).json(acceptPassword);
    expect((await laptop.run(['list'])).status).toBe(1);
    laptop.password = NEW_PASSWORD;
    const live = { ...WORK_OF_BOTH.live, 'After the change': { secret: account('After the change').secret } };
    await expectAllToHaveMet(desk, laptop, { ...WORK_OF_BOTH, live });
  });

  test('the update takes a snapshot that the old version opens, before it changes the vault', async () => {
    const { desk, laptop, computer } = await syncing();
    await add(desk, 'From the desk');
    // The old version's own snapshot must not stand in for it.
    const history = join(laptop.home, 'history');
    fs.rmSync(history, { recursive: true });
    const before = vaultOf(laptop);

    await update(laptop).json(['sync']);
    expect(await laptop.issuers()).toContain('From the desk');
    const old = computer();
    expect((await old.run(['verify', join(laptop.home, 'vault.sparekey')])).status).toBe(1);
    const snapshot = filesUnder(history).find((path) => before.equals(fs.readFileSync(path)));
    expect(snapshot).toBeDefined();
    await old.json(['restore', snapshot]);
    expect(await old.issuers()).toEqual(AT_FIRST);
  });

  test('a new computer joins a folder that both versions write to, and gets everything', async () => {
    const { desk, laptop, folder, computer } = await syncing();
    await workOnBoth(desk, laptop);
    const bought = computer(CLI);
    await bought.json(['sync', 'start', folder, '--name', 'Bought']);
    expect(await seenOn(bought)).toMatchObject(WORK_OF_BOTH);
  });
});

test('in a backup folder, neither version harms the files of the other, and a restore gives the work of both', async () => {
  const { desk, laptop, folder, computer } = await oldComputers();
  await desk.json(['folder', 'add', folder]);
  await laptop.json(['restore', folder]);
  await laptop.json(['folder', 'add', folder]);
  update(desk);

  for (const [writer, name] of [
    [desk, 'desk'],
    [laptop, 'laptop'],
  ]) {
    const before = contentsOf(folder);
    await add(writer, `From the ${name}`);
    await annotate(writer, 'forge', `Written on the ${name}`, name);
    expect(contentsOf(folder)).toMatchObject(before);
  }
  for (const writer of [desk, laptop]) {
    expect(await writer.json(['status'])).toMatchObject({
      unprotected: [],
      problems: [],
      destinations: [{ state: 'current', missing: [], damaged: [] }],
    });
  }

  const bought = computer(CLI);
  expect((await bought.json(['restore', folder])).warnings).toEqual([]);
  expect(await bought.issuers()).toEqual([...AT_FIRST, 'From the desk', 'From the laptop'].sort());
  expect((await seenOn(bought)).live.Forge).toMatchObject({
    groups: ['desk', 'laptop'],
    note: ['Written on the desk', 'Written on the laptop'],
  });

  // The old version must not pass its part off as the whole.
  expect((await computer().json(['restore', folder])).warnings).toContainEqual(
    expect.stringMatching(/newer/),
  );
});
