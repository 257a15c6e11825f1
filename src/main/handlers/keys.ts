import { readInputFile } from '../../base/read-input';
import { Refusal } from '../../base/refusal';
import type { KeyHandlers } from '../../bridge/contract';
import { pictureKind } from '../../qr/picture-kind';
import { newRecoveryKey, recoveryKeyFile, recoveryKeyIn } from '../../vault/recovery-key';
import type { Desktop } from '../desktop/desktop';
import { choosePaths, today } from '../desktop/dialogs';
import { printToPdf } from '../desktop/pdf';
import { Reader } from '../reader/reader';
import { saveAs } from '../save-as';
import { words } from '../wording';

async function textsIn(bytes: Uint8Array): Promise<string> {
  if (!pictureKind(bytes)) return new TextDecoder().decode(bytes);
  const reader = new Reader();
  try {
    return (await reader.run('scanPicture', { bytes })).texts.join('\n');
  } finally {
    reader.stop();
  }
}

export function keyHandlers(desktop: Desktop): KeyHandlers {
  const { session, window } = desktop;
  return {
    async newRecoveryKey() {
      if (session.stage !== 'first-run') session.unlocked.requireReveal();
      session.offeredKey = await newRecoveryKey();
      return session.offeredKey.identity;
    },

    saveRecoveryKey({ as, paperSize }) {
      const name =
        as === 'kit' ? `sparekey-recovery-kit-${today()}.pdf` : `sparekey-recovery-key-${today()}.txt`;
      return saveAs(desktop, name, async () => {
        const { identity } = session.requireOfferedKey();
        if (as === 'text') return Buffer.from(recoveryKeyFile(identity));
        const { recoveryKit } = await import('../../backup/paper');
        return printToPdf(await recoveryKit(identity, Date.now()), paperSize);
      });
    },

    async readRecoveryKey() {
      const [path] = await choosePaths(window, words.dialog.recoveryKey, 'file');
      if (!path) return null;
      const key = recoveryKeyIn(await textsIn(await readInputFile(path)));
      if (key) return key.trim();
      throw new Refusal('There is no recovery key in that file; choose the key file or the recovery kit.');
    },

    createVault: ({ password }) => session.create(password),
    unlock: ({ credential }) => session.unlock(credential),
    lock: () => void session.lock(),
    setPassword: ({ password }) => session.setPassword(password),
    finishWelcome: () => session.finishWelcome(),

    async replaceRecoveryKey({ password }) {
      const { unlocked } = session;
      if ((await unlocked.vault.confirm(password)) !== 'password') {
        throw new Refusal(
          'Replacing the recovery key takes the password; if it is forgotten, change it first.',
        );
      }
      await unlocked.vault.store.replaceRecoveryKey(session.requireOfferedKey().recipient, password);
      session.offeredKey = undefined;
      unlocked.changed();
    },

    async confirm({ credential }) {
      const { unlocked } = session;
      const kind = await unlocked.vault.confirm(credential);
      if (session.unlocked === unlocked) unlocked.allowReveal();
      return kind;
    },

    endReveal() {
      if (session.stage === 'unlocked') session.unlocked.endReveal();
    },
  };
}
