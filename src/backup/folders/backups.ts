import { dirname, join, resolve } from 'node:path';
import { followLinks } from '../../base/disk/atomic-write';
import { onDisk } from '../../base/disk/disk-errors';
import { realPath } from '../../base/disk/real-path';
import { Refusal } from '../../base/refusal';
import { SerialQueue } from '../../base/serial-queue';
import { computerId } from '../../store/computer';
import type { Place } from '../../store/home';
import { recordOf } from '../../store/snapshots/thinning';
import type { VaultStore } from '../../store/vault-store';
import { writeVerified } from '../../store/verified-write';
import { difference } from '../../vault/accounts/difference';
import type { StoredAccount } from '../../vault/document';
import { countAccounts } from '../../vault/merge/tombstones';
import type { BackupSet } from './backup-set';
import { PAUSED, visitDestination } from './destination';
import { coverageOf, isAt, readLedger, updateLedger, type Destination, type Ledger } from './ledger';
import { checkOverwrite } from './overwrite';
import { isInsideHome, isWithin, placementOf, usablePlacement } from '../drives/drive';
import { removeRescuePage, withRescuePage } from './rescue-page';
import { whereabouts } from '../drives/reach';

const REMEMBERED_FILES = 10;

/** The backups of one unlocked vault outside the app's own folder. */
export class Backups {
  readonly #queue = new SerialQueue();

  constructor(
    private readonly store: VaultStore,
    private readonly place: Place,
    private readonly pausedFolder: () => Promise<string | undefined>,
  ) {}

  ledger(): Promise<Ledger> {
    return readLedger(this.place.home, this.store.document);
  }

