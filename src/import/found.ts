import { counted } from '../base/wording';
import { missingGoogleParts } from './links/google-parts';
import { noFindings, type Reading } from './reading';
import type { Skipped } from '../otp/account';
import { importAccounts, importBackup, type ImportPlan } from '../vault/accounts/import';
import type { KeySet } from '../vault/keys/key-sets';
import type { Contents } from '../vault/document';
import type { VaultStore } from '../store/vault-store';

/** What one input holds. */
export interface Found extends Reading {
  /** Set for a Sparekey backup, whose accounts keep their ids and times. */
  backup?: Contents;
}

/** What the user must hear about an import, besides its accounts. */
export interface Remarks {
  skipped: Skipped[];
  warnings: string[];
}

export interface ImportResult extends Remarks {
  added: number;
  duplicates: number;
}

export function nothingFound(format: string): Found {
  return { format, ...noFindings() };
}

/** Among several inputs, a warning must say which one it is about. */
export function withNamedWarnings(found: Found, name: string): Found {
  return { ...found, warnings: found.warnings.map((warning) => `${name}: ${warning}`) };
}

export function missingCodes(found: readonly Found[]): string[] {
  return missingGoogleParts(found.flatMap(({ googleParts }) => googleParts));
}

export function remarksOn(found: readonly Found[]): Remarks {
  return {
    skipped: found.flatMap(({ skipped }) => skipped),
    warnings: [...new Set([...missingCodes(found), ...found.flatMap(({ warnings }) => warnings)])],
  };
}

/** What importing would do. The preview and the save both come from here, so they cannot disagree. */
export function planImport(contents: Contents, found: readonly Found[], now: number): ImportPlan {
  const steps: ImportPlan[] = [];
  const latest = (): Contents => steps.at(-1)?.contents ?? contents;
  for (const { backup } of found) if (backup) steps.push(importBackup(latest(), backup, now));
  const loose = found.flatMap(({ accounts, backup }) => (backup ? [] : accounts));
  steps.push(importAccounts(latest(), loose, now));
  return {
    contents: latest(),
    arrivals: steps.flatMap(({ arrivals }) => arrivals),
    warnings: steps.flatMap(({ warnings }) => warnings),
  };
}

/** Adds everything found in one atomic save, in which the vault also takes on `newerKeys`. */
export async function importInto(
  store: VaultStore,
  found: readonly Found[],
  newerKeys?: KeySet,
): Promise<ImportResult> {
  let plan = planImport({ accounts: [], tombstones: [] }, [], 0);
  await store.update((contents, now) => (plan = planImport(contents, found, now)).contents, newerKeys);
  return resultOf(plan, found);
}

export function resultOf(
  { arrivals, warnings: announced }: ImportPlan,
  found: readonly Found[],
): ImportResult {
  const added = arrivals.filter(({ outcome }) => outcome !== 'duplicate');
  const returning = added.filter(({ outcome, trashed }) => outcome === 'returning' && !trashed).length;
  const toTrash = added.filter(({ trashed, deleted }) => trashed && !deleted).length;
  const { skipped, warnings } = remarksOn(found);
  if (returning > 0)
    warnings.push(`${counted(returning, 'account')} that had been trashed or deleted came back.`);
  if (toTrash > 0)
    warnings.push(`${counted(toTrash, 'account')} from the file's trash went to Sparekey's trash.`);
  return {
    added: added.length,
    duplicates: arrivals.length - added.length,
    skipped,
    warnings: [...warnings, ...announced],
  };
}
