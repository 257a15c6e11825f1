import type { MoveTarget } from '../../src/bridge/views';
import { exporting } from './exporting';
import { accounts, dateTime, isolated, span } from './quantities';

const { aegis, ente, bitwarden, uris } = exporting.formats;

const targets: Record<MoveTarget, { title: string; detail: string }> = {
  google: { title: 'Google Authenticator', detail: 'Transfer codes to scan' },
  aegis,
  '2fas': exporting.formats['2fas'],
  ente,
  bitwarden,
  qr: { title: 'Any other app', detail: 'One QR code at a time' },
  uris,
};

const onThePhone: Record<MoveTarget, string> = {
  google:
    'On the phone, open Transfer codes › Import codes and scan these in order. The “+” button cannot read them.',
  aegis: 'Copy the file to the phone. In Aegis, open Settings › Import & Export › Import from file › Aegis.',
  '2fas': 'Copy the file to the phone. In 2FAS, open Settings › 2FAS Backup › Import.',
  ente: 'Copy the file to the phone. In Ente Auth, open Settings › Data › Import codes › Plain text.',
  bitwarden: 'Copy the file to the phone. In Bitwarden Authenticator, open Settings › Import.',
  qr: 'In the app on the phone, add an account and scan each code in turn.',
  uris: 'Copy the file to the phone, and look for an import of plain text or otpauth links in its app.',
};

export const move = {
  steps: {
    app: 'Move to a new phone',
    accounts: 'Choose accounts',
    transfer: 'Transfer',
    check: 'Check the new phone',
  },
  stepOf: (step: number, steps: number) => `Step ${step} of ${steps}`,
  lead: 'Which app is on the new phone? Keep the old phone as it is until every account is confirmed.',
  nothingToMove: 'Sparekey has no accounts yet. Add those from your old phone first.',
  targets,
  onThePhone,

  all: 'All accounts',
  notCarried: 'This app cannot take',
  transferAccounts: (count: number) => `Transfer ${accounts(count)}`,
  transferCode: (page: number) => `Transfer code ${page}`,
  codeOf: (page: number, pages: number) => `${page} of ${pages}`,
  previous: 'Previous',
  next: 'Next',
  goToCheck: 'Check the phone',

  tally: (confirmed: number, total: number) => `${confirmed} of ${accounts(total)} confirmed.`,
  begun: (time: number) => `This move began ${dateTime(time)}. For another phone, end it and start again.`,
  allConfirmed: 'Every account is confirmed on the new phone.',
  cannotKnow:
    'Sparekey cannot know of accounts that were never imported from the old phone. Compare the two phones before you erase it.',
  left: 'Left to confirm',
  notTransferred: 'Not part of the last transfer',
  phoneCode: 'Code on the new phone',
  check: 'Check',
  checkOne: (label: string) => `Check ${label}`,
  compareInstead: 'Compare instead',
  typeInstead: 'Type it instead',
  shouldShow: 'The phone should show',
  same: 'It shows the same',
  right: (label: string) => `Confirmed ${isolated(label)}`,
  wrong: 'That code is wrong for this account; check that you read the right entry, or transfer it again.',
  clockOff: (seconds: number) =>
    `The secret is right, but the phone’s clock is off by about ${span(seconds)}, ${seconds > 0 ? 'ahead of' : 'behind'} this computer; set its time automatically and check again.`,
  transferMore: 'Transfer more',
  finish: 'Finish',
  end: 'End the move',
  endWarning: (count: number) =>
    `${accounts(count)} ${count === 1 ? 'is' : 'are'} not confirmed on the new phone. Ending the move forgets which ones.`,
};
