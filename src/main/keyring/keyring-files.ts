// GNOME Keyring writes a keyring with an empty password as text, and the Secret Service has no way to ask about that.
import fs from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Whether a secret stands readable in one of GNOME Keyring's files. */
export async function isInKeyringFiles(secret: string, env: NodeJS.ProcessEnv): Promise<boolean> {
  const home = env.HOME || homedir();
  const folders = [env.XDG_DATA_HOME || join(home, '.local', 'share'), join(home, '.gnome2')];
  for (const folder of folders.map((parent) => join(parent, 'keyrings'))) {
    const names = await fs.readdir(folder).catch(() => []);
    for (const name of names.filter((each) => each.endsWith('.keyring'))) {
      const bytes = await fs.readFile(join(folder, name)).catch(() => undefined);
      if (bytes?.includes(secret)) return true;
    }
  }
  return false;
}
