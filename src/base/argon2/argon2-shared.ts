import { Refusal } from '../refusal';
import type { RuntimeCause } from '../runtime-failure';

export const KEY_BYTES = 32;

export interface Argon2Settings {
  salt: Uint8Array;
  memoryKib: number;
  passes: number;
  lanes: number;
  /** Argon2id unless given. */
  variant?: 'd' | 'id';
  /** 1.3 unless this is 0x10. */
  version?: number;
}

export function cannotDerive(cause: RuntimeCause, { memoryKib }: Argon2Settings): Refusal {
  if (cause.kind === 'runtime.outOfMemory')
    return new Refusal(
      { kind: 'runtime.outOfMemoryForPassword', mebibytes: Math.ceil(memoryKib / 1024) },
      'runtime',
    );
  if (cause.kind === 'runtime.noWebAssembly')
    return new Refusal({ kind: 'runtime.noWebAssemblyForPassword' }, 'runtime');
  return new Refusal(cause, 'runtime');
}
