import { Refusal } from '../base/refusal';
import { checkNewPassword } from '../vault/password-key';
import { recoveryKeyIn } from '../vault/recovery-key';
import type { Options } from './command';
import { askHidden } from './prompt';
import { readOperand } from './read-operand';

export type PasswordOption = Extract<keyof Options, `${string}password-file`>;

// A pipe can be read only once.
const alreadyRead = new Map<string, string>();

async function firstLine(path: string): Promise<string> {
  const bytes = await readOperand(path);
  // PowerShell and Notepad write UTF-16.
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[Buffer.from(bytes.subarray(0, 2)).toString('hex')];
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    // An identity file from age-keygen has comments above the key.
    return (text.startsWith('#') ? recoveryKeyIn(text) : undefined) ?? text.split(/\r|\n/, 1)[0] ?? '';
  } catch {
    throw new Refusal(`${path} is not UTF-8 text, so the password in it is ambiguous; save it as UTF-8.`);
  }
}

/** Where no vault is opened, --password-file stands in for an `option` that was not given. */
export function orPasswordFile(options: Options, option: PasswordOption): PasswordOption {
  return options[option] === undefined ? 'password-file' : option;
}

/** From the file that `option` names, or else from a hidden prompt. */
export async function getPassword(
  options: Options,
  option: PasswordOption,
  question: string,
): Promise<string> {
  const path = options[option];
  if (path !== undefined) {
    const password = alreadyRead.get(path) ?? (await firstLine(path));
    alreadyRead.set(path, password);
    return password;
  }
  const typed = await askHidden(question);
  if (typed !== undefined) return typed;
  throw new Refusal(`${question} is needed; give it with --${option} or at the prompt in a terminal.`);
}

export async function getNewPassword(
  options: Options,
  option: PasswordOption,
  question: string,
): Promise<string> {
  const password = await getPassword(options, option, question);
  checkNewPassword(password);
  if (options[option] === undefined && (await askHidden('The same again')) !== password) {
    throw new Refusal('The two passwords differ; try again.');
  }
  return password;
}
