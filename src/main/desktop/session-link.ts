import type { AppState } from '../../bridge/views';

export type SessionState = Pick<
  AppState,
  | 'stage'
  | 'restored'
  | 'notices'
  | 'unlocksWithoutTyping'
  | 'offerBackupFolder'
  | 'offeredBackup'
  | 'clockCorrection'
>;

/** All that the desktop knows of the session. */
export interface SessionLink {
  state(): SessionState;
  hasOpenBackup(): boolean;
  lock(): Promise<void>;
  /** Looks for what other programs have changed. */
  refresh(): Promise<void>;
  /** Locks, and waits for every write under way. */
  close(): Promise<unknown>;
}

/** Stands in until the session is loaded. Nothing can be open before that, so there is nothing to lock. */
export function notYetLoaded(unlocksWithoutTyping: boolean): SessionLink {
  const nothing = (): Promise<void> => Promise.resolve();
  return {
    state: () => ({
      stage: 'locked',
      restored: null,
      notices: [],
      unlocksWithoutTyping,
      offerBackupFolder: false,
      offeredBackup: null,
      clockCorrection: 0,
    }),
    hasOpenBackup: () => false,
    lock: nothing,
    refresh: nothing,
    close: nothing,
  };
}
