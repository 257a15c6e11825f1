import { checkFileSize } from '../base/disk/read-input';
import { Refusal } from '../base/refusal';
import { pictureKind } from '../qr/picture-kind';
import type { Scan } from '../qr/scan';
import { asAccount, NO_CONTENTS, withContents, type Contents } from '../vault/document';
import { isAgeFile } from '../vault/file/age';
import { openVaultFile } from '../vault/file/vault-file';
import { nothingFound, type Found } from './found';

export type OnPage = (page: number, pages: number) => void;

export function foundInBackup(contents: Contents): Found {
  return {
    ...nothingFound({ kind: 'format.sparekeyBackup' }),
    accounts: contents.accounts.map(asAccount),
    backup: withContents(NO_CONTENTS, contents),
  };
}

/**
 * The one road in: recognises a backup, a picture or another app's file by its content. Throws a Refusal, with
 * code `password-needed` or `wrong-password` where a password would help.
 */
export async function readSource(bytes: Uint8Array, password?: string, onPage?: OnPage): Promise<Found> {
  checkFileSize(bytes.length);
  if (isAgeFile(bytes)) {
    if (password === undefined) {
      throw new Refusal({ kind: 'locked.sparekeyBackup' }, 'password-needed');
    }
    return foundInBackup((await openVaultFile(bytes, password)).document);
  }
  if (pictureKind(bytes)) return foundInQrCodes(await scanForCodes(bytes, onPage));
  const { readExport } = await import('./read');
  return readExport(bytes, password, { scanPicture: (inner) => pictureKind(inner) && scan(inner) });
}

async function scan(bytes: Uint8Array, onPage?: OnPage): Promise<Scan> {
  const { scanPicture } = await import('../qr/scan');
  return scanPicture(bytes, onPage);
}

/** Throws a Refusal when the picture has no QR code that can be read. */
export async function scanForCodes(bytes: Uint8Array, onPage?: OnPage): Promise<Scan> {
  const found = await scan(bytes, onPage);
  if (found.texts.length > 0) return found;
  throw new Refusal(found.warnings[0] ?? { kind: 'picture.noCode' });
}

export async function foundInQrCodes({ texts, warnings }: Scan): Promise<Found> {
  const { readQrTexts } = await import('./links/qr-texts');
  const found = readQrTexts(texts);
  return { ...found, warnings: [...warnings, ...found.warnings] };
}
