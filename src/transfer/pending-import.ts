import { asRefusal, Refusal } from '../base/refusal';
import { SerialQueue } from '../base/serial-queue';
import { pictureKind } from '../qr/picture-kind';
import type { Arrival } from '../vault/import';
import { isAgeFile } from '../vault/age';
import type { VaultStore } from '../store/vault-store';
import { openWithKey } from '../vault/vault-file';
import {
  importInto,
  missingCodes,
  planImport,
  remarksOn,
  withNamedWarnings,
  type Found,
  type ImportResult,
  type Remarks,
} from './found';
import { foundInBackup, type OnPage } from './read-source';

export interface Input {
  name: string;
  load: () => Promise<Uint8Array>;
}

interface Source {
  id: number;
  name: string;
  picture: boolean;
  outcome: { found: Found } | { refusal: Refusal; lockedBytes?: Uint8Array };
}

export interface Progress {
  name: string;
  done: number;
  total: number;
  page?: [current: number, pages: number];
}

/** An import as the user sees it before saving. Holds no secret. */
export interface ImportPreview extends Remarks {
  arrivals: Arrival[];
  /** Sentences on the codes of a Google export that have not come yet. */
  missing: string[];
  formats: string[];
  needPassword: { id: number; name: string; problem: string | null }[];
  unreadable: { id: number; name: string; problem: string }[];
  fromPictures: boolean;
}

export type Read = (bytes: Uint8Array, password: string | undefined, onPage: OnPage) => Promise<Found>;

/** Collects inputs, in any order and from anywhere, until the user saves or discards them. */
export class PendingImport {
  readonly #queue = new SerialQueue();
  readonly #sources: Source[] = [];
  #discarded = false;

  constructor(
    private readonly store: VaultStore,
    private readonly read: Read,
    private readonly onProgress: (progress: Progress) => void,
  ) {}

  /** `before` and `after` count inputs of the same batch that come in other calls. */
  add(inputs: readonly Input[], before = 0, after = 0): Promise<void> {
    return this.#work(async () => {
      for (const [index, { name, load }] of inputs.entries()) {
        const progress = { name, done: before + index, total: before + inputs.length + after };
        this.#report(progress);
        const id = this.#sources.length;
        try {
          const bytes = await load();
          const outcome = await this.#open(bytes, undefined, progress);
          this.#sources.push({ id, name, picture: pictureKind(bytes) !== undefined, outcome });
        } catch (error) {
          this.#sources.push({ id, name, picture: false, outcome: { refusal: asRefusal(error) } });
        }
      }
    });
  }

  /** For what was read elsewhere: the screen, the camera. */
  addFound(name: string, found: Found): Promise<void> {
    return this.#work(() => {
      this.#sources.push({ id: this.#sources.length, name, picture: false, outcome: { found } });
      return Promise.resolve();
    });
  }

  givePassword(id: number, password: string): Promise<void> {
    return this.#work(async () => {
      const source = this.#sources[id];
      if (!source || !('refusal' in source.outcome) || !source.outcome.lockedBytes) return;
      const progress = { name: source.name, done: 0, total: 1 };
      this.#report(progress);
      source.outcome = await this.#open(source.outcome.lockedBytes, password, progress);
    });
  }

  /** Null while nothing has been added. */
  preview(now: number): ImportPreview | null {
    if (this.#discarded || this.#sources.length === 0) return null;
    const found = this.found();
    const missing = missingCodes(found);
    const { skipped, warnings } = remarksOn(found);
    const refused = this.#sources.flatMap(({ id, name, outcome }) =>
      'found' in outcome ? [] : [{ id, name, ...outcome }],
    );
    const plan = planImport(this.store.document, found, now);
    return {
      arrivals: plan.arrivals,
      skipped,
      warnings: [...warnings.filter((warning) => !missing.includes(warning)), ...plan.warnings],
      missing,
      formats: [...new Set(found.map(({ format }) => format))],
      needPassword: refused
        .filter(({ lockedBytes }) => lockedBytes)
        .map(({ id, name, refusal }) => ({
          id,
          name,
          problem: refusal.code === 'wrong-password' ? refusal.message : null,
        })),
      unreadable: refused
        .filter(({ lockedBytes }) => !lockedBytes)
        .map(({ id, name, refusal }) => ({ id, name, problem: refusal.message })),
      fromPictures: this.#sources.some(({ picture, outcome }) => picture && 'found' in outcome),
    };
  }

  commit(): Promise<ImportResult> {
    return this.#work(() => importInto(this.store, this.found()));
  }

  discard(): void {
    this.#discarded = true;
    this.#sources.length = 0;
  }

  found(): Found[] {
    return this.#sources.flatMap(({ name, outcome }) => {
      if (!('found' in outcome)) return [];
      return [this.#sources.length > 1 ? withNamedWarnings(outcome.found, name) : outcome.found];
    });
  }

  async #open(
    bytes: Uint8Array,
    password: string | undefined,
    progress: Progress,
  ): Promise<Source['outcome']> {
    try {
      const own = isAgeFile(bytes) ? await openWithKey(bytes, this.store.file.passwordKey) : undefined;
      if (own) return { found: foundInBackup(own.document) };
      this.#stopIfDiscarded();
      return { found: await this.read(bytes, password, (...page) => this.#report({ ...progress, page })) };
    } catch (error) {
      const refusal = asRefusal(error);
      const locked = refusal.code === 'password-needed' || refusal.code === 'wrong-password';
      return locked ? { refusal, lockedBytes: bytes } : { refusal };
    }
  }

  #report(progress: Progress): void {
    this.#stopIfDiscarded();
    this.onProgress(progress);
  }

  #work<T>(task: () => Promise<T>): Promise<T> {
    return this.#queue.run(async () => {
      this.#stopIfDiscarded();
      const result = await task();
      this.#stopIfDiscarded();
      return result;
    });
  }

  #stopIfDiscarded(): void {
    if (this.#discarded) throw new Refusal('The import was cancelled.', 'cancelled');
  }
}
