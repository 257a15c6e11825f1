import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Events } from '../../src/bridge/contract';
import type { OpenedBackup } from '../../src/bridge/views';
import { call, Cancelled, useEvent } from '../bridge';

interface Stand<Opened> {
  /** The name of the file or folder. */
  chosen?: string;
  opened?: Opened;
  /** Set during a try. */
  progress?: Events['backupProgress'];
}

export interface Backup<Opened extends OpenedBackup = OpenedBackup> extends Stand<Opened> {
  choose: (name: string) => void;
  /** Tries a credential on what has not opened yet; without one, those at hand. */
  open: (credential?: string) => Promise<Opened>;
  /** Ends any try, and goes back to choosing. */
  close: () => void;
}

/** The window's side of opening a backup. The main process forgets the backup when this unmounts. */
export function useBackup<Opened extends OpenedBackup>(
  tryOpening: (request: { credential?: string }) => Promise<Opened>,
  chosenAtFirst?: string,
): Backup<Opened> {
  const [stand, setStand] = useState<Stand<Opened>>({ chosen: chosenAtFirst });
  const closings = useRef(0);
  const forget = (): void => {
    closings.current++;
    setStand({});
  };
  useEvent('backupProgress', (progress) => setStand((now) => (now.progress ? { ...now, progress } : now)));
  useEvent('backupClosed', forget);
  useLayoutEffect(() => () => void call('closeBackup'), []);

  return {
    ...stand,
    choose: (chosen) => setStand({ chosen }),
    async open(credential) {
      const startedAt = closings.current;
      const change = (changes: Stand<Opened>): void => {
        if (closings.current !== startedAt) throw new Cancelled();
        setStand((now) => ({ ...now, ...changes }));
      };
      change({ progress: { done: 0, total: 0 } });
      const opened = await tryOpening({ credential }).catch((error: unknown) => {
        change({ progress: undefined });
        throw error;
      });
      change({ opened, progress: undefined });
      return opened;
    },
    close() {
      forget();
      void call('closeBackup');
    },
  };
}
