// The record that unlocking without typing is on. It outlasts a change of keys, which the stored key does not.
import fs from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { ifPresent, onDisk } from '../../base/disk/disk-errors';
import { whenFree } from '../../base/disk/held-open';
import { readState, writeState } from '../../base/disk/state-file';
import { readStoredKey } from '../../store/stored-key-file';
import { firstReminder, reminderShape } from './password-reminder';

const optionShape = z.object({
  /** What the user turned it on for. */
  vaultId: z.string(),
  computerId: z.string(),
  /** Tells one password from the next. */
  passwordSetAt: z.number().optional(),
  reminder: reminderShape,
});
export type KeyringOption = z.infer<typeof optionShape>;

const optionPath = (home: string): string => join(home, 'keyring.json');

/** Undefined when it is off. A stored key without the record counts as on and overdue: it must stay in sight. */
export async function readOption(home: string): Promise<KeyringOption | undefined> {
  const option = await readState(optionPath(home), optionShape).catch(() => undefined);
  if (option) return option;
  const stored = await readStoredKey(home);
  return stored && { vaultId: stored.vaultId, computerId: stored.computerId, reminder: firstReminder(0) };
}

export const writeOption = (home: string, option: KeyringOption): Promise<void> =>
  writeState(optionPath(home), option);

export async function removeOption(home: string): Promise<void> {
  const path = optionPath(home);
  await onDisk({ kind: 'couldNot.remove', path }, () => ifPresent(whenFree(() => fs.unlink(path))));
}
