import { join } from 'node:path';
import { build } from 'rolldown';
import { messages } from '../messages-plugin.mjs';

/** The app's own rule, so that the terminal and the window cannot disagree. Node 20 cannot import TypeScript. */
async function importSource(file) {
  const input = join(import.meta.dirname, '..', '..', 'src', file);
  const { output } = await build({ input, platform: 'node', plugins: [messages('whole')], write: false });
  return import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
}

/** Which vault is about to open, unless it is the real one and there is no other. */
export async function vaultNotice({ official }, env = process.env) {
  const { findHome } = await importSource('store/find-home.ts');
  const { otherVaultNotice } = await importSource('store/other-vault.ts');
  const home = findHome(env, { trial: !official });
  const notice = await otherVaultNotice(home, env);
  if (notice) return (await importSource('messages/english.ts')).t(notice);
  if (official) return undefined;
  if (env.SPAREKEY_HOME) return `SPAREKEY_HOME is set, so this outdated Electron opens the vault in ${home}.`;
  return (
    `This outdated Electron uses a trial vault in ${home}. Once the download works, Sparekey uses ` +
    `${findHome(env)}, as the command line does, and tells you how to bring the accounts over.`
  );
}
