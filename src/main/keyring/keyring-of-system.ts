import { safeStorage, systemPreferences } from 'electron';
import type { Keyring } from '../../unlock/keyring/keyring';
import { usesSessionBus } from '../platform';
import { safeStorageKeyring } from './keyring-safe-storage';
import { secretService } from './secret-service';

/** On Linux, `safeStorage` can block the app on a locked keyring, or fall back to a key that everyone knows. */
export const systemKeyring: Keyring = usesSessionBus(process.platform)
  ? secretService
  : safeStorageKeyring({ platform: process.platform, safeStorage, systemPreferences });
