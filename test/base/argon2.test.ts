import { hashRaw } from '@node-rs/argon2';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { argon2 } from '../../src/base/argon2/argon2';
import { argon2InThread } from '../../src/base/argon2/argon2-fallback';

const hex = (bytes) => Buffer.from(bytes).toString('hex');

test('the fallback gives the native keys, whatever the variant, version, cost and password', async () => {
  const cases = fc.record({
    password: fc.oneof(fc.uint8Array({ maxLength: 200, size: 'max' }), fc.constant(new Uint8Array())),
    salt: fc.uint8Array({ minLength: 8, maxLength: 64, size: 'max' }),
    memoryKib: fc.integer({ min: 64, max: 2100 }),
    passes: fc.integer({ min: 1, max: 4 }),
    lanes: fc.integer({ min: 1, max: 8 }),
    variant: fc.constantFrom('d', 'id', undefined),
    version: fc.constantFrom(0x10, 0x13, undefined),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ password, ...settings }) => {
      const native = await hashRaw(password, {
        salt: settings.salt,
        memoryCost: settings.memoryKib,
        timeCost: settings.passes,
        parallelism: settings.lanes,
        algorithm: settings.variant === 'd' ? 0 : 2,
        version: settings.version === 0x10 ? 0 : 1,
        outputLen: 32,
      });
      expect(hex(await argon2InThread(password, settings))).toBe(hex(native));
      expect(hex(await argon2(password, settings))).toBe(hex(native));
    }),
    { seed: 9106, numRuns: 30 },
  );
});

test('settings that Argon2 does not allow are not taken for a failure of this computer', async () => {
  const good = { salt: new Uint8Array(16), memoryKib: 64, passes: 1, lanes: 1 };
  for (const bad of [{ salt: new Uint8Array(4) }, { memoryKib: 7 }, { passes: 1.5 }, { lanes: NaN }])
    await expect(argon2(new Uint8Array(1), { ...good, ...bad })).rejects.toThrow(RangeError);
});
