// The six rules of docs/backups.md, as checks. Each failure names its rule.
import fs from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

export function demand(rule, holds, what) {
  if (!holds) throw new Error(`${rule}: ${what}`);
}

const sameSet = (a, b) => isDeepStrictEqual(new Set(a), new Set(b));
const lines = (text) => text.split('\n').filter(Boolean);

/** `rule` is R1 for a vault that was in use, and R3 for one that was just restored. */
export function checkKept(rule, memory, { document, secrets }) {
  for (const secret of memory.held) demand(rule, secrets.includes(secret), 'an account is missing');
  demand(rule, secrets.length === memory.held.size, 'an account is there twice, or should not be there');
  for (const { secret, issuer, trashedAt } of document.accounts)
    demand(
      rule,
      (trashedAt === null) === memory.isLive(secret),
      `${issuer} is on the wrong side of the trash`,
    );
}

export function checkLastCopies(before, after) {
  const kept = [...after.values()].flatMap(({ secrets }) => secrets);
  for (const [path, { secrets, foreign, document }] of before) {
    const lost = secrets.some((secret) => !kept.includes(secret));
    demand('R2', !lost, `${path} held the last copy of a key`);
    demand('R2', after.has(path) || (document && !foreign), `${path} was removed unread`);
  }
}

export function checkUnaltered(memory, { document }, inConflict) {
  for (const account of document.accounts) {
    const standing = (field) => memory.standing(account.secret, field);
    const right = (holds, field) => demand('R4', holds, `${account.issuer} has the wrong ${field}`);
    right(sameSet(lines(account.note), standing('note').flatMap(lines)), 'note');
    right(sameSet(account.groups, standing('groups').flat()), 'groups');
    right(account.favourite === standing('favourite').includes(true), 'star');
    right(standing('name').length === 0 || standing('name').includes(account.name), 'name');
    const digits = new Set(standing('digits'));
    right(digits.size === 0 ? account.digits === 6 : digits.has(account.digits), 'digits');
    right(inConflict(account) === digits.size > 1, 'idea of whether its settings conflict');
    if (account.type === 'hotp') right(account.counter === memory.counter(account.secret).counter, 'counter');
  }
}

export function checkAnnounced(before, after, warnings) {
  for (const { secret, issuer, digits } of after.document.accounts) {
    const earlier = before.document.accounts.find((account) => account.secret === secret);
    const announced = warnings.some((warning) => warning.includes(issuer));
    demand('R4', !earlier || earlier.digits === digits || announced, `${issuer}'s digits changed in silence`);
  }
}

export function checkKeys(memory, written) {
  for (const { opensWith } of written) {
    const revived = opensWith.some((credential) => memory.replaced.has(credential));
    demand('R5', !revived, 'a replaced or forged credential opens a new file');
  }
}

/** `folders` are the computer's backup folders as they really are; `believed` is what it last saw on the drives. */
export function checkTruthful(report, { vault, folders, believed, lastWritten }) {
  const opens = (file) => file.opensWith.some((credential) => vault.opensWith.includes(credential));
  const heldBy = (files, { secret }) => files.some((file) => opens(file) && file.secrets.includes(secret));
  const live = vault.document.accounts.filter(({ trashedAt }) => trashedAt === null);
  for (const account of live) {
    const named = report.unprotected.some(({ id }) => id === account.id);
    demand('R6', heldBy(believed, account) || named, `${account.issuer} has no backup, and is not named`);
    const alike = ({ secret, digits, id }) =>
      secret === account.secret &&
      digits === account.digits &&
      [account.id, ...(account.aliases ?? [])].includes(id);
    const current = lastWritten.filter(({ document }) => document.accounts.some(alike));
    demand('R6', !named || !heldBy(current, account), `${account.issuer} has a backup, but is named`);
  }
  demand('R6', (report.level === 'at-risk') === report.unprotected.length > 0, 'red does not match the list');
  demand('R6', report.problems.length === 0, `a false warning: ${report.problems[0]}`);

  for (const { path, plugged, full, files } of folders) {
    const { state, missing, damaged } = report.destinations.find((found) => found.path === path);
    demand('R6', (state === 'away') === !plugged, `a folder is called ${state}`);
    if (!plugged || !fs.existsSync(path)) continue;
    demand('R6', full || state === 'current', `a working folder is called ${state}`);
    for (const name of missing) demand('R6', !files.has(join(path, name)), `${name} is not missing`);
    for (const name of damaged) {
      const file = files.get(join(path, name));
      demand('R6', file && !file.document, `${name} is not damaged`);
    }
  }
  const faultless = ({ kind, state, missing, damaged }) =>
    damaged.length === 0 && (kind === 'file' || (state === 'current' && missing.length === 0));
  const nothingWrong = report.destinations.every(faultless) && !report.drillDue;
  demand('R6', !nothingWrong || report.level !== 'attention', 'amber with no cause');
}
