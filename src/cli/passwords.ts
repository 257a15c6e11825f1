import { Refusal } from '../base/refusal';
import { readingsOf, type Credential } from '../vault/keys/credential';
import { checkNewPassword } from '../vault/keys/password-key';
import { looksLikeRecoveryKey } from '../vault/keys/recovery-key';
import type { Options } from './command';
import { noteRemarks } from './output';
import { passwordInFile } from './password-file';
import { rememberInput } from './password-hint';
import type { PasswordInput } from './password-input';
import { readOperand } from './read-operand';

export type PasswordOption = Extract<keyof Options, `${string}password-file`>;

// A pipe can be read only once.
const alreadyRead = new Map<string, PasswordInput>();
let misreadingNoted = false;

/** Where no vault is opened, --password-file stands in for an `option` that was not given. */
export function orPasswordFile(options: Options, option: PasswordOption): PasswordOption {
  return options[option] === undefined ? 'password-file' : option;
}

/** Undefined without a terminal. Loaded on need, since a script has no use for one. */
async function askPassword(question: string): Promise<PasswordInput | undefined> {
  const [{ askHidden }, { passwordTyped }] = await Promise.all([
    import('./prompt'),
    import('./typed-password'),
  ]);
  const typed = await askHidden(question);
  return typed && passwordTyped(typed);
}

/** From the file that `option` names, or else from a hidden prompt. */
async function getInput(options: Options, option: PasswordOption, question: string): Promise<PasswordInput> {
  const path = options[option];
  if (path !== undefined) {
    // What was given may be the password itself, so it is quoted only once it has proved to be a file.
    const name = { kind: 'cli.fileOfOption', option } as const;
    const input = alreadyRead.get(path) ?? passwordInFile(await readOperand(path, name), path);
    alreadyRead.set(path, input);
    return input;
  }
  const typed = await askPassword(question);
  if (typed) return typed;
  throw new Refusal({ kind: 'cli.passwordNeeded', password: question, option });
}

async function existingReadings(
  options: Options,
  option: PasswordOption,
  question: string,
): Promise<PasswordInput['readings']> {
  const input = await getInput(options, option, question);
  rememberInput(input);
  return input.readings;
}

/** The likeliest reading of a password. */
export async function getPassword(
  options: Options,
  option: PasswordOption,
  question: string,
): Promise<string> {
  return (await existingReadings(options, option, question))[0];
}

/** Every distinct reading of an existing password or recovery key. */
export function getCredential(
  options: Options,
  option: PasswordOption,
  question: string,
): Promise<Credential> {
  return existingReadings(options, option, question);
}

/** Advises a new password, once, if the reading that `opened` a file is not the likeliest. */
export function noteMisreading(credential: Credential, opened: string): void {
  if (misreadingNoted || opened === readingsOf(credential)[0] || looksLikeRecoveryKey(opened)) return;
  misreadingNoted = true;
  noteRemarks({ warnings: [{ kind: 'cli.passwordMisread' }] });
}

function certainReading({ readings, doubt }: PasswordInput): string {
  if (doubt !== undefined) throw new Refusal(doubt);
  return readings[0];
}

/** Throws a Refusal rather than guess, since a wrong guess would lock the user out everywhere else. */
export async function getNewPassword(
  options: Options,
  option: PasswordOption,
  question: string,
): Promise<string> {
  const password = certainReading(await getInput(options, option, question));
  checkNewPassword(password);
  if (options[option] !== undefined) return password;
  const again = await askPassword('Confirm password');
  if (again === undefined || certainReading(again) !== password) {
    throw new Refusal({ kind: 'cli.passwordsDiffer' });
  }
  return password;
}
