import fs from 'node:fs';
import { join } from 'node:path';
import { fixture, scratch } from './scratch';

const FROZEN = fixture('home-version-1');
const PLACEHOLDER = '{root}';

const readWithRoot = (path, root) =>
  JSON.parse(fs.readFileSync(path, 'utf8'), (_key, value) =>
    typeof value === 'string' && value.startsWith(PLACEHOLDER)
      ? join(root, value.slice(PLACEHOLDER.length))
      : value,
  );

/** A scratch copy of the data folder that version 0.1.0 wrote, with its backups and what is expected of it. */
export function releasedHome() {
  const root = scratch();
  fs.cpSync(FROZEN, root, { recursive: true });
  const home = join(root, 'home');
  const ledger = join(home, 'backups.json');
  fs.writeFileSync(ledger, JSON.stringify(readWithRoot(ledger, root)));
  return {
    home,
    backupFolder: join(root, 'backups'),
    byHand: join(root, 'by-hand', 'spare.sparekey'),
    expected: readWithRoot(join(root, 'expected.json'), root),
  };
}
