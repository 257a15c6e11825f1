// Windows and macOS, with stand-ins for Electron's two modules.
import { afterEach, expect, test, vi } from 'vitest';
import { safeStorageKeyring } from '../../src/main/keyring/keyring-safe-storage';

const SECRET = '0123abcd';
const encrypt = (text) => Buffer.from(text).reverse();
const decrypt = (bytes) => Buffer.from(bytes).reverse().toString();

const blocking = () => ({
  isEncryptionAvailable: vi.fn(() => true),
  encryptString: vi.fn(encrypt),
  decryptString: vi.fn(decrypt),
});
const waiting = (changes) => ({
  ...blocking(),
  isAsyncEncryptionAvailable: async () => true,
  encryptStringAsync: async (text) => encrypt(text),
  decryptStringAsync: async (bytes) => ({ result: decrypt(bytes), shouldReEncrypt: false }),
  ...changes,
});
const touchId = (present) => ({
  canPromptTouchID: () => present,
  promptTouchID: vi.fn(async () => undefined),
});
// Windows has neither method.
const on = (platform, safeStorage, systemPreferences = platform === 'darwin' ? touchId(false) : {}) =>
  safeStorageKeyring({ platform, safeStorage, systemPreferences });
const trouble = (kind) => expect.objectContaining({ kind });

afterEach(() => vi.useRealTimers());

test.each(['win32', 'darwin'])('on %s a secret comes back without a blocking call', async (platform) => {
  const safeStorage = waiting();
  const keyring = on(platform, safeStorage);
  const receipt = await keyring.store('computer', SECRET);
  await keyring.confirmUser(receipt);
  expect(receipt).toBe(encrypt(SECRET).toString('base64'));
  expect(await keyring.read(receipt)).toBe(SECRET);
  for (const name of Object.keys(blocking())) expect(safeStorage[name]).not.toHaveBeenCalled();
});

test('an Electron with only blocking calls serves on Windows, and leaves the Keychain alone', async () => {
  const windows = on('win32', blocking());
  expect(await windows.read(await windows.store('computer', SECRET))).toBe(SECRET);
  const keychain = blocking();
  await expect(on('darwin', keychain).store('computer', SECRET)).rejects.toEqual(trouble('refused'));
  expect(keychain.isEncryptionAvailable).not.toHaveBeenCalled();
});

test('a refusal and a lost key are told apart, without the system’s own words', async () => {
  const denied = waiting({ isAsyncEncryptionAvailable: async () => false });
  await expect(on('darwin', denied).read('AA==')).rejects.toEqual(trouble('refused'));
  const reset = waiting({ decryptStringAsync: () => Promise.reject(new Error(SECRET)) });
  await expect(on('win32', reset).read('AA==')).rejects.toThrow(
    'The system could not decrypt Sparekey’s key. Enter your password.',
  );
});

test('a Keychain that never answers is given up on', async () => {
  vi.useFakeTimers();
  const stuck = waiting({ decryptStringAsync: () => new Promise(() => undefined) });
  const outcome = on('darwin', stuck)
    .read('AA==')
    .catch((error) => error);
  await vi.runAllTimersAsync();
  expect(await outcome).toEqual(trouble('silent'));
});

test('Touch ID is asked for if it was there when the key was stored, even with the lid closed', async () => {
  const receipt = await on('darwin', waiting(), touchId(true)).store('computer', SECRET);
  const lidClosed = touchId(false);
  const keyring = on('darwin', waiting(), lidClosed);
  expect(await keyring.read(receipt)).toBe(SECRET);
  await keyring.confirmUser(receipt);
  expect(lidClosed.promptTouchID).toHaveBeenCalledOnce();
  lidClosed.promptTouchID.mockRejectedValue(new Error('Canceled by user.'));
  await expect(keyring.confirmUser(receipt)).rejects.toEqual(trouble('unconfirmed'));
});
