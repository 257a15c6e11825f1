import { expect, test } from 'vitest';
import { filtersFor, withExtensionOf } from '../../src/main/windows/save-name';

test.each([
  ['mine', 'mine.sparekey'],
  ['mine.sparekey', 'mine.sparekey'],
  ['MINE.SPAREKEY', 'MINE.SPAREKEY'],
  ['backup 1.2', 'backup 1.2.sparekey'],
])('a backup named %s is saved as %s', (typed, saved) => {
  expect(withExtensionOf('suggested.sparekey', typed)).toBe(saved);
});

test('a folder gets no extension and no filter', () => {
  expect(withExtensionOf('sparekey-qr-2026-03-01', 'codes')).toBe('codes');
  expect(filtersFor('sparekey-qr-2026-03-01')).toEqual([]);
});

test('a filter is named for the last extension', () => {
  expect(filtersFor('example.com-ann.png')).toEqual([{ name: 'PNG picture', extensions: ['png'] }]);
});
