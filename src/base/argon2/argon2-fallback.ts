import { Worker } from 'node:worker_threads';
import type { Argon2Settings } from './argon2-shared';
import type { Job, Outcome } from './argon2-thread';
import script from './argon2-thread?script';
import { fromFailure } from '../refusal';

/** Each derivation has a thread of its own, since WebAssembly gives its memory back only when that ends. */
export function argon2InThread(password: Uint8Array, settings: Argon2Settings): Promise<Uint8Array> {
  // Copies, because a view takes its whole buffer along.
  const workerData: Job = {
    password: Uint8Array.from(password),
    settings: { ...settings, salt: Uint8Array.from(settings.salt) },
  };
  return new Promise((resolve, reject) => {
    let outcome: Outcome | undefined;
    new Worker(script, { eval: true, workerData, execArgv: [] })
      .on('message', (message: Outcome) => (outcome = message))
      .on('error', reject)
      .on('exit', () => {
        if (outcome && 'key' in outcome) resolve(outcome.key);
        else reject(outcome ? fromFailure(outcome.failure) : new Error('The thread ended early'));
      });
  });
}
