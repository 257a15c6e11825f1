import { Refusal } from '../base/refusal';
import type { Answer } from '../codes/protocol';
import { readClockCorrection } from '../store/clock-correction';
import { readVault } from '../unlock/read-only';
import { accountsToCode, codesOf } from '../codes/codes';
import type { StoredAccount } from '../vault/document';
import type { Invocation } from './command';
import { t } from '../messages/english';
import { distinctMessages } from '../messages/message';
import { note } from './output';
import { acceptReading, vaultCredential } from './vault-credential';

export async function codesFromVault(invocation: Invocation, query: string | undefined): Promise<Answer> {
  const { options, device } = invocation;
  const accounts = await (options.next ? stepped : found)(invocation, query);
  const correctionSeconds = options.at === undefined ? await readClockCorrection(device.home) : 0;
  const time =
    options.at === undefined ? device.clock() + correctionSeconds * 1000 : Number(options.at) * 1000;
  return { ...codesOf(accounts, time), correctionSeconds };
}

async function found(invocation: Invocation, query: string | undefined): Promise<StoredAccount[]> {
  const credential = await vaultCredential(invocation);
  const { document, reading, notices, problems } = await readVault(invocation.device, credential);
  acceptReading(credential, reading);
  for (const notice of notices) note(t(notice));
  for (const problem of distinctMessages(problems)) note(`Warning: ${t(problem)}`);
  return accountsToCode(document, query);
}

async function stepped(invocation: Invocation, query: string | undefined): Promise<StoredAccount[]> {
  const [{ backUp, openVault, takeInFirst }, { findAccount, stepCounter }, { Usage }] = await Promise.all([
    import('./open-vault'),
    import('../vault/accounts/edits'),
    import('../store/usage'),
  ]);
  const vault = await takeInFirst(await openVault(invocation));
  const [only, another] = accountsToCode(vault.store.document, query);
  if (!only || another) throw new Refusal({ kind: 'command.nextNeedsOne' });
  await vault.store.update(stepCounter(only.id));
  const account = findAccount(vault.store.document, only.id);
  // So that the palette does not offer this code as a new one.
  const usage = await Usage.load(invocation.device.home);
  usage.record(account, invocation.device.clock());
  await usage.settled();
  await backUp(vault);
  return [account];
}
