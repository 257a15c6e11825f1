// Argon2 (https://www.rfc-editor.org/rfc/rfc9106) in Node: native where that loads, and else in WebAssembly.
import { cannotDerive, KEY_BYTES, type Argon2Settings } from './argon2-shared';
import { isRefusal } from '../refusal';
import { PART_MISSING, runtimeCause } from '../runtime-failure';

export type { Argon2Settings } from './argon2-shared';

type Native = typeof import('@node-rs/argon2');

let native: Promise<Native | undefined> | undefined;

// It needs the Visual C++ runtime, which a clean Windows lacks, and is not built for every system.
const loadNative = (): Promise<Native | undefined> =>
  (native ??= import('@node-rs/argon2').catch(() => undefined));

export async function argon2Engine(): Promise<'native' | 'webassembly'> {
  return (await loadNative()) ? 'native' : 'webassembly';
}

/**
 * A 32-byte key, worked out off the main thread. Throws a RangeError for settings that Argon2 does not allow, and a
 * Refusal with code `runtime` when this computer cannot do it.
 */
export async function argon2(password: Uint8Array, settings: Argon2Settings): Promise<Uint8Array> {
  const { salt, memoryKib, passes, lanes } = settings;
  const whole = [memoryKib, passes, lanes].every((number) => Number.isInteger(number) && number > 0);
  if (!whole || salt.length < 8 || memoryKib < 8 * lanes) throw new RangeError('Not settings of Argon2');
  try {
    const library = await loadNative();
    if (library) return await natively(library, password, settings);
    return await (await import('./argon2-fallback')).argon2InThread(password, settings);
  } catch (error) {
    throw isRefusal(error, 'runtime') ? error : cannotDerive(runtimeCause(error) ?? PART_MISSING, settings);
  }
}

function natively({ hashRaw }: Native, password: Uint8Array, settings: Argon2Settings): Promise<Uint8Array> {
  const { salt, memoryKib, passes, lanes, variant, version } = settings;
  const cost = { memoryCost: memoryKib, timeCost: passes, parallelism: lanes };
  // The numbers of the library's const enums, which cannot be imported.
  const flavour: Record<string, number> = {
    algorithm: variant === 'd' ? 0 : 2,
    version: version === 0x10 ? 0 : 1,
  };
  return hashRaw(password, { salt, outputLen: KEY_BYTES, ...cost, ...flavour });
}
