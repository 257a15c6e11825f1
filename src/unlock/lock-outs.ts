// A computer that the user has called lost can read and write the vault until both of its keys are replaced.
import type { Message } from '../messages/message';
import type { Contents, VaultDocument } from '../vault/document';
import { factsOn, subjectsOf, withFact } from '../vault/facts';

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
