// Programs that owe nothing to Sparekey, and so can judge it.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fs from 'node:fs';
import { scratch, scratchFile } from './scratch';

const output = (command, ...args) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });

export function oathtool(
  { secret, type = 'totp', algorithm = 'SHA1', digits = 6, period = 30, counter = 0 },
  seconds = Date.now() / 1000,
) {
  const mode =
    type === 'hotp'
      ? ['--hotp', `--counter=${counter}`]
      : [`--totp=${algorithm}`, `--time-step-size=${period}`, `--now=@${Math.floor(seconds)}`];
  return output('oathtool', ...mode, `--digits=${digits}`, '--base32', secret).trim();
}

export function ageDecrypt(path, identityFile) {
  return JSON.parse(output('age', '-d', '-i', identityFile, path));
}

export function zbarimg(pictureOrPath) {
  const path = typeof pictureOrPath === 'string' ? pictureOrPath : scratchFile(pictureOrPath, 'picture.png');
  return output('zbarimg', '--quiet', '--raw', '--nodbus', '-Sdisable', '-Sqrcode.enable', path)
    .split('\n')
    .filter(Boolean);
}

/** The paths of a PNG for each page. */
export function pdfPages(path) {
  const folder = scratch();
  output('pdftoppm', '-r', '150', '-png', path, join(folder, 'page'));
  return fs
    .readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
}

export const pdfInfo = (path) => output('pdfinfo', path);
export const xdotool = (...args) => output('xdotool', ...args);
