import { expect, test } from 'vitest';
import { olderBackups } from '../../renderer/safety/older-backups';
import { t } from '../../renderer/text';

const at = Date.UTC(2026, 2, 1, 12);

test.each([
  [at, at + 5_000, /^Backups from before [^.]* open with the earlier password or recovery key\.$/],
  [
    at,
    at + 600_000,
    /^Backups from before [^.]* earlier password, and those from before [^.]* recovery key\.$/,
  ],
  [at, null, /^Backups from before [^.]* open with the earlier password\.$/],
  [null, at, /^Backups from before [^.]* open with the earlier recovery key\.$/],
])('keys changed at %s and %s take one sentence', (passwordChangedAt, recoveryKeyChangedAt, sentence) =>
  expect(t(olderBackups({ passwordChangedAt, recoveryKeyChangedAt }))).toMatch(sentence),
);

test('keys that never changed take none', () =>
  expect(olderBackups({ passwordChangedAt: null, recoveryKeyChangedAt: null })).toBeUndefined());
