import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeUri } from '../../src/otp/write-uri';
import { Usage } from '../../src/store/usage';
import { Move } from '../../src/export/new-phone/move';
import { UnlockedVault } from '../../src/unlock/unlocked-vault';
import { commandLine, passwordFile } from '../support/cli';
import { releasedHome } from '../support/released-home';
import { filesUnder, fixture, readJson, scratchFile } from '../support/scratch';
import { account } from '../support/vaults';

const RECORDED = readJson(fixture('home-version-1', 'expected.json'));

function released() {
  const copy = releasedHome();
  return { ...copy, cli: commandLine(copy.home, copy.expected.password) };
}

const unlock = (home, credential = RECORDED.password) =>
  UnlockedVault.unlock({ home, clock: Date.now }, credential);
const byId = (accounts) => Object.fromEntries(accounts.map((held) => [held.id, held]));
const codesOf = (cli) => cli.json(['code', '--at', String(RECORDED.codesAt)]);

/** What the window shows of the state files, which no command prints. */
async function expectUsageAndMove(home, addedSince = []) {
  const { store } = await unlock(home);
  const usage = await Usage.load(home);
  for (const [id, weight] of Object.entries(RECORDED.usage.weights)) {
    expect(usage.weightOf(byId(store.document.accounts)[id], RECORDED.usage.at)).toBeCloseTo(weight);
  }
  const added = store.document.accounts
    .filter(({ issuer }) => addedSince.includes(issuer))
    .map(({ id }) => id);
  const left = [...RECORDED.move.left, ...added];
  expect(await new Move(store, home).progress()).toMatchObject({ ...RECORDED.move, left });
}

describe('a data folder of version 0.1.0', () => {
  test.each(['password', 'recoveryKey'])('opens whole with its %s', async (credential) => {
    const { store } = await unlock(released().home, RECORDED[credential]);
    expect(store.document.accounts).toHaveLength(RECORDED.accounts.length);
    expect(byId(store.document.accounts)).toMatchObject(byId(RECORDED.accounts));
  });

  test.each(['earlierPassword', 'earlierRecoveryKey'])('does not open with its %s', async (credential) => {
    expect((await commandLine(released().home, RECORDED[credential]).run(['list'])).status).toBe(1);
  });

  test('has no snapshot or backup that does not open', async () => {
    const { home, backupFolder, byHand } = released();
    const [earlier, current] = [RECORDED.earlierPassword, RECORDED.password].map((password) =>
      commandLine(undefined, password),
    );
    for (const path of [...filesUnder(join(home, 'history')), ...filesUnder(backupFolder), byHand]) {
      const opens = async (cli) => (await cli.run(['verify', path])).status === 0;
      expect((await opens(earlier)) || (await opens(current)), path).toBe(true);
    }
  });

  test.each(Object.keys(RECORDED.output))('%s still gives every field', async (name) => {
    const { home, cli, expected } = released();
    const { args, credential, json } = expected.output[name];
    const given =
      args[0] === 'drill'
        ? await cli.json([...args, '--from-password-file', passwordFile(expected[credential])])
        : await commandLine(home, expected[credential]).json(args);
    for (const destination of json.destinations ?? []) destination.verifiedAt = expect.any(Number);
    expect(given).toMatchObject(json);
  });

  test('keeps its usage weights and the progress of its move', () => expectUsageAndMove(released().home));

  test('keeps its clock correction', async () => {
    const { cli, expected } = released();
    const clock = scratchFile(
      `Date.now = () => ${(expected.codesAt - expected.clockCorrection) * 1000};`,
      'clock.cjs',
    );
    expect(await cli.json(['code'], { nodeOptions: ['--require', clock] })).toMatchObject(expected.codes);
  });

  test('takes a save, backs it up, and loses nothing by it', async () => {
    const { home, cli, backupFolder, byHand, expected } = released();
    const before = filesUnder(backupFolder);
    const imported = await cli.json(['import', scratchFile(writeUri(account(9)))]);
    expect(imported).toMatchObject({ added: 1 });

    const written = filesUnder(backupFolder).filter((path) => !before.includes(path));
    expect(written).toHaveLength(1);
    expect(before.filter((path) => !fs.existsSync(path))).toEqual([]);
    for (const credential of [expected.password, expected.recoveryKey]) {
      const elsewhere = commandLine(undefined, credential);
      await elsewhere.json(['restore', written[0]]);
      const codes = await codesOf(elsewhere);
      expect(codes).toHaveLength(expected.codes.length + 1);
      expect(codes).toEqual(
        expect.arrayContaining(expected.codes.map((code) => expect.objectContaining(code))),
      );
    }

    expect(await cli.json(['status'])).toMatchObject({
      unprotected: [],
      drilledAt: expected.drilledAt,
      destinations: [{ path: backupFolder, state: 'current', missing: [], damaged: [] }, { path: byHand }],
    });
    expect(byId((await unlock(home)).store.document.accounts)).toMatchObject(byId(expected.accounts));
  });

  test('keeps its usage weights and its move through a save', async () => {
    const { home, cli } = released();
    await cli.json(['import', scratchFile(writeUri(account(9)))]);
    await expectUsageAndMove(home, [account(9).issuer]);
  });
});
