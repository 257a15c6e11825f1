import { basename } from 'node:path';
import type { Export } from '../transfer/export';
import type { Desktop } from './desktop/desktop';
import { chooseSavePath } from './desktop/dialogs';

/** Asks where, and only then makes and writes the content. Returns the name chosen, or null when cancelled. */
export async function saveAs(
  { window, session }: Desktop,
  suggestedName: string,
  makeContent: () => Promise<Export['output']>,
): Promise<string | null> {
  const path = await chooseSavePath(window, suggestedName);
  if (!path) return null;
  const { saveExport } = await import('../transfer/export');
  await saveExport(path, await makeContent(), session.place.home, true);
  return basename(path);
}
