import { readInputFile } from '../../base/disk/read-input';
import { Refusal } from '../../base/refusal';
import type { KeyHandlers } from '../../bridge/contract';
import { pictureKind } from '../../qr/picture-kind';
import { replaceRecoveryKey } from '../../store/vault-changes';
import { UnlockedVault } from '../../unlock/unlocked-vault';
import { newRecoveryKey, recoveryKeyFile, recoveryKeyIn } from '../../vault/keys/recovery-key';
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
  session: Session;
  dialogs: Pick<FileDialogs, 'choosePaths' | 'saveAs'>;
}

export function keyHandlers({ session, dialogs }: Dependencies): KeyHandlers {
  const { offeredKey, keyring, device } = session;
  return {
    async newRecoveryKey() {
      if (session.stage !== 'first-run') session.unlocked.reveal.require();
      offeredKey.offer(await newRecoveryKey());
      return offeredKey.require().identity;
    },

    saveRecoveryKey({ as, paperSize }) {
      const name =
        as === 'kit' ? `sparekey-recovery-kit-${today()}.pdf` : `sparekey-recovery-key-${today()}.txt`;
      return dialogs.saveAs(name, async () => {
        const { identity } = offeredKey.require();
        if (as === 'text') return Buffer.from(recoveryKeyFile(identity));
        const { recoveryKit } = await import('../../backup/print/paper');
        return printToPdf(await recoveryKit(identity, device.clock()), paperSize);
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
    unlock: ({ credential }) => session.unlock(credential),
    unlockWithoutTyping: () => session.unlockWithoutTyping(),
    unlockWithoutCredentials: () => session.unlockWithoutTyping({ forgotten: true }),
    setUnlockWithoutTyping: ({ on, credential }) => keyring.turn(session.unlocked, on, credential),
    lock: () => void session.lock(),
    setPassword: ({ password }) => session.setPassword(password),

    finishWelcome: () => session.finishWelcome(),

    async createVault({ password }) {
      const { recipient } = offeredKey.require();
      await session.open(async () => ({
        vault: await UnlockedVault.create(device, password, recipient),
        isNew: true,
      }));
    },

    async replaceRecoveryKey({ password }) {
      const { unlocked } = session;
      if ((await unlocked.vault.confirm(password)) !== 'password')
        throw new Refusal({ kind: 'session.newKeyNeedsPassword' });
      await replaceRecoveryKey(unlocked.vault.store, offeredKey.require().recipient, password);
      offeredKey.withdraw();
      unlocked.changed();
    },

    async confirm({ credential }) {
      const { unlocked } = session;
      const kind = await unlocked.vault.confirm(credential);
      if (session.unlocked === unlocked) {
        unlocked.reveal.begin();
        keyring.credentialTyped(unlocked, kind);
      }
      return kind;
    },

    endReveal() {
      if (session.stage === 'unlocked') session.unlocked.reveal.end();
    },
  };
}
