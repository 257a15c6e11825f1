import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LiveSync } from '../../src/main/session/live-sync';
import { startSync } from '../../src/restore/join';
import { filesUnder, scratch } from '../support/scratch';
import { makeVault, numbered } from '../support/vaults';

/** `idle` settles when the looks that follow the start have all ended. */
async function following(beforeStart = () => undefined) {
  const [{ vault, home }, folder] = [await makeVault(numbered(2)), scratch()];
  await startSync(vault, folder, 'Laptop');
  const stamps = () => [home, folder].flatMap(filesUnder).map((path) => [path, fs.statSync(path).mtimeMs]);
  const before = stamps();
  const run = vi.spyOn(vault.sync, 'run');
  beforeStart(run);
  const idle = new Promise((resolve) =>
    vi.spyOn(vault.sync, 'forgetCredentials').mockImplementation(resolve),
  );
  const reactions = { backUp: vi.fn(), report: vi.fn(), arrived: vi.fn(), warn: vi.fn(), failed: vi.fn() };
  const live = new LiveSync(vault, reactions);
  onTestFinished(() => live.close());
  live.noteReported(vault.sync.report);
  return { live, run, idle, reactions, stamps, before };
}

test('a look at an unchanged folder writes nothing and tells the window nothing', async () => {
  const { run, idle, reactions, stamps, before } = await following();
  await idle;
  expect(run).toHaveBeenCalledOnce();
  for (const reaction of Object.values(reactions)) expect(reaction).not.toHaveBeenCalled();
  expect(stamps()).toEqual(before);
});

test('looks do not queue up behind one that hangs', async () => {
  let release;
  const hanging = new Promise((resolve) => (release = resolve));
  const { live, run, idle } = await following((spy) => spy.mockReturnValueOnce(hanging));
  for (let poll = 0; poll < 50; poll++) live.look();
  expect(run).toHaveBeenCalledOnce();
  release();
  await idle;
  expect(run).toHaveBeenCalledTimes(2);
});
