import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { scratch } from '../../support/scratch';
import { MINUTE, runStaged } from '../../support/staged';
import { makeVault, PASSWORD } from '../../support/vaults';

const START = Date.parse('2035-03-01T09:00:00Z');

const wordsOf = (line) => (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ''));

/** Plays a story in a new folder, on a clock that moves one minute for each command. */
export async function play(story, flags) {
  const root = scratch();
  const path = (...names) => join(root, ...names);
  const answers = [];
  let now = START;

  function write(name, content) {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), content);
  }

  /** A computer with no vault. It gives its `passwordFile` to every command that names none. */
  function computer(name, passwordFile = 'password') {
    const run = async (line, { input, steady } = {}) => {
      const given = line.includes('--password-file') || !run.passwordFile;
      const password = given ? [] : ['--password-file', run.passwordFile];
      const staging = { home: path(name), now: (now += MINUTE), drive: path('stick'), input, cwd: root };
      const answer = await runStaged([...flags, ...password, ...wordsOf(line)], staging);
      answers.push({ ...answer, computer: name, line, steady });
      return answer;
    };
    return Object.assign(run, { passwordFile });
  }

  /** A computer with an empty vault. Its recovery key is in the file `NAME-key`. */
  async function computerWithVault(name, passwordFile = 'password') {
    const password = fs.readFileSync(path(passwordFile), 'utf8').trim();
    const { home, recoveryKey } = await makeVault([], { clock: () => now, password });
    fs.renameSync(home, path(name));
    write(`${name}-key`, recoveryKey);
    return computer(name, passwordFile);
  }

  write('password', `${PASSWORD}\n`);
  write('second-password', 'quiet copper meadow\n');
  write('wrong-password', 'not the password\n');
  const folder = (name) => fs.mkdirSync(path(name), { recursive: true });
  const waitDays = (days) => (now += days * 24 * 60 * MINUTE);
  await story({ computer, computerWithVault, path, write, folder, waitDays });
  return { root, answers };
}
