// Starting at login. The system alone keeps this setting, so what is shown is what will happen.
import fs from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { app } from 'electron';
import { writeAtomically } from '../../base/disk/atomic-write';
import { ifPresent, onDisk } from '../../base/disk/disk-errors';
import type { LoginItemState } from '../../bridge/views';
import {
  autostartEntry,
  autostartPath,
  autostartState,
  loginItemKind,
  systemCommand,
  systemState,
  type Installation,
} from '../platform/login-item';
import { isSandboxed } from '../windows/hardening';

const installation = (): Installation => ({
  executable: process.execPath,
  checkout: process.defaultApp ? app.getAppPath() : undefined,
  sandboxed: isSandboxed(),
  env: process.env,
});
const kind = (): ReturnType<typeof loginItemKind> => loginItemKind(process.platform, process.defaultApp);

export async function readLoginItem(): Promise<LoginItemState> {
  if (kind() === 'none') return 'unavailable';
  if (kind() === 'system')
    return systemState(process.platform, app.getLoginItemSettings(systemCommand(installation())));
  const path = autostartPath(homedir(), process.env);
  const entry = await onDisk({ kind: 'couldNot.read', path }, () => ifPresent(fs.readFile(path, 'utf8')));
  return autostartState(entry ?? '', installation());
}

export async function setLoginItem(on: boolean): Promise<void> {
  if (kind() === 'system') app.setLoginItemSettings({ openAtLogin: on, ...systemCommand(installation()) });
  if (kind() !== 'autostart') return;
  const path = autostartPath(homedir(), process.env);
  await onDisk({ kind: 'couldNot.write', path }, async () => {
    if (!on) return fs.rm(path, { force: true });
    await fs.mkdir(dirname(path), { recursive: true });
    return writeAtomically(path, autostartEntry(installation()));
  });
}
