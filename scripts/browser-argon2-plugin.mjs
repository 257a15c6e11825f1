import { join } from 'node:path';

/** Gives a bundle for the browser the WebAssembly Argon2 in place of Node's. */
export const browserArgon2 = () => ({
  name: 'browser-argon2',
  resolveId: (id) =>
    id.endsWith('/base/argon2/argon2')
      ? join(import.meta.dirname, '../src/base/argon2/argon2-wasm.ts')
      : null,
});
