import { webcrypto } from 'node:crypto';

// Node 18 has no global Web Crypto, which the age and noble libraries expect. Entry points import this first.
if (!('crypto' in globalThis)) Object.defineProperty(globalThis, 'crypto', { value: webcrypto });
