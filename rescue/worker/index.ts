// Holds the backups, keys and secrets. Deriving a key takes seconds, which the page must not feel.
import { asRefusal } from '../../src/base/refusal';
import { FileSet } from '../../src/vault/file/file-set';
import { KEY_LENGTH, KEY_PREFIX, looksLikeRecoveryKey } from '../../src/vault/keys/recovery-key';
import { checkRecoveryKey } from '../../src/vault/keys/recovery-key-typos';
import { unknownAccountsWarning } from '../../src/vault/merge/announcements';
import { warmUp } from '../../src/vault/file/warm-up';
import type { Attempt, PageCalls, WorkerCalls } from '../calls';
import { link } from '../link';
import { codeOf, listingOf, transferOf, type Listed } from './entries';
import { avoidBrokenWebCrypto } from './web-crypto';

const LOCKED = ['other-keys', 'earlier-keys', 'beyond-this-device'];
const KEY_IN_TEXT = new RegExp(`${KEY_PREFIX}[A-Z\\d]{${KEY_LENGTH}}`);

// Whatever keeps the warm-up from working is met again, and explained, when a file is opened.
const ready = avoidBrokenWebCrypto()
  .then(warmUp)
  .catch(() => undefined);

let files: FileSet | undefined;
let listed: Listed[] = [];

function listedAt(index: number): Listed {
  const item = listed[index];
  if (!item) throw new RangeError('No such entry');
  return item;
}

async function open(names: string[], typed: string): Promise<Attempt> {
  await ready;
  if (!files?.opened.files) files = new FileSet(names, (name) => page('read', name), names.length === 1);
  // The whole of a key file may have been pasted, comments and all.
  const credential = KEY_IN_TEXT.exec(typed)?.[0] ?? typed;
  const refusal = await files
    .tryCredential(credential, (done, total) => void page('progress', done, total))
    .then(() => undefined, asRefusal);

  const { opened, unopened, warnings } = files;
  const mistyped = refusal && looksLikeRecoveryKey(credential);
  const failure = {
    problem: refusal?.reason,
    keyCheck: mistyped ? checkRecoveryKey(credential) : undefined,
  };
  if (opened.files === 0) {
    const tellsMore = new Set(unopened.map(({ why }) => why)).size > 1 && refusal?.code !== 'damaged';
    return { ...failure, warnings: tellsMore ? warnings : [] };
  }
  if (!refusal) listed = listingOf(opened.contents, listed);
  const found = {
    entries: listed.map(({ entry }) => entry),
    openedFiles: opened.files,
    savedAt: opened.savedAt,
    hasLockedFiles: unopened.some(({ why }) => LOCKED.includes(why)),
  };
  return { ...failure, found, warnings: [...warnings, ...unknownAccountsWarning(opened.contents)] };
}

const page = link<PageCalls>(self, {
  open,
  codes: (indexes, now) => indexes.map((index) => codeOf(listedAt(index).key, now)),
  stepCounter(index) {
    const item = listedAt(index);
    if (item.key.type === 'hotp') item.key.counter++;
    item.wasStepped = true;
  },
  transfer: (index) => transferOf(listedAt(index)),
} satisfies WorkerCalls);
