// A backup that the user asks for by hand.
import { dirname, resolve } from 'node:path';
import { followLinks } from '../../base/disk/atomic-write';
import { onDisk } from '../../base/disk/disk-errors';
import { realPath } from '../../base/disk/real-path';
import { Refusal } from '../../base/refusal';
import type { Device } from '../../store/home';
import { copyRecord } from '../../store/snapshots/thinning';
import type { VaultStore } from '../../store/vault-store';
import { writeVerified } from '../../store/verified-write';
import { countAccounts } from '../../vault/merge/tombstones';
import { driveOf, isInsideHome } from '../drives/drive';
import { pauseIn, type Backups, type SyncFolder } from './backups';
import { coverageOf, isAt, type Destination } from './ledger';
import { checkOverwrite } from './overwrite';
import { withRescuePage } from './rescue-page';

const REMEMBERED_FILES = 10;

interface Vault {
  device: Device;
  store: VaultStore;
  backups: Backups;
  sync: { folder(): Promise<SyncFolder | undefined> };
}

/** Writes one verified backup and returns how many accounts it holds. See `checkOverwrite` for `replace`. */
export async function writeBackupFile(
  { device: { home, clock }, store, backups, sync }: Vault,
  path: string,
  { replace = false } = {},
): Promise<number> {
  await store.refresh();
  store.requireCurrentKeys();
  const { file } = store;
  const target = await onDisk({ kind: 'couldNot.write', path: resolve(path) }, () =>
    followLinks(resolve(path)),
  );
  const folder = dirname(target);
  const drive = await onDisk({ kind: 'couldNot.write', path: target }, async () => {
    const pause = pauseIn(await sync.folder(), await realPath(folder));
    if (pause) throw new Refusal(pause);
    await checkOverwrite(target, file, home, replace);
    await writeVerified(target, file);
    return (await isInsideHome(folder, home)) ? undefined : driveOf(folder, home);
  });
  if (!drive) return countAccounts(file.document);

  const at = clock();
  const beside = (await backups.ledger().catch(() => undefined))?.destinations.filter(
    ({ realFolder }) => realFolder === drive.realFolder,
  );
  const record = await withRescuePage({
    kind: 'file',
    folder,
    copies: [await copyRecord(target, file.bytes, at)],
    covers: coverageOf(file),
    verifiedAt: at,
    ...drive,
    wantsRescuePage: beside?.find(({ kind }) => kind === 'folder')?.wantsRescuePage,
    rescuePageChanged: beside?.find((earlier) => isAt(earlier, target))?.rescuePageChanged,
  });
  const withRecord = (known: Destination[]): Destination[] => [
    ...known.filter(({ kind }) => kind === 'folder'),
    ...[record, ...known.filter((other) => other.kind === 'file' && !isAt(other, target))].slice(
      0,
      REMEMBERED_FILES,
    ),
  ];
  // The backup stands even if it cannot be recorded: a full home disk is just when one is wanted.
  await backups
    .change((ledger) => ({ ...ledger, destinations: withRecord(ledger.destinations) }))
    .catch(() => undefined);
  return countAccounts(file.document);
}
