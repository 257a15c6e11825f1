import { extname } from 'node:path';
import { words } from '../wording';

/** None for a name without an extension, which is that of a folder. */
export function filtersFor(suggestedName: string): { name: string; extensions: string[] }[] {
  const extension = extname(suggestedName).slice(1);
  return extension ? [{ name: words.fileKinds[extension] ?? extension, extensions: [extension] }] : [];
}

/** Not every system's dialog adds the filter's extension to a retyped name. */
export function withExtensionOf(suggestedName: string, path: string): string {
  const extension = extname(suggestedName);
  return path.toLowerCase().endsWith(extension.toLowerCase()) ? path : path + extension;
}
