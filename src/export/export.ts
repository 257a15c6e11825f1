import fs from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { writeAtomically } from '../base/disk/atomic-write';
import { ifPresent, onDisk } from '../base/disk/disk-errors';
import { asRefusal, Refusal } from '../base/refusal';
import { paperBackup } from '../backup/print/paper';
import { isInsideHome } from '../backup/drives/drive';
import { RECEIVING_APPS, type AppName } from './receivers/receiving-apps';
import { sortOut, writeExport, writeGoogleCodes, writeLink } from './write';
import { labelOf, needingNewerSparekey, type Account, type Labels, type Skipped } from '../otp/account';
import { qrPng } from '../qr/draw';
import { checkNewPassword } from '../vault/keys/password-key';
import type { ExportFormat } from './export-formats';
import { fileNameFor } from './file-name';
import type { WriteOptions } from './writers/writer';

interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

export interface Export {
  /** One file, or the files of a folder. */
  output: Uint8Array | NamedFile[];
  exported: number;
  /** The accounts that need a newer Sparekey, then what the app cannot carry unaltered. */
  skipped: Skipped[];
}

export async function buildExport(
  format: ExportFormat,
  accounts: Account[],
  { unknownAccounts = [], ...options }: WriteOptions & { unknownAccounts?: readonly Labels[] },
): Promise<Export> {
  if (options.password !== undefined) checkNewPassword(options.password);
  const leftOut = unknownAccounts.map(needingNewerSparekey);
  if (format === 'paper') {
    const { html, skipped } = await paperBackup(accounts, options.now, leftOut);
    return {
      output: Buffer.from(html),
      skipped,
      exported: accounts.length + leftOut.length - skipped.length,
    };
  }
  const { output, skipped } = await render(format, accounts, options);
  return { output, skipped: [...leftOut, ...skipped], exported: accounts.length - skipped.length };
}

async function render(
  format: AppName,
  accounts: Account[],
  options: WriteOptions,
): Promise<Omit<Export, 'exported'>> {
  const { route } = RECEIVING_APPS[format];
  if (route === 'qr') return oneCodeEach(format, accounts);
  if (route === 'google') {
    const { codes, skipped } = writeGoogleCodes(accounts);
    const output: NamedFile[] = [];
    for (const [index, { text }] of codes.entries()) {
      output.push({
        name: `google-${numbered(index, codes.length)}-of-${codes.length}.png`,
        bytes: await qrPng(text),
      });
    }
    return { output, skipped };
  }
  const { bytes, skipped } = await writeExport(format, accounts, options);
  return { output: bytes, skipped };
}

const numbered = (index: number, count: number): string =>
  String(index + 1).padStart(String(count).length, '0');

async function oneCodeEach(app: AppName, accounts: Account[]): Promise<Omit<Export, 'exported'>> {
  const output: NamedFile[] = [];
  const { carried, skipped } = sortOut(app, accounts);
  for (const [index, account] of carried.entries()) {
    try {
      // The number keeps equal labels apart.
      const name = `${numbered(index, carried.length)}-${fileNameFor(account)}.png`;
      output.push({ name, bytes: await qrPng(writeLink(account)) });
    } catch (error) {
      skipped.push({ label: labelOf(account), reason: asRefusal(error).reason });
    }
  }
  return { output, skipped };
}

/**
 * Writes an export for its owner's eyes only. A folder must be new or empty, so that no stale code stays among the
 * new ones. A file is overwritten only with `replace`, and nothing in the app's own folder ever is.
 */
export function saveExport(
  path: string,
  output: Export['output'],
  home: string,
  replace: boolean,
): Promise<void> {
  const target = resolve(path);
  return onDisk({ kind: 'couldNot.write', path: target }, async () => {
    if (output instanceof Uint8Array) {
      const existing = await ifPresent(fs.stat(target));
      if (existing && (!existing.isFile() || (existing.size > 0 && !replace))) {
        throw new Refusal({ kind: 'export.fileExists', path: target });
      }
      if (existing && (await ifPresent(isInsideHome(dirname(target), home)))) {
        throw new Refusal({ kind: 'export.insideOwnFolder', path: target });
      }
      await writeAtomically(target, output);
      return;
    }
    await fs.mkdir(target, { recursive: true, mode: 0o700 });
    if ((await fs.readdir(target)).length > 0)
      throw new Refusal({ kind: 'export.folderNotEmpty', path: target });
    for (const { name, bytes } of output) await writeAtomically(join(target, name), bytes);
  });
}
