// What the window is told. None of it holds a secret.
import type { Labels, OtpKey } from '../otp/account';

export type { DestinationReport, SafetyReport } from '../backup/safety';
export type { Labels, Skipped } from '../otp/account';
export type { CodeVerdict } from '../otp/drift';
export type { ExportFormat } from '../transfer/export-formats';
export type { MoveProgress, MoveTarget } from '../transfer/move';
export type { ImportPreview, Progress } from '../transfer/pending-import';

export interface Preferences {
  theme: 'system' | 'light' | 'dark';
  sort: 'name' | 'usage' | 'newest';
  hideCodes: boolean;
  /** 0 is never. */
  lockAfterMinutes: number;
  /** An Electron accelerator; empty for none. */
  shortcut: string;
  protectContent: boolean;
}

/**
 * `broken`: the vault is damaged or missing. `needs-password`: it was opened with the recovery key, and a new
 * password comes before anything else.
 */
export type Stage = 'first-run' | 'locked' | 'broken' | 'needs-password' | 'unlocked';

export interface AppState {
  stage: Stage;
  /** The vault was just made or restored here, so a backup folder is offered. */
  offerBackupFolder: boolean;
  /** A backup that the system asked Sparekey to open before there was a vault. */
  offeredBackup: string | null;
  outdatedRuntime: boolean;
  platform: string;
  preferences: Preferences;
  shortcutTaken: boolean;
  clockCorrection: number;
}

export interface AccountView extends Labels {
  id: string;
  type: OtpKey['type'];
  algorithm: OtpKey['algorithm'];
  digits: number;
  period?: number;
  counter?: number;
  groups: string[];
  favourite: boolean;
  hasNote: boolean;
  createdAt: number;
  trashedAt: number | null;
  usage: number;
}

export interface CodeView {
  id: string;
  code: string;
  /** Absent for HOTP. `from` and `until` are times on this computer's clock. */
  timing?: { next: string; from: number; until: number };
}

export interface BackupSummary {
  savedAt: number;
  accounts: number;
  warnings: string[];
}

export interface SnapshotDifference {
  accounts: number;
  gone: (Labels & { id: string })[];
  changed: (Labels & { id: string; now: Labels })[];
  added: Labels[];
}

export type Command =
  | 'search'
  | 'global-shortcut'
  | 'add'
  | 'add-manually'
  | 'import-files'
  | 'import-screen'
  | 'import-camera'
  | 'export-backup'
  | 'show-codes'
  | 'show-safety'
  | 'show-move'
  | 'show-settings'
  | 'clock-help';
