import type { Device } from '../store/home';

export const OPTIONS = {
  json: { type: 'boolean', help: 'print JSON' },
  'password-file': { type: 'string', value: 'FILE', help: 'the password or recovery key, on its first line' },
  'from-password-file': { type: 'string', value: 'FILE', help: 'the password of the file being read' },
  'to-password-file': { type: 'string', value: 'FILE', help: 'the password for the export' },
  'new-password-file': { type: 'string', value: 'FILE', help: 'the new password' },
  'show-secrets': { type: 'boolean', help: 'print the secrets too' },
  at: { type: 'string', value: 'UNIX_SECONDS', help: 'the time to give codes for' },
  next: { type: 'boolean', help: 'step one HOTP account to its next code first' },
  trash: { type: 'boolean', help: 'list the trash instead' },
  app: { type: 'string', value: 'NAME', help: 'the app that is to take the accounts' },
  format: { type: 'string', value: 'F', help: 'the same as --app; also paper' },
  out: { type: 'string', value: 'PATH', help: 'the file to write; a folder for QR codes' },
  'dry-run': { type: 'boolean', help: 'only say what an export would leave out' },
  plaintext: { type: 'boolean', help: 'allow an export that is not encrypted' },
  force: {
    type: 'boolean',
    help: 'overwrite a file, lower a counter, or set aside a vault that will not unlock',
  },
  'rescue-page': { type: 'string', value: 'yes|no', help: 'whether to keep the rescue page there' },
  dismiss: { type: 'boolean', help: 'stop warning of files and accounts that are lost' },
  issuer: { type: 'string', value: 'TEXT', help: 'the service' },
  name: { type: 'string', value: 'TEXT', help: "the user name; for sync start, this computer's" },
  'note-file': { type: 'string', value: 'FILE', help: 'the note; an empty file removes it' },
  groups: { type: 'string', value: 'A,B', help: 'all its groups' },
  favourite: { type: 'string', value: 'yes|no', help: 'whether it has a star' },
  algorithm: { type: 'string', value: 'NAME', help: 'SHA1, SHA224, SHA256, SHA384 or SHA512' },
  digits: { type: 'string', value: 'N', help: 'the length of a code' },
  period: { type: 'string', value: 'SECONDS', help: 'how long a code lasts' },
  counter: { type: 'string', value: 'N', help: 'the HOTP counter; lowering it needs --force' },
} as const;

export type OptionName = keyof typeof OPTIONS;
export type Options = {
  [Name in OptionName]?: (typeof OPTIONS)[Name]['type'] extends 'string' ? string : boolean;
};

export interface Invocation {
  operands: string[];
  options: Options;
  device: Device;
}

/** A command's result, once for programs and once for people. */
export interface Result {
  json: unknown;
  lines: string[];
  /** Work that must not hold the output back. */
  afterwards?: () => Promise<void>;
}

export type Run = (invocation: Invocation) => Promise<Result>;

export interface Command {
  operands: string;
  count: [least: number, most: number];
  summary: string;
  /** Besides --json and --password-file, which every command takes. */
  options: OptionName[];
  /** Loaded on need, so that printing a code does not pay for reading pictures. */
  load: () => Promise<Run>;
}

export function optionsOf(command: Command): OptionName[] {
  return [...command.options, 'password-file', 'json'];
}

/** Ends with exit code 2. */
export class UsageError extends Error {}

export function yesOrNo(options: Options, name: 'favourite' | 'rescue-page'): boolean | undefined {
  const answer = options[name];
  if (answer !== undefined && answer !== 'yes' && answer !== 'no')
    throw new UsageError(`--${name} takes yes or no.`);
  return answer === undefined ? undefined : answer === 'yes';
}
