import type { GooglePart } from '../reading';

const MOST_NAMED = 20;

/** A sentence for each code that the Google Authenticator exports among `parts` still lack; none when whole. */
export function missingGoogleParts(parts: GooglePart[]): string[] {
  const batches = groupIntoBatches(parts);
  const sentences: string[] = [];
  let unnamed = 0;
  for (const [position, { size, codesAt }] of batches.entries()) {
    // Exports without a batch id fall together: two different first codes call for two second ones.
    const exports = [...codesAt.values()].reduce((most, codes) => Math.max(most, codes.size), 1);
    const isThere = (index: number): boolean => codesAt.get(index)?.size === exports;
    const which = batches.length > 1 ? `export ${position + 1}` : 'export';
    let missing = size - [...codesAt.keys()].filter(isThere).length;
    for (let index = 0; missing > 0 && sentences.length < MOST_NAMED; index++) {
      if (isThere(index)) continue;
      sentences.push(`Google Authenticator ${which}: code ${index + 1} of ${size} is missing; add it too.`);
      missing--;
    }
    unnamed += missing;
  }
  if (unnamed > 0) sentences.push(`Further Google Authenticator codes are missing: ${unnamed}.`);
  return sentences;
}

interface Batch {
  size: number;
  codesAt: Map<number, Set<string | undefined>>;
}

function groupIntoBatches(parts: GooglePart[]): Batch[] {
  const batches = new Map<string, Batch>();
  for (const { batchId, index, size, fingerprint } of parts) {
    if (size < 2 || index < 0 || index >= size) continue;
    const key = `${batchId ?? ''}/${size}`;
    const batch: Batch = batches.get(key) ?? { size, codesAt: new Map() };
    const codes = batch.codesAt.get(index) ?? new Set();
    batch.codesAt.set(index, codes.add(batchId === undefined ? fingerprint : undefined));
    batches.set(key, batch);
  }
  return [...batches.values()];
}
