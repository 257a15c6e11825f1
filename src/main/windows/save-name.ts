import { extname } from 'node:path';
import type { PlainKind } from '../../messages/message';
import { t } from '../text';

const FILE_KINDS: Partial<Record<string, PlainKind>> = {
  sparekey: 'desktop.fileKinds.sparekey',
  pdf: 'desktop.fileKinds.pdf',
  png: 'desktop.fileKinds.png',
  txt: 'desktop.fileKinds.txt',
  html: 'desktop.fileKinds.html',
  json: 'desktop.fileKinds.json',
  '2fas': 'desktop.fileKinds.2fas',
  kdbx: 'desktop.fileKinds.kdbx',
  csv: 'desktop.fileKinds.csv',
};

/** None for a name without an extension, which is that of a folder. */
export function filtersFor(suggestedName: string): { name: string; extensions: string[] }[] {
  const extension = extname(suggestedName).slice(1);
  const kind = FILE_KINDS[extension];
  return extension ? [{ name: kind ? t(kind) : extension, extensions: [extension] }] : [];
}

/** Not every system's dialog adds the filter's extension to a retyped name. */
export function withExtensionOf(suggestedName: string, path: string): string {
  const extension = extname(suggestedName);
  return path.toLowerCase().endsWith(extension.toLowerCase()) ? path : path + extension;
}
