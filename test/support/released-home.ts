import fs from 'node:fs';
import { join } from 'node:path';
import { filesUnder, fixture, readJson, scratch } from './scratch';
import { minuteByMinute, stagedComputer } from './staged';

/** A scratch copy of a frozen folder, with its own path wherever the JSON files say `{root}`. */
function thaw(name) {
  const root = scratch();
  fs.cpSync(fixture(name), root, { recursive: true });
  const withRoot = (_key, value) => {
    if (typeof value !== 'string') return value;
    return value.startsWith('{root}')
      ? join(root, value.slice('{root}'.length))
      : value.replaceAll('{root}', root);
  };
  for (const path of filesUnder(root).filter((file) => file.endsWith('.json'))) {
    const text = fs.readFileSync(path, 'utf8');
    if (text.includes('{root}')) fs.writeFileSync(path, JSON.stringify(JSON.parse(text, withRoot)));
  }
  return { root, expected: readJson(join(root, 'expected.json')) };
}

/** A scratch copy of the data folder that version 0.1.0 wrote, with its backups and what is expected of it. */
export function releasedHome() {
  const { root, expected } = thaw('home-version-1');
  return {
    home: join(root, 'home'),
    backupFolder: join(root, 'backups'),
    byHand: join(root, 'by-hand', 'spare.sparekey'),
    expected,
  };
}

/**
 * A scratch copy of all that version 0.2.0 wrote. `desk`, `laptop` and `attic` each have a `home`, a `password` and what
 * is `expected` of them. They run the checkout's command line as the very computers that they were, on the same day.
 */
export function computersOfRelease2() {
  const { root, expected } = thaw('home-version-2');
  const clock = minuteByMinute(expected.now);
  const computers = Object.entries(expected.computers).map(([name, own]) => [
    name,
    stagedComputer({
      home: join(root, name),
      identity: `/computers/${name}`,
      password: own.password,
      clock,
      expected: own,
    }),
  ]);
  return { ...Object.fromEntries(computers), path: (...names) => join(root, ...names), clock, expected };
}
