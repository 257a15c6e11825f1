import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { usualDataFolder } from '../base/disk/platform';

/** The folder with all of Sparekey's data, shared by the app and the command line. */
export function findHome(env: NodeJS.ProcessEnv = process.env, { trial = false } = {}): string {
  if (env.SPAREKEY_HOME) return resolve(env.SPAREKEY_HOME);
  return usualDataFolder(process.platform, homedir(), env) + (trial ? '-trial' : '');
}
