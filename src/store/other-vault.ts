// An outdated Electron keeps a trial vault beside the real one, so a change of runtime changes which vault opens.
import fs from 'node:fs/promises';
import type { Message } from '../messages/message';
import { findHome } from './find-home';
import { vaultPath } from './home';

export interface OtherVault {
  kind: 'trial' | 'real';
  home: string;
}

/** The trial vault as seen from the real home, or the reverse, if it exists. A home set by hand has no other. */
export async function findOtherVault(home: string, env = process.env): Promise<OtherVault | undefined> {
  const [real, trial] = [findHome(env), findHome(env, { trial: true })];
  if (real === trial || (home !== real && home !== trial)) return undefined;
  const other: OtherVault = home === real ? { kind: 'trial', home: trial } : { kind: 'real', home: real };
  // A link counts even while its drive is away.
  return (await fs.lstat(vaultPath(other.home)).catch(() => undefined)) && other;
}

/** For someone who opens the app on `home`: where the other vault is, and how its accounts get to the real one. */
export async function otherVaultNotice(home: string, env = process.env): Promise<Message | undefined> {
  const other = await findOtherVault(home, env);
  if (!other) return undefined;
  return other.kind === 'real'
    ? { kind: 'system.realVaultElsewhere', real: other.home, trial: home, file: vaultPath(home) }
    : { kind: 'system.trialVaultElsewhere', real: home, trial: other.home, file: vaultPath(other.home) };
}
