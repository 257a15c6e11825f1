import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import {
  heldOpenCodes,
  isSamePath,
  nameAsWritten,
  readerCommand,
  realpathMayBeWrong,
} from '../../src/base/disk/platform';
import { scratchFile } from '../support/scratch';

test.each([
  ['win32', 'D:\\Backups\\Été', 'd:\\backups\\éTÉ', true],
  ['win32', 'D:\\Backups', 'E:\\Backups', false],
  ['darwin', '/Volumes/Stick/a', '/Volumes/Stick/A', false],
  ['linux', '/media/a', '/media/A', false],
  ['linux', '/media/a', '/media/a', true],
])('on %s, %s and %s are the same path: %s', (platform, one, other, same) => {
  expect(isSamePath(platform, one, other)).toBe(same);
});

test.each([
  ['win32', 'EISDIR', true],
  ['win32', 'ENOENT', true],
  ['darwin', 'ENOENT', false],
  ['linux', 'ENOENT', false],
])('on %s, a realpath that fails with %s may be wrong: %s', (platform, code, wrong) => {
  expect(realpathMayBeWrong(platform, code)).toBe(wrong);
});

test('only on Windows can a denied permission be a scanner’s passing hold', () => {
  const waitsForIt = (platform) => heldOpenCodes(platform).includes('EPERM');
  expect(['win32', 'darwin', 'linux'].filter(waitsForIt)).toEqual(['win32']);
});

test('only macOS finds a file by either spelling of an accent', () => {
  const composes = (platform) => nameAsWritten(platform, 'Zoe\u0308') === 'Zo\u00eb';
  expect(['win32', 'darwin', 'linux'].filter(composes)).toEqual(['darwin']);
});

test.each(['win32', process.platform])('the reader of %s reads the file that it is given', (platform) => {
  const [command, ...args] = readerCommand(platform, process.execPath);
  const read = (path) => execFileSync(command, [...args, path], { stdio: 'ignore' });
  const path = scratchFile('contents', '-a & é.sparekey');
  expect(() => read(path)).not.toThrow();
  expect(() => read(`${path}-missing`)).toThrow();
});

test('the app on Windows has no reader, since it cannot run as Node', () => {
  expect(readerCommand('win32', undefined)).toBeUndefined();
});
