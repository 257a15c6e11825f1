import type { CodeSettings } from '../../src/bridge/views';

const settings = ({ algorithm, digits, period }: CodeSettings): string =>
  [algorithm, `${digits} digits`, ...(period === undefined ? [] : [`${period} s`])].join(', ');

export const conflicts = {
  settleFor: (label: string) => `Settle the conflict of ${label}`,
  settingsTitle: 'Which code does the site accept?',
  settingsLead:
    'Copies of this account have different code settings. Try each code, and keep the one that works.',
  settings,
  inUse: 'in use now',
  use: 'Use this',
  useSettings: (choice: CodeSettings) => `Use this: ${settings(choice)}`,
  olderTitle: 'Only in an older backup',
  olderLead: 'Keep adds this to what the account has now. Dismiss leaves the account as it is.',
  note: 'Note',
  groups: 'Groups',
  keep: 'Keep',
  settled: 'The conflict is settled',
};
