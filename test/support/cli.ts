import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { readJson, ROOT, scratch, scratchFile } from './scratch';
import { PASSWORD } from './vaults';

export const CLI = join(ROOT, readJson(join(ROOT, 'package.json')).bin.sparekey);

export function runProgram(command, args, { env = {}, input = '', cwd = ROOT } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
    const [out, err] = [[], []];
    child.stdout.on('data', (chunk) => out.push(chunk));
    child.stderr.on('data', (chunk) => err.push(chunk));
    child.stdin.on('error', () => undefined).end(input);
    child.on('error', reject).on('close', (status, signal) => {
      resolve({
        status,
        signal,
        stdout: Buffer.concat(out).toString(),
        stderr: Buffer.concat(err).toString(),
      });
    });
  });
}

export const passwordFile = (password = PASSWORD) => scratchFile(`${password}\n`);

/** The built command line, on one home with one password. */
export function commandLine(home = join(scratch(), 'home'), password = PASSWORD) {
  const withPassword = password === null ? [] : ['--password-file', passwordFile(password)];
  const run = (args, { env = {}, input = '', nodeOptions = [] } = {}) =>
    runProgram(process.execPath, [...nodeOptions, CLI, ...withPassword, ...args], {
      input,
      env: { SPAREKEY_HOME: home, ...env },
    });
  const json = async (args, options) => {
    const { status, stdout, stderr } = await run([...args, '--json'], options);
    if (status !== 0) throw new Error(`sparekey ${args[0]} ended with ${status}: ${stderr}`);
    return JSON.parse(stdout);
  };
  return { home, run, json };
}
