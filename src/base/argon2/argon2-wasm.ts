// Argon2 in WebAssembly, on the calling thread. The rescue page is built with this file in place of argon2.ts.
import { argon2d, argon2id } from 'hash-wasm';
import { cannotDerive, KEY_BYTES, type Argon2Settings } from './argon2-shared';
import { OUT_OF_MEMORY, PART_MISSING, runtimeCause } from '../runtime-failure';

/** Takes neither an empty password nor version 1.0. */
export async function argon2(password: Uint8Array, settings: Argon2Settings): Promise<Uint8Array> {
  const { salt, memoryKib, passes, lanes, variant } = settings;
  const cost = { memorySize: memoryKib, iterations: passes, parallelism: lanes };
  try {
    const hash = variant === 'd' ? argon2d : argon2id;
    return await hash({ password, salt, ...cost, hashLength: KEY_BYTES, outputType: 'binary' });
  } catch (error) {
    // The library does not notice that its memory failed to grow, and then takes a view that is too long.
    const cause = error instanceof RangeError ? OUT_OF_MEMORY : runtimeCause(error);
    throw cannotDerive(cause ?? PART_MISSING, settings);
  }
}
