// One person's computers, each driven through the built command line.
import fs from 'node:fs';
import { join } from 'node:path';
import { commandLine, passwordFile } from '../support/cli';
import { ageDecrypt } from '../support/peers';
import { ROOT, scratch, scratchFile } from '../support/scratch';
import { account, makeVault, numbered, PASSWORD } from '../support/vaults';

export const NEW_PASSWORD = 'second walnut harbour';
export const DAY = 24 * 60 * 60 * 1000;

export class Computer {
  /** See trouble.cjs. */
  trouble = {};

  /** `password` is what the person types here. */
  constructor(password = PASSWORD, home = join(scratch(), 'home')) {
    Object.assign(this, { password, home, vaultPath: join(home, 'vault.sparekey') });
  }

  run(...args) {
    return commandLine(this.home, this.password).run(args, this.#options());
  }

  json(...args) {
    return commandLine(this.home, this.password).json(args, this.#options());
  }

  add(number) {
    const { issuer, name, secret } = account(number);
    return this.json(
      'import',
      scratchFile(`otpauth://totp/${encodeURI(`${issuer}:${name}`)}?secret=${secret}`),
    );
  }

  async issuers(...options) {
    return (await this.json('list', ...options)).map(({ issuer }) => issuer).sort();
  }

  async deleteForGood(query) {
    await this.json('trash', query);
    await this.json('purge', query);
  }

  startSync(folder, name) {
    this.folder = folder;
    return this.json('sync', 'start', folder, '--name', name);
  }

  async changePassword(password = NEW_PASSWORD) {
    await this.json('passwd', '--new-password-file', passwordFile(password));
    this.password = password;
  }

  async givePassword(password) {
    await this.json('sync', '--from-password-file', passwordFile(password));
    this.password = password;
  }

  async opensWith(credential) {
    return opens(this.vaultPath, credential);
  }

  #options() {
    return {
      env: { STORY_TROUBLE: JSON.stringify(this.trouble) },
      nodeOptions: ['--require', join(ROOT, 'test', 'stories', 'trouble.cjs')],
    };
  }
}

export async function opens(path, credential) {
  return (await new Computer(credential).run('verify', path)).status === 0;
}

export const accountsIn = (path, recoveryKey) => ageDecrypt(path, scratchFile(recoveryKey)).accounts;

export const services = (...numbers) => numbers.map((number) => `Service ${number}`);

export const filesIn = (folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.sparekey'))
    .map((name) => join(folder, name));

export const isSyncFile = (path) => path.includes('sparekey-sync-');

export const syncFileOf = (name, folder) =>
  filesIn(folder).find((path) => path.endsWith(`-${name}.sparekey`));

export async function firstComputer(accounts = numbered(2)) {
  const { home, recoveryKey } = await makeVault(accounts);
  return { desk: new Computer(PASSWORD, home), recoveryKey, folder: scratch() };
}

/** They share one folder, and have seen each other. */
export async function twoComputers(accounts) {
  const first = await firstComputer(accounts);
  const laptop = new Computer();
  await first.desk.startSync(first.folder, 'Desk');
  await laptop.startSync(first.folder, 'Laptop');
  await first.desk.json('sync');
  return { ...first, laptop };
}

/** Each has its own copy of the folder, and nothing crosses until `carry` is called. */
export async function twoComputersApart(accounts) {
  const first = await firstComputer(accounts);
  const [{ desk, folder }, laptop, copy] = [first, new Computer(), scratch()];
  await desk.startSync(folder, 'Desk');
  fs.cpSync(folder, copy, { recursive: true });
  await laptop.startSync(copy, 'Laptop');
  const send = (name, from, to) => {
    const path = syncFileOf(name, from);
    fs.copyFileSync(path, to + path.slice(from.length));
  };
  const carry = () => {
    send('Desk', folder, copy);
    send('Laptop', copy, folder);
  };
  carry();
  await desk.json('sync');
  return { ...first, laptop, carry };
}
