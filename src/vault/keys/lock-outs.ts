// A computer that the user has called lost can read and write the vault until both of its keys are replaced.
import { Refusal } from '../../base/refusal';
import type { Message } from '../../messages/message';
import type { Contents, VaultDocument } from '../document';
import { factsOn, subjectsOf, withFact } from '../facts';
import { isOrWasPassword } from './choose-keys';
import type { KeySet } from './key-sets';

function unfinished(vault: VaultDocument): { id: string; warning: Message }[] {
  return subjectsOf(vault, 'lost').flatMap((id) =>
    factsOn(vault, 'lost', id).flatMap((lost): { id: string; warning: Message }[] => {
      if (lost?.passwordSetAt === vault.password.setAt)
        return [{ id, warning: { kind: 'sync.lostHasPassword', name: lost.name } }];
      if (lost?.recoverySetAt === vault.recovery.setAt)
        return [{ id, warning: { kind: 'sync.lostHasRecoveryKey', name: lost.name } }];
      return [];
    }),
  );
}

export const lockOutWarnings = (vault: VaultDocument): Message[] =>
  unfinished(vault).map(({ warning }) => warning);

export const dismissingLockOuts = (contents: Contents, vault: VaultDocument): Contents =>
  unfinished(vault).reduce((all, { id }) => withFact(all, 'lost', id, null), contents);

/** Throws if the password would leave a lost computer its way in. */
export async function requireUnknownToLostComputers(vault: KeySet, password: string): Promise<void> {
  if (unfinished(vault.document).length > 0 && (await isOrWasPassword(vault, password)))
    throw new Refusal({ kind: 'keys.passwordWasUsed' });
}
