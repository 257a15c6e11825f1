import type { Labels } from '../otp/account';

// Four bytes to a character still leaves room within a file system's 255.
const MAX_CHARACTERS = 50;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])$/i;

/** A file name without extension that is safe on every system: letters, digits and single dashes. */
export function fileNameFor({ issuer, name }: Labels): string {
  const words = `${issuer} ${name}`.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}]+/gu, '-');
  const stem = Array.from(words).slice(0, MAX_CHARACTERS).join('').replace(/^-|-$/g, '');
  return stem === '' || WINDOWS_DEVICE.test(stem) ? `account${stem && '-'}${stem}` : stem;
}
