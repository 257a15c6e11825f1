import { freemem, totalmem } from 'node:os';
import { argon2, argon2Engine } from '../base/argon2/argon2';
import { isRefusal } from '../base/refusal';
import { combine, failed, MEBIBYTE, ok, paragraph, size, toTenths, warning, type Finding } from './check';

/** At the cost of a real vault, so that it also proves that the memory can be had. */
export const KNOWN_ANSWER = {
  password: 'sparekey doctor',
  salt: 'sixteen-byte-sal',
  cost: { memoryKib: 256 * 1024, passes: 3, lanes: 4 },
  key: 'cfb44434e2e5deeec8c148deff2a5ec988de38a36bb8ab47920aef94b8ffbf0a',
};

const NEEDED = KNOWN_ANSWER.cost.memoryKib * 1024;
const FOR_THE_REST = 64 * MEBIBYTE;
const MEANWHILE = 'doctor.derivation.useRecoveryKey';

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
      { kind: 'doctor.derivation.tooLittleMemory', needed: size(NEEDED), limit: size(limit) },
      'doctor.derivation.giveMemory',
      MEANWHILE,
    );
  }
  const derivation = await deriveKnownAnswer(platform);
  // macOS does not count its caches as free.
  if (platform === 'darwin' || free >= NEEDED) return derivation;
  const short = { kind: 'doctor.derivation.littleFreeMemory', free: size(free) } as const;
  return combine(derivation, warning(short, 'doctor.derivation.closePrograms'));
}

async function deriveKnownAnswer(platform: NodeJS.Platform): Promise<Finding> {
  const { password, salt, cost, key } = KNOWN_ANSWER;
  let engine: Awaited<ReturnType<typeof argon2Engine>>, derived: Uint8Array;
  const started = performance.now();
  try {
    engine = await argon2Engine();
    derived = await argon2(Buffer.from(password), { salt: Buffer.from(salt), ...cost });
  } catch (error) {
    const advice = isRefusal(error, 'runtime')
      ? error.reason
      : paragraph('doctor.derivation.reinstall', MEANWHILE);
    return failed('doctor.derivation.cannotRun', advice);
  }
  const name = {
    kind: 'doctor.derivation.name',
    isNative: engine === 'native',
    memory: size(NEEDED),
  } as const;
  if (Buffer.from(derived).toString('hex') !== key) {
    return failed({ kind: 'doctor.derivation.wrongAnswer', name }, 'doctor.derivation.distrust', MEANWHILE);
  }
  const seconds = toTenths((performance.now() - started) / 1000);
  const detail = { kind: 'doctor.derivation.rightAnswer', name, seconds } as const;
  if (engine === 'native') return ok(detail);
  return warning(
    paragraph(detail, 'doctor.derivation.notNative'),
    platform === 'win32' ? 'doctor.derivation.installRedistributable' : 'doctor.derivation.installNative',
  );
}
