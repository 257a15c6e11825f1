import type * as z from 'zod';
import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { labelOf } from '../../otp/account';
import { accountFrom, isAccountUri, splitUri, type Draft } from '../../otp/uri';
import { entryCount, noFindings, type Findings } from '../reading';

const LONGEST_LABEL = 100;
const MAY_HOLD_A_SECRET = /secret\s?[=%]|otpauth|steam:\/|[A-Z2-7]{16}/;

/** Reads a file's entries one by one. `toDraft` gives undefined for an item that is not meant as an account. */
export function readEntries<T>(
  entries: readonly unknown[],
  shape: z.ZodType<T>,
  toDraft: (entry: T) => Draft | undefined,
): Findings {
  const findings = noFindings();
  for (const [index, entry] of entries.entries()) {
    const parsed = shape.safeParse(entry);
    const draft = parsed.success ? toDraft(parsed.data) : unusable('It is damaged or in an unknown form.');
    if (draft) addDraft(findings, draft, `Entry ${index + 1}`);
  }
  return findings;
}

/** Adds the draft as an account or as a skipped entry, which `place` names when its labels cannot. */
export function addDraft(findings: Findings, draft: Draft, place: string, trustLabels = true): void {
  checkEntryCount(entryCount(findings) + 1);
  try {
    findings.accounts.push(accountFrom(draft));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    findings.skipped.push({ label: (trustLabels && safeLabel(draft)) || place, reason: error.message });
  }
}

export function checkEntryCount(count: number): void {
  if (count <= LIMITS.accounts) return;
  throw new Refusal(`The file has more than ${LIMITS.accounts.toLocaleString('en')} accounts; split it up.`);
}

export function unusable(problem: string): Draft {
  return { secret: '', problem };
}

/** A password manager's code field, which holds a URI or a bare secret. The item fills in what that leaves out. */
export function draftOfCodeField(code: string, item: Omit<Draft, 'secret'>): Draft {
  if (!isAccountUri(code)) return { ...item, secret: code };
  const { groups, note, favourite, trashed } = item;
  const { draft } = splitUri(code);
  // KeePassXC writes "none" for an empty user name.
  const name = (draft.name?.trim() ?? '').replace(/^none$/, '') || item.name;
  const title = item.issuer === name ? '' : item.issuer;
  // A steam:// URI has no label of its own, so the item's title says more than its "Steam".
  const issuer = draft.name === undefined ? title || draft.issuer : draft.issuer || title;
  return { ...draft, issuer, name, groups, note, favourite, trashed };
}

export function newerVersionWarning(app: string): string {
  return `The file is from a newer ${app} than Sparekey knows; compare the codes with those that ${app} shows.`;
}

/** In a mangled entry the secret can end up in a label. */
function safeLabel({ issuer, name, secret }: Draft): string | undefined {
  const labels = { issuer: issuer?.trim() ?? '', name: name?.trim() ?? '' };
  if (!labels.issuer && !labels.name) return undefined;
  const text = labelOf(labels);
  const repeatsSecret =
    typeof secret === 'string' && secret.length >= 6 && text.toLowerCase().includes(secret.toLowerCase());
  return repeatsSecret || MAY_HOLD_A_SECRET.test(text) ? undefined : text.slice(0, LONGEST_LABEL);
}
