// Kinds of life. Some rules break only where a few actions meet again and again.
import { ACCOUNTS } from './actions/accounts';
import { BACKUPS } from './actions/backups';
import { FATE } from './actions/fate';
import { KEYS } from './actions/keys';
import { SYNC } from './actions/sync';

export const ACTIONS = { ...ACCOUNTS, ...KEYS, ...BACKUPS, ...SYNC, ...FATE };

const once = (...names) => Object.fromEntries(names.flat().map((name) => [name, 1]));

const RESTORING = { restoreInto: 5, restoreOntoNew: 2 };
const EDITING = {
  scan: 3,
  note: 3,
  groups: 2,
  rename: 1,
  star: 1,
  digits: 3,
  trash: 2,
  purge: 2,
  openEdit: 2,
};
const COUNTING = { nextCode: 3, lowerCounter: 1 };
const CARRYING = { look: 6, deliver: 7, carry: 2, cut: 1, delete: 1, duplicate: 1 };

// A step's drive is 0, 1, or the computer's cloud folder.
const ON_DRIVES = { syncing: false, drives: [0, 0, 0, 1] };
const IN_CLOUD = { syncing: true, drives: ['cloud'] };

/** `weights` say how often each action comes, and `slots` how often each computer. A life has up to 40 steps. */
export const THEMES = {
  everything: {
    syncing: true,
    drives: [0, 1, 'cloud', 'cloud'],
    weights: { ...once(Object.keys(ACTIONS)), scan: 3, look: 3, carry: 3, followAdvice: 3, restoreInto: 2 },
  },
  backups: {
    ...ON_DRIVES,
    weights: {
      ...once(
        Object.keys({ ...ACCOUNTS, ...FATE }),
        'password',
        'recoveryKey',
        'folder',
        'backUpByHand',
        'followAdvice',
      ),
      ...RESTORING,
      deliver: 0,
      carry: 0,
      scan: 4,
      look: 4,
    },
  },
  edits: {
    ...ON_DRIVES,
    weights: {
      ...RESTORING,
      ...EDITING,
      ...COUNTING,
      clock: 1,
      swap: 1,
      backUpByHand: 2,
      delay: 1,
      arrive: 1,
    },
  },
  keys: {
    ...ON_DRIVES,
    weights: {
      ...once('clock', 'clone', 'folder', 'delete', 'crash', 'look'),
      ...RESTORING,
      scan: 2,
      password: 2,
      recoveryKey: 3,
      forge: 3,
      swap: 2,
    },
  },
  disks: {
    ...ON_DRIVES,
    weights: {
      ...once('digits', 'deleteFolder', 'fillDrive', 'fillHome', 'damage', 'delete', 'delay'),
      ...once('arrive', 'swap', 'folder', 'password', 'recoveryKey', 'followAdvice'),
      scan: 3,
      purge: 2,
      look: 5,
      plug: 2,
      bothKeys: 2,
      swapWithoutHistory: 1,
      crash: 3,
      backUpByHand: 2,
    },
  },
  syncedEdits: {
    ...IN_CLOUD,
    weights: { ...CARRYING, ...EDITING, ...COUNTING, purge: 1, clock: 1, crash: 1, swap: 1, clone: 1 },
  },
  syncedKeys: {
    ...IN_CLOUD,
    weights: {
      ...CARRYING,
      scan: 2,
      note: 2,
      password: 3,
      recoveryKey: 2,
      givePassword: 5,
      dismiss: 1,
      forge: 1,
      crash: 1,
      clone: 1,
      swap: 1,
    },
  },
  comingAndGoing: {
    ...IN_CLOUD,
    weights: {
      ...once('note', 'recoveryKey', 'restoreInto', 'restoreOntoNew', 'clock', 'deliver'),
      scan: 3,
      purge: 2,
      password: 2,
      stopSync: 2,
      startSync: 1,
      join: 2,
      forget: 2,
      carry: 3,
      followAdvice: 4,
    },
  },
  disputes: {
    ...IN_CLOUD,
    slots: [0, 0, 0, 0, 1],
    mostSteps: 12,
    weights: {
      ...once('password', 'recoveryKey'),
      twoPasswords: 5,
      givePassword: 2,
      carry: 2,
      restoreOntoNew: 4,
      startSync: 3,
    },
  },
  rivals: {
    ...IN_CLOUD,
    slots: [0, 1],
    mostSteps: 25,
    weights: {
      ...once('digits', 'rename', 'star', 'look'),
      note: 3,
      groups: 2,
      openEdit: 3,
      nextCode: 3,
      lowerCounter: 2,
      carry: 4,
    },
  },
  lostLaptop: {
    ...IN_CLOUD,
    weights: {
      ...once('recoveryKey', 'join', 'note', 'deliver', 'dismissWarnings'),
      scan: 2,
      purge: 2,
      password: 3,
      forget: 2,
      carry: 3,
      followAdvice: 4,
    },
  },
  swaps: {
    ...IN_CLOUD,
    slots: [0, 0, 0, 0, 1],
    mostSteps: 20,
    weights: {
      note: 2,
      password: 3,
      recoveryKey: 1,
      swap: 4,
      swapUnpublished: 2,
      fillDrive: 2,
      delete: 1,
      carry: 1,
      look: 1,
    },
  },
};
