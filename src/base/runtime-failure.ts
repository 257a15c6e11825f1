// Failures of the computer or of the installation. They say nothing about a password or a file.
import type { MessageOf } from '../messages/message';

export const OUT_OF_MEMORY = { kind: 'runtime.outOfMemory' } as const;
export const PART_MISSING = { kind: 'runtime.partMissing' } as const;
export const NO_WEBASSEMBLY = { kind: 'runtime.noWebAssembly' } as const;
export const NO_CRYPTOGRAPHY = { kind: 'runtime.noCryptography' } as const;

export type RuntimeCause = MessageOf<
  'runtime.outOfMemory' | 'runtime.partMissing' | 'runtime.noWebAssembly' | 'runtime.noCryptography'
>;

/** Each with the codes and messages by which V8, Firefox, Safari, Node and OpenSSL report it. */
const SIGNS: [cause: RuntimeCause, sign: RegExp][] = [
  [OUT_OF_MEMORY, /^(ENOMEM|ERR_MEMORY_ALLOCATION_FAILED|ERR_WORKER_OUT_OF_MEMORY|ERR_WORKER_INIT_FAILED) /],
  [OUT_OF_MEMORY, /^\S* (RangeError|InternalError): .*(allocation failed|out of memory|not allocate)/i],
  [OUT_OF_MEMORY, /^\S* (out of memory|Error: Memory allocation error|Error: .*malloc failure)/],
  [PART_MISSING, /^(MODULE_NOT_FOUND|ERR_MODULE_NOT_FOUND|ERR_DLOPEN_FAILED) /],
  [NO_WEBASSEMBLY, /^\S* (ReferenceError: .*WebAssembly|Error: WebAssembly is not supported)/],
  [NO_CRYPTOGRAPHY, /^(ERR_OSSL_EVP_UNSUPPORTED|ERR_CRYPTO_UNKNOWN_CIPHER|ERR_NO_CRYPTO) /],
];

/** The message for the user, if the error is such a failure. */
export function runtimeCause(error: unknown): RuntimeCause | undefined {
  const code = typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : '';
  // Only a script that does not compile has its own name before the error's.
  if (error instanceof SyntaxError && /^[^\n]*\.cjs:\d+\n/.test(error.stack ?? '')) return PART_MISSING;
  const text =
    error instanceof Error ? `${error.name}: ${error.message}` : typeof error === 'string' && error;
  return text ? SIGNS.find(([, sign]) => sign.test(`${code} ${text.slice(0, 200)}`))?.[0] : undefined;
}