  /** Gives every reachable folder the current state. With `audit`, also reads the older copies on this disk again. */
  catchUp({ audit = false } = {}): Promise<Ledger> {
    return this.#change(async (ledger) => {
      if (ledger.destinations.length === 0) return ledger;
      // Under the ledger's lock, so that a slower writer cannot put an older state after a newer one.
      await this.store.refresh();
      const { place, store } = this;
      const visit = {
        home: place.home,
        store,
        computerId: await computerId(place.home),
        now: place.clock(),
        paused: await this.pausedFolder(),
        audit,
      };
      const destinations = [...ledger.destinations];
      // Once more if the vault has changed meanwhile: a folder can give it back an account.
      for (let visited; visited !== store.file;) {
        visited = store.file;
        for (const [index, destination] of destinations.entries()) {
          if (audit || destination.kind === 'folder')
            destinations[index] = await visitDestination(destination, visit);
        }
      }
      return { ...ledger, destinations };
    });
  }

  /** For a folder that is known already, it looks afresh at what kind of drive it is on. */
  async addFolder(path: string): Promise<Ledger> {
    const folder = resolve(path);
    const placement = await usablePlacement(folder, this.place.home);
    await this.#change((ledger) => {
      const known = ledger.destinations.find((destination) => isAt(destination, folder));
      const added = {
        kind: 'folder' as const,
        folder,
        copies: [],
        ...known,
        ...placement,
        removable: undefined,
      };
      const destinations = known
        ? ledger.destinations.map((other) => (other === known ? added : other))
        : [...ledger.destinations, added];
      return { ...ledger, destinations, lost: undefined };
    });
    return this.catchUp();
  }

  /** The user's own choice for one of the backup folders. Throws if it cannot be carried out now. */
  async keepRescuePage(path: string, wanted: boolean): Promise<Ledger> {
    const folder = resolve(path);
    const isChosen = (destination: Destination): boolean =>
      destination.kind === 'folder' && isAt(destination, folder);
    const choose = async (destination: Destination): Promise<Destination> => {
      if (!isChosen(destination)) return destination;
      if (wanted) return { ...destination, wantsRescuePage: true };
      if (typeof (await whereabouts(destination, this.place.home)) === 'string')
        throw new Refusal(`${folder} is not connected; connect it, so that the page can be removed.`);
      await onDisk({ kind: 'couldNot.removeRescuePage', path: folder }, () => removeRescuePage(folder));
      return { ...destination, wantsRescuePage: false, hasRescuePage: undefined };
    };
    await this.#change(async (ledger) => {
      if (!ledger.destinations.some(isChosen))
        throw new Refusal(`${folder} is not one of the backup folders; check the list of them.`);
      return { ...ledger, destinations: await Promise.all(ledger.destinations.map(choose)) };
    });
    const ledger = await this.catchUp();
    if (!wanted || ledger.destinations.find(isChosen)?.hasRescuePage) return ledger;
    throw new Refusal(
      `The rescue page cannot be written to ${folder} now; it goes there with the next backup that can.`,
    );
  }

  /** Stops using and counting a destination. Its files stay. */
  forget(path: string): Promise<Ledger> {
    return this.#change((ledger) => {
      const destinations = ledger.destinations.filter((destination) => !isAt(destination, resolve(path)));
      if (destinations.length < ledger.destinations.length) return { ...ledger, destinations };
      throw new Refusal(`${resolve(path)} is not one of the backup destinations; check the list of them.`);
    });
  }

  /** Records the user's word that a destination's newest file, `name`, can be seen on their phone or on the web. */
  confirmSeenElsewhere(path: string, name: string): Promise<Ledger> {
    return this.#change((ledger) => {
      const seen = ledger.destinations.find((destination) => isAt(destination, path));
      if (!seen?.covers || seen.copies.find((copy) => copy.name === name)?.sha256 !== seen.covers.of)
        throw new Refusal('There is a newer backup by now; look for that one.');
      const confirmed = { ...seen, seenElsewhere: { ...seen.covers, at: this.place.clock() } };
      return {
        ...ledger,
        destinations: ledger.destinations.map((other) => (other === seen ? confirmed : other)),
      };
    });
  }

  /** Stops reporting the missing, damaged and altered files of the backup folders. */
  dismissFaults(): Promise<Ledger> {
    return this.#change((ledger) => ({
      ...ledger,
      destinations: ledger.destinations.map((destination) => ({
        ...destination,
        rescuePageChanged: undefined,
        copies: destination.copies.filter(
          ({ fault }) => destination.kind === 'file' || !fault || fault === 'not-downloaded',
        ),
      })),
    }));
  }

  /** Writes one verified backup and returns how many accounts it holds. See `checkOverwrite` for `replace`. */
  async writeFile(path: string, { replace = false } = {}): Promise<number> {
    await this.store.refresh();
    this.store.requireCurrentKeys();
    const [{ file }, { home }] = [this.store, this.place];
    const target = await onDisk({ kind: 'couldNot.write', path: resolve(path) }, () =>
      followLinks(resolve(path)),
    );
    const folder = dirname(target);
    const placement = await onDisk({ kind: 'couldNot.write', path: target }, async () => {
      const paused = await this.pausedFolder();
      if (paused !== undefined && isWithin(paused, await realPath(folder))) throw new Refusal(PAUSED);
      await checkOverwrite(target, file, home, replace);
      await writeVerified(target, file);
      return (await isInsideHome(folder, home)) ? undefined : placementOf(folder, home);
    });
    if (placement) {
      const at = this.place.clock();
      const copies = [await recordOf(target, file.bytes, at)];
      const beside = (await this.ledger().catch(() => undefined))?.destinations.filter(
        ({ realFolder }) => realFolder === placement.realFolder,
      );
      const record = await withRescuePage({
        kind: 'file',
        folder,
        copies,
        covers: coverageOf(file),
        verifiedAt: at,
        ...placement,
        wantsRescuePage: beside?.find(({ kind }) => kind === 'folder')?.wantsRescuePage,
        rescuePageChanged: beside?.find((earlier) => isAt(earlier, target))?.rescuePageChanged,
      });
      // The backup stands even if it cannot be recorded: a full home disk is just when one is wanted.
      await this.#change((ledger) => {
        const folders = ledger.destinations.filter(({ kind }) => kind === 'folder');
        const files = ledger.destinations.filter((other) => other.kind === 'file' && !isAt(other, target));
        return {
          ...ledger,
          destinations: [...folders, ...[record, ...files].slice(0, REMEMBERED_FILES)],
        };
      }).catch(() => undefined);
    }
    return countAccounts(file.document);
  }

  /**
   * Compares backups, opened with what the user typed, with the vault, and returns the accounts that they lack. The drill
   * is passed only if they lack none, are this vault's, and would outlive its folder.
   */
  async drill({ opened, path, names }: BackupSet): Promise<{ lacking: StoredAccount[]; passed: boolean }> {
    const { document } = this.store;
    const { lacking } = difference(opened.contents, document);
    const isOwn = (file: string): Promise<boolean> => isInsideHome(file, this.place.home).catch(() => false);
    const passed =
      lacking.length === 0 &&
      opened.keySets.some((set) => set.document.id === document.id) &&
      !(await Promise.all([path, ...names.map((name) => join(path, name))].map(isOwn))).includes(true);
    if (passed) await this.#change((ledger) => ({ ...ledger, drilledAt: this.place.clock() }));
    return { lacking, passed };
  }

  settled(): Promise<void> {
    return this.#queue.drained();
  }

  #change(change: (ledger: Ledger) => Ledger | Promise<Ledger>): Promise<Ledger> {
    return this.#queue.run(() => updateLedger(this.place.home, this.store.document, change));
  }
}
