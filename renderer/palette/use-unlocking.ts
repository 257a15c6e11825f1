import { useLayoutEffect, useState } from 'preact/hooks';
import type { AppState } from '../../src/bridge/views';
import type { Message } from '../../src/messages/message';
import { call } from '../bridge';
import { messageOf } from '../hooks/use-action';

export interface Unlocking {
  /** What is typed is the password in the first phase, and the search in the others. */
  phase: 'password' | 'keyring' | 'deriving' | 'unlocked';
  /** Why the keyring did not unlock. It stays while passwords are tried. */
  reason: Message | undefined;
  /** Why the last password did not. */
  message: Message | undefined;
  submit: (password: string) => void;
  skipKeyring: () => void;
}

interface Attempt {
  phase: Exclude<Unlocking['phase'], 'unlocked'>;
  message?: Message;
}

/** The keyring is asked once, on opening: a lock while the palette is open must not be undone at once. */
export function useUnlocking({ stage, unlocksWithoutTyping }: AppState, open: boolean): Unlocking {
  const [attempt, setAttempt] = useState<Attempt>();
  const [reason, setReason] = useState<Message>();
  const unlocked = stage === 'unlocked';
  const phase = unlocked ? 'unlocked' : (attempt?.phase ?? (unlocksWithoutTyping ? 'keyring' : 'password'));
  const askForPassword = (message?: Message): void => setAttempt({ phase: 'password', message });

  useLayoutEffect(() => {
    if (!open) return undefined;
    if (phase === 'unlocked') {
      askForPassword();
      setReason(undefined);
    }
    if (phase !== 'keyring') return undefined;
    let current = true;
    void call('holdPalette', { held: true });
    void call('unlockWithoutTyping')
      .then(({ message }) => message ?? undefined, messageOf)
      .then((why) => {
        if (!current) return;
        setReason(why);
        askForPassword();
      });
    return () => {
      current = false;
      void call('holdPalette', { held: false });
    };
  }, [open, phase]);

  return {
    phase,
    reason,
    message: attempt?.message,
    skipKeyring: () => askForPassword(),
    submit(credential) {
      setAttempt({ phase: 'deriving' });
      void call('unlock', { credential })
        .then(() => undefined, messageOf)
        .then(askForPassword);
    },
  };
}
