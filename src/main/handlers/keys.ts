import { readInputFile } from '../../base/disk/read-input';
import { Refusal } from '../../base/refusal';
import type { KeyHandlers } from '../../bridge/contract';
import { pictureKind } from '../../qr/picture-kind';
import { recoveryKeyFile, recoveryKeyIn } from '../../vault/keys/recovery-key';
import { checkRecoveryKey } from '../../vault/keys/recovery-key-typos';
import { today, type FileDialogs } from '../windows/dialogs';
import { printToPdf } from '../windows/pdf';
import { Reader } from '../reader/reader';
import type { Session } from '../session/session';

async function textsIn(bytes: Uint8Array): Promise<string> {
  if (!pictureKind(bytes)) return new TextDecoder().decode(bytes);
  const reader = new Reader();
  try {
    return (await reader.run('scanPicture', { bytes })).texts.join('\n');
  } finally {
    reader.stop();
  }
}

interface Dependencies {
  session: Pick<
    Session,
    | 'stage'
    | 'unlocked'
    | 'create'
    | 'unlock'
    | 'unlockWithoutTyping'
    | 'setUnlockWithoutTyping'
    | 'confirm'
    | 'lock'
    | 'setPassword'
    | 'finishWelcome'
    | 'offerNewKey'
    | 'requireOfferedKey'
    | 'replaceRecoveryKey'
  >;
  dialogs: Pick<FileDialogs, 'choosePaths' | 'saveAs'>;
}

export function keyHandlers({ session, dialogs }: Dependencies): KeyHandlers {
  return {
    newRecoveryKey: async () => (await session.offerNewKey()).identity,

    saveRecoveryKey({ as, paperSize }) {
      const name =
        as === 'kit' ? `sparekey-recovery-kit-${today()}.pdf` : `sparekey-recovery-key-${today()}.txt`;
      return dialogs.saveAs(name, async () => {
        const { identity } = session.requireOfferedKey();
        if (as === 'text') return Buffer.from(recoveryKeyFile(identity));
        const { recoveryKit } = await import('../../backup/print/paper');
        return printToPdf(await recoveryKit(identity, Date.now()), paperSize);
      });
    },

    async readRecoveryKey() {
      const [path] = await dialogs.choosePaths('desktop.dialog.recoveryKey', 'file');
      if (!path) return null;
      const key = recoveryKeyIn(await textsIn(await readInputFile(path)));
      if (key) return key.trim();
      throw new Refusal({ kind: 'session.noKeyInFile' });
    },

    checkRecoveryKey: ({ typed }) => checkRecoveryKey(typed),
    createVault: ({ password }) => session.create(password),
    unlock: ({ credential }) => session.unlock(credential),
    unlockWithoutTyping: () => session.unlockWithoutTyping(),
    unlockWithoutCredentials: () => session.unlockWithoutTyping({ forgotten: true }),
    setUnlockWithoutTyping: ({ on, credential }) => session.setUnlockWithoutTyping(on, credential),
    lock: () => void session.lock(),
    setPassword: ({ password }) => session.setPassword(password),
    finishWelcome: () => session.finishWelcome(),
    replaceRecoveryKey: ({ password }) => session.replaceRecoveryKey(password),
    confirm: ({ credential }) => session.confirm(credential),

    endReveal() {
      if (session.stage === 'unlocked') session.unlocked.endReveal();
    },
  };
}
