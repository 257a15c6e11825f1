import { freemem, totalmem } from 'node:os';
import { argon2, argon2Engine } from '../base/argon2/argon2';
import { isRefusal } from '../base/refusal';
import { t } from '../messages/english';
import { combine, failed, MEBIBYTE, ok, size, warning, type Finding } from './check';

/** At the cost of a real vault, so that it also proves that the memory can be had. */
export const KNOWN_ANSWER = {
  password: 'sparekey doctor',
  salt: 'sixteen-byte-sal',
  cost: { memoryKib: 256 * 1024, passes: 3, lanes: 4 },
  key: 'cfb44434e2e5deeec8c148deff2a5ec988de38a36bb8ab47920aef94b8ffbf0a',
};

const NEEDED = KNOWN_ANSWER.cost.memoryKib * 1024;
const FOR_THE_REST = 64 * MEBIBYTE;
const MEANWHILE = 'The recovery key opens a vault or backup without it.';

export interface Memory {
  /** All that this process may have. */
  limit: number;
  free: number;
}

export function thisMemory(): Memory {
  return { limit: Math.min(totalmem(), process.constrainedMemory() || Infinity), free: freemem() };
}

export async function checkKeyDerivation(
  platform: NodeJS.Platform,
  { limit, free }: Memory,
): Promise<Finding> {
  // Trying would get the process killed, with no report at all.
  if (limit < NEEDED + FOR_THE_REST) {
    return failed(
      `Checking a password takes ${size(NEEDED)} of memory, and Sparekey may have only ${size(limit)} in all.`,
      `Give this computer or container more memory. ${MEANWHILE}`,
    );
  }
  const derivation = await deriveKnownAnswer(platform);
  // macOS does not count its caches as free.
  if (platform === 'darwin' || free >= NEEDED) return derivation;
  const short = `Only ${size(free)} of memory is free, so unlocking may be slow or fail.`;
  return combine([derivation, warning(short, 'Close other programs.')]);
}

async function deriveKnownAnswer(platform: NodeJS.Platform): Promise<Finding> {
  const { password, salt, cost, key } = KNOWN_ANSWER;
  let engine: Awaited<ReturnType<typeof argon2Engine>>, derived: Uint8Array;
  const started = performance.now();
  try {
    engine = await argon2Engine();
    derived = await argon2(Buffer.from(password), { salt: Buffer.from(salt), ...cost });
  } catch (error) {
    const advice = isRefusal(error, 'runtime') ? t(error.reason) : `Install Sparekey again. ${MEANWHILE}`;
    return failed('Argon2id cannot run, so no password can be checked.', advice);
  }
  const name = `Argon2id (${engine === 'native' ? 'native' : 'WebAssembly'}, ${size(NEEDED)})`;
  if (Buffer.from(derived).toString('hex') !== key) {
    return failed(
      `${name} gave a wrong answer, so a right password may be refused.`,
      `Do not make a vault or change a password here. Install Sparekey again, and test this computer’s memory. ${MEANWHILE}`,
    );
  }
  const detail = `${name} gave the known answer in ${((performance.now() - started) / 1000).toFixed(1)} s.`;
  if (engine === 'native') return ok(detail);
  return warning(
    `${detail} The quicker native module did not load.`,
    platform === 'win32'
      ? 'For quicker unlocking, install the Microsoft Visual C++ Redistributable.'
      : 'For quicker unlocking, install Sparekey again, in the build for this processor.',
  );
}
