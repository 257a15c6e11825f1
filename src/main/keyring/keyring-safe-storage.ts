// The Keychain of macOS and the data protection of Windows. They encrypt a secret for Sparekey to keep as its receipt.
import type { SafeStorage, SystemPreferences } from 'electron';
import { KeyringTrouble, type Keyring } from '../../unlock/keyring/keyring';
import { t } from '../text';

// Long enough to answer the Keychain's own dialog.
const ANSWER_TIMEOUT = 60_000;
const WITH_TOUCH_ID = 'touch-id:';

/** All that older versions of Electron have. */
interface Blocking {
  isEncryptionAvailable(): boolean;
  encryptString(secret: string): Buffer;
  decryptString(encrypted: Buffer): string;
}
type Waiting = Pick<SafeStorage, 'isAsyncEncryptionAvailable' | 'encryptStringAsync' | 'decryptStringAsync'>;

interface System {
  platform: NodeJS.Platform;
  safeStorage: Blocking | Waiting;
  systemPreferences: Pick<SystemPreferences, 'canPromptTouchID' | 'promptTouchID'>;
}

interface Cipher {
  available: () => boolean | Promise<boolean>;
  encrypt: (secret: string) => Buffer | Promise<Buffer>;
  decrypt: (encrypted: Buffer) => string | Promise<string>;
}

function cipherOf({ platform, safeStorage }: System): Cipher {
  if ('encryptStringAsync' in safeStorage) {
    return {
      available: () => safeStorage.isAsyncEncryptionAvailable(),
      encrypt: (secret) => safeStorage.encryptStringAsync(secret),
      decrypt: async (encrypted) => (await safeStorage.decryptStringAsync(encrypted)).result,
    };
  }
  return {
    // The Keychain would stop the whole app for its dialog. Windows shows none.
    available: () => platform === 'win32' && safeStorage.isEncryptionAvailable(),
    encrypt: (secret) => safeStorage.encryptString(secret),
    decrypt: (encrypted) => safeStorage.decryptString(encrypted),
  };
}

export function safeStorageKeyring(system: System): Keyring {
  const { platform, systemPreferences } = system;
  const cipher = cipherOf(system);

  function inTime<T>(work: () => T | Promise<T>, failure: 'refused' | 'undecryptable'): Promise<T> {
    const attempt = async (): Promise<T> => {
      try {
        if (await cipher.available()) return await work();
      } catch {
        throw new KeyringTrouble(failure);
      }
      throw new KeyringTrouble('refused');
    };
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_resolve, reject) => {
      timer = setTimeout(() => reject(new KeyringTrouble('silent')), ANSWER_TIMEOUT);
    });
    return Promise.race([attempt(), silence]).finally(() => clearTimeout(timer));
  }

  return {
    async store(_computerId, secret) {
      const encrypted = await inTime(() => cipher.encrypt(secret), 'refused');
      // Noted now, or closing a laptop's lid would be a way around it.
      const touchId = platform === 'darwin' && systemPreferences.canPromptTouchID();
      return (touchId ? WITH_TOUCH_ID : '') + encrypted.toString('base64');
    },
    read(receipt) {
      const encrypted = Buffer.from(receipt.replace(WITH_TOUCH_ID, ''), 'base64');
      return inTime(() => cipher.decrypt(encrypted), 'undecryptable');
    },
    async confirmUser(receipt) {
      if (!receipt.startsWith(WITH_TOUCH_ID)) return;
      // macOS puts "Sparekey is trying to" before it.
      await systemPreferences.promptTouchID(t('keyring.touchIdReason')).catch(() => {
        throw new KeyringTrouble('unconfirmed');
      });
    },
    // The system holds nothing that belongs to one secret.
    remove: () => Promise.resolve(),
    isUnencrypted: () => Promise.resolve(false),
  };
}
