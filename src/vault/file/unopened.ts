import { counted, listed } from '../../base/wording';

export type WhyUnopened =
  | 'earlier-keys'
  | 'other-keys'
  | 'not-downloaded'
  | 'empty'
  | 'damaged'
  | 'too-large'
  | 'unreadable'
  | 'newer-version'
  | 'beyond-this-device';

export interface Unopened {
  name: string;
  why: WhyUnopened;
}

/** For one file, and the way out. */
const EXPLANATIONS: Record<WhyUnopened, [state: string, advice: string]> = {
  'earlier-keys': ['under an earlier password or recovery key', 'try that one too'],
  'other-keys': ['under another password or recovery key, perhaps a newer one', 'try that one too'],
  'not-downloaded': ['in the cloud but not downloaded', 'go online, download the folder, and try again'],
  empty: ['empty', 'a sync service may still be fetching the contents'],
  damaged: ['damaged or cut off', 'a sync service may still be fetching the rest'],
  'too-large': ['larger than any vault', 'remove it'],
  unreadable: ['unreadable', 'check the drive and the permissions'],
  'newer-version': ['from a newer Sparekey', 'update Sparekey and try again'],
  'beyond-this-device': [
    'more than this device has the memory or the means to open',
    'try the recovery key, or another device',
  ],
};

export function explainOne({ name, why }: Unopened): string {
  const [state, advice] = EXPLANATIONS[why];
  return `${name} is ${state}; ${advice}.`;
}

export function explainUnopened(unopened: readonly Unopened[], total: number): string[] {
  if (unopened.length === 0) return [];
  const causes = Object.entries(EXPLANATIONS).flatMap(([cause, [state, advice]]) => {
    const names = unopened.filter(({ why }) => why === cause).map(({ name }) => name);
    return names.length === 0
      ? []
      : [`${counted(names.length, 'file is', 'files are')} ${state} (${listed(names)}); ${advice}.`];
  });
  return [
    `${unopened.length} of ${counted(total, 'file')} did not open, so accounts or changes may be missing.`,
    ...causes,
  ];
}
