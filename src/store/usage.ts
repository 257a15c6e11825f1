import { join } from 'node:path';
import * as z from 'zod';
import { DAY } from '../base/clock';
import { SerialQueue } from '../base/serial-queue';
import { readState, writeState } from '../base/disk/state-file';
import { counterOf } from '../vault/accounts/counter';
import type { StoredAccount } from '../vault/document';
import { fingerprintsOf, keyFingerprint } from './fingerprint';

const HALF_LIFE = 30 * DAY;
const usageShape = z.record(
  z.string(),
  z.object({ weight: z.number(), at: z.number(), counter: z.number().optional() }),
);

/**
 * How much each account is used, and the counter of the HOTP code that was copied last. Kept outside the vault, so
 * that copying a code sets off no backup.
 */
export class Usage {
  readonly #queue = new SerialQueue();

  private readonly records: z.infer<typeof usageShape> = {};

  private constructor(private readonly path: string) {}

  static async load(home: string): Promise<Usage> {
    const usage = new Usage(join(home, 'usage.json'));
    await usage.refresh();
    return usage;
  }

  /** Takes in what the command line has recorded meanwhile. */
  async refresh(): Promise<void> {
    const stored = await readState(this.path, usageShape).catch(() => undefined);
    for (const [fingerprint, record] of Object.entries(stored ?? {}))
      if (record.at > (this.records[fingerprint]?.at ?? -Infinity)) this.records[fingerprint] = record;
  }

  /** The number of uses, with older ones counting less. */
  weightOf(account: StoredAccount, now: number): number {
    const record = fingerprintsOf(account)
      .map((fingerprint) => this.records[fingerprint])
      .find(Boolean);
    return record ? record.weight * 0.5 ** (Math.max(0, now - record.at) / HALF_LIFE) : 0;
  }

  /** Whether the account is an HOTP one whose present code, or a later one, has been copied on this computer. */
  isCodeUsed(account: StoredAccount): boolean {
    if (account.type !== 'hotp') return false;
    return fingerprintsOf(account).some(
      (fingerprint) => (this.records[fingerprint]?.counter ?? -1) >= account.counter,
    );
  }

  /** Waits until all that was recorded is on the disk, or has failed to get there. */
  settled(): Promise<void> {
    return this.#queue.drained();
  }

  /** Returns the new weight. Failing to store it is no reason to withhold a code. */
  record(account: StoredAccount, now: number): number {
    const weight = this.weightOf(account, now) + 1;
    const fingerprint = keyFingerprint(account);
    // Later than the record that it replaces, even if the clock has gone back.
    const at = Math.max(now, (this.records[fingerprint]?.at ?? 0) + 1);
    this.records[fingerprint] = { weight, at, counter: counterOf(account) };
    this.#queue
      .run(() => this.refresh().then(() => writeState(this.path, this.records)))
      .catch(() => undefined);
    return weight;
  }
}
