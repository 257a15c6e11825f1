// The thread that argon2-fallback.ts starts.
import { parentPort, workerData } from 'node:worker_threads';
import { argon2d, argon2id } from '@noble/hashes/argon2.js';
import { cannotDerive, KEY_BYTES, type Argon2Settings } from './argon2-shared';
import { argon2 } from './argon2-wasm';
import { isRefusal, toFailure, type Failure } from '../refusal';
import { PART_MISSING, runtimeCause } from '../runtime-failure';

export interface Job {
  password: Uint8Array;
  settings: Argon2Settings;
}
export type Outcome = { key: Uint8Array } | { failure: Failure };

/** Many times slower, for what hash-wasm does not take: version 1.0, as in old KeePass files, and no password. */
function inJavaScript({ password, settings }: Job): Uint8Array {
  const { salt, memoryKib: m, passes: t, lanes: p, variant, version } = settings;
  const options = { m, t, p, version: version === 0x10 ? 0x10 : 0x13, dkLen: KEY_BYTES, maxmem: m * 1024 };
  return (variant === 'd' ? argon2d : argon2id)(password, salt, options);
}

async function work(job: Job): Promise<Outcome> {
  const { password, settings } = job;
  try {
    const rare = settings.version === 0x10 || password.length === 0;
    return { key: rare ? inJavaScript(job) : await argon2(password, settings) };
  } catch (error) {
    if (isRefusal(error, 'runtime')) return { failure: toFailure(error) };
    return { failure: toFailure(cannotDerive(runtimeCause(error) ?? PART_MISSING, settings)) };
  }
}

void work(workerData as Job).then((outcome) => parentPort?.postMessage(outcome));
