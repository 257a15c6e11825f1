import { counted } from '../base/wording';
import type { ImportResult } from '../import/found';
import type { Result } from './command';
import { noteRemarks } from './output';

export function reportImport(result: ImportResult): Result & { json: ImportResult } {
  noteRemarks(result);
  const { added, duplicates, skipped } = result;
  return {
    json: result,
    lines: [`Added ${counted(added, 'account')}; ${duplicates} already there; ${skipped.length} skipped.`],
  };
}
