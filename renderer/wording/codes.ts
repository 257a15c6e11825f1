import type { Labels } from '../../src/bridge/views';
import { accounts, counted, isolated } from './quantities';

export const codes = {
  accounts: 'Accounts',
  search: 'Search',
  add: 'Add accounts',
  lock: 'Lock',
  noMatch: 'No account matches.',
  matches: (count: number, best?: Labels) =>
    counted(count, 'match', 'matches') + (best ? `. Enter copies ${best.issuer} ${best.name}` : ''),
  filter: 'Show',
  allAccounts: (count: number) => `All (${count})`,
  favourites: 'Favourites',
  sort: 'Order',
  orders: { name: 'By name', usage: 'Most used', newest: 'Newest' },

  // Spaces make a screen reader say each digit.
  rowLabel: (label: string, code: string | undefined, favourite: boolean) =>
    [label, favourite && 'favourite', code && `code ${Array.from(code).join(' ')}`]
      .filter(Boolean)
      .join(', '),
  next: (code: string) => `next ${code}`,
  stepFor: (label: string) => `Next code for ${label}`,
  moreFor: (label: string) => `More for ${label}`,
  copied: (title: string) => `Copied the code for ${isolated(title)}`,

  select: 'Select',
  selectAll: 'All',
  stopSelecting: 'Stop selecting',
  selected: (count: number) => `${count} selected`,
  export: 'Export',
  addToGroup: 'Add to a group',
  group: 'Group',
  grouped: (count: number, group: string) => `Added ${accounts(count)} to ${isolated(group)}`,
  moveToTrash: 'Move to trash',
  trashed: (count: number) => `Moved ${accounts(count)} to the trash`,

  edit: 'Edit',
  favourite: 'Add to favourites',
  unfavourite: 'Remove from favourites',
  showQr: 'Show QR code',
  copyNext: 'Copy the next code',

  editTitle: 'Edit account',
  issuer: 'Service',
  name: 'Account name',
  groups: 'Groups',
  groupsHint: 'Separate several with commas.',
  note: 'Note',
  codeSettings: 'Code settings',
  codeSettingsWarning: 'These must match the service, or its codes will be refused.',
  algorithm: 'Algorithm',
  digits: 'Digits',
  period: 'Period (s)',
  counter: 'Counter',
  notANumber: 'The period or counter is not a whole number; correct it.',
};
