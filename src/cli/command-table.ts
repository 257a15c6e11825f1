import type { Command } from './command';

const keys = (): Promise<typeof import('./commands/keys')> => import('./commands/keys');
const importing = (): Promise<typeof import('./commands/import')> => import('./commands/import');
const editing = (): Promise<typeof import('./commands/edit')> => import('./commands/edit');
const backups = (): Promise<typeof import('./commands/backups')> => import('./commands/backups');

const NONE = { operands: '', count: [0, 0] } satisfies Partial<Command>;
const QUERY = { operands: '[QUERY]', count: [0, Infinity] } satisfies Partial<Command>;
const ONE_ACCOUNT = { operands: 'QUERY', count: [1, Infinity] } satisfies Partial<Command>;
const FILE = { operands: 'FILE', count: [1, 1] } satisfies Partial<Command>;
const FILES = { operands: 'FILE...', count: [1, Infinity] } satisfies Partial<Command>;

export const COMMANDS: Record<string, Command> = {
  init: {
    ...NONE,
    summary: 'make the vault and print its recovery key',
    options: ['new-password-file'],
    load: async () => (await keys()).init,
  },
  import: {
    ...FILES,
    summary: 'add accounts from pictures, exports or folders; - is standard input',
    options: ['from-password-file'],
    load: async () => (await importing()).importFiles,
  },
  list: {
    ...QUERY,
    summary: 'list accounts, without secrets',
    options: ['trash'],
    load: async () => (await import('./commands/list')).list,
  },
  code: {
    ...QUERY,
    summary: 'print codes; with exactly one match, the bare code',
    options: ['at', 'next'],
    load: async () => (await import('./commands/code')).code,
  },
  edit: {
    ...ONE_ACCOUNT,
    summary: 'change one account',
    options: [
      'issuer',
      'name',
      'note-file',
      'groups',
      'favourite',
      'algorithm',
      'digits',
      'period',
      'counter',
      'force',
    ],
    load: async () => (await editing()).edit,
  },
  trash: {
    ...ONE_ACCOUNT,
    summary: 'move one account to the trash',
    options: [],
    load: async () => (await editing()).trash,
  },
  untrash: {
    ...ONE_ACCOUNT,
    summary: 'take one account out of the trash',
    options: [],
    load: async () => (await editing()).untrash,
  },
  purge: {
    ...ONE_ACCOUNT,
    summary: 'delete one account in the trash for good',
    options: [],
    load: async () => (await editing()).purge,
  },
  backup: {
    ...FILE,
    summary: 'write a backup, read it back and compare',
    options: ['force'],
    load: async () => (await backups()).backup,
  },
  restore: {
    ...FILE,
    summary: 'merge in a backup or a folder of them; with no vault yet, make it the vault',
    options: ['from-password-file', 'new-password-file', 'force'],
    load: async () => (await import('./commands/restore')).restore,
  },
  export: {
    ...QUERY,
    summary: 'write accounts for another app or for paper',
    options: ['app', 'format', 'out', 'dry-run', 'to-password-file', 'plaintext', 'force'],
    load: async () => (await import('./commands/export')).exportAccounts,
  },
  status: {
    ...NONE,
    summary: 'say where the backups are and what they lack',
    options: ['dismiss'],
    load: async () => (await backups()).status,
  },
  folder: {
    operands: 'add|remove PATH',
    count: [2, 2],
    summary: 'start or stop backing up to a folder after every change',
    options: ['rescue-page'],
    load: async () => (await backups()).folder,
  },
  sync: {
    operands: '[ACTION]',
    count: [0, 2],
    summary: 'sync with other computers; or start FOLDER, dismiss NAME, forget NAME, stop',
    options: ['name', 'from-password-file', 'new-password-file'],
    load: async () => (await import('./commands/sync')).sync,
  },
  drill: {
    ...FILE,
    summary: 'restore a backup in memory and compare it with the vault',
    options: ['from-password-file'],
    load: async () => (await backups()).drill,
  },
  history: {
    ...NONE,
    summary: 'list the local snapshots',
    options: [],
    load: async () => (await backups()).history,
  },
  verify: {
    ...FILE,
    summary: 'open a backup and report on it; needs no vault',
    options: ['from-password-file'],
    load: async () => (await backups()).verify,
  },
  inspect: {
    ...FILES,
    summary: 'show what import would find; needs no vault',
    options: ['show-secrets', 'from-password-file'],
    load: async () => (await importing()).inspect,
  },
  scan: {
    ...FILE,
    operands: 'PICTURE',
    summary: 'print the text of every QR code in a picture; needs no vault',
    options: [],
    load: async () => (await importing()).scan,
  },
  'rescue-page': {
    ...FILE,
    summary: 'write the page that opens backups in a web browser; needs no vault',
    options: ['force'],
    load: async () => (await import('./commands/rescue-page')).rescuePage,
  },
  completions: {
    operands: 'bash|zsh|fish|powershell',
    count: [1, 1],
    summary: 'print the script that completes commands in that shell',
    options: [],
    load: async () => (await import('./commands/completions')).completionsOf(COMMANDS),
  },
  doctor: {
    ...NONE,
    summary: 'check what Sparekey needs on this computer; needs no vault',
    options: [],
    load: async () => (await import('./commands/doctor')).doctor,
  },
  passwd: {
    ...NONE,
    summary: 'change the password',
    options: ['new-password-file'],
    load: async () => (await keys()).passwd,
  },
  'new-recovery-key': {
    ...NONE,
    summary: 'replace the recovery key and print the new one',
    options: [],
    load: async () => (await keys()).replaceRecoveryKey,
  },
};
