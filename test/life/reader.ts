// Reads Sparekey's files as docs/reference/vault-format.md describes them, with none of Sparekey's code.
import { createDecipheriv, createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { hashRawSync } from '@node-rs/argon2';
import { Decrypter } from 'age-encryption';

export const saltIn = (bytes) => /sparekey-argon2id (\S+)/.exec(bytes.toString('latin1', 0, 400))?.[1];

/** The id of the computer in the name of a sync file. Undefined for any other file. */
export const writerOf = (path) => /sparekey-sync-\w{8}-(\w{8})-/.exec(path)?.[1];

const BACKUP_NAME = /sparekey-[\d-]{17}Z-\w{8}-(\w{8})-(\d+)\.sparekey$/;

/** The same for an automatic backup too. */
export const authorOf = (path) => writerOf(path) ?? BACKUP_NAME.exec(path)?.[1];

/** By the id of the computer that wrote it. `entries` are `[path, file]`, in the order of their names. */
export function newestBackups(entries) {
  const serialOf = ([path]) => Number(BACKUP_NAME.exec(path)?.[2]);
  const oldestFirst = entries.filter(serialOf).sort((a, b) => serialOf(a) - serialOf(b));
  return new Map(oldestFirst.map((entry) => [authorOf(entry[0]), entry]));
}

function passwordOpens(bytes, password, derived) {
  const [, line, body] = /^-> (sparekey-argon2id .*)\n(.*)$/m.exec(bytes.toString('latin1'));
  const [, salt, memoryCost, timeCost, parallelism] = line.split(' ');
  const cost = { memoryCost: +memoryCost, timeCost: +timeCost, parallelism: +parallelism };
  const key = (derived[`${line} ${password}`] ??= hashRawSync(password, {
    salt: Buffer.from(salt, 'base64'),
    ...cost,
    outputLen: 32,
  }));
  const sealed = Buffer.from(body, 'base64');
  const gcm = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, 12));
  gcm.setAAD(Buffer.from(line)).setAuthTag(sealed.subarray(28)).update(sealed.subarray(12, 28));
  try {
    return Boolean(gcm.final());
  } catch {
    return false;
  }
}

const startingWith = (first, all) => [...new Set([first ?? all.at(-1), ...all.toReversed()])];

/** Knows every password and recovery key that ever existed in a life. */
export class Reader {
  passwords = [];
  recoveryKeys = [];
  #seen = new Map();
  #derived = {};
  /** By salt, the credentials that opened the last such file. They are only tried first. */
  #likely = new Map();

  /** The same object for the same bytes. A file that nothing opens has no `document`. */
  async read(path) {
    const bytes = fs.readFileSync(path);
    const hash = createHash('sha256').update(bytes).digest('hex');
    if (!this.#seen.has(hash))
      this.#seen.set(hash, { bytes, salt: saltIn(bytes), ...(await this.#open(bytes)) });
    return this.#seen.get(hash);
  }

  /** By path. */
  async readFolder(folder) {
    const files = new Map();
    const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
    for (const name of names.filter((entry) => /\.sparekey$/i.test(entry)).sort())
      files.set(join(folder, name), await this.read(join(folder, name)));
    return files;
  }

  async #open(bytes) {
    const [likelyPassword, likelyKey] = this.#likely.get(saltIn(bytes)) ?? [];
    for (const recoveryKey of startingWith(likelyKey, this.recoveryKeys)) {
      const decrypter = new Decrypter();
      decrypter.addIdentity(recoveryKey);
      const text = await decrypter.decrypt(bytes, 'text').catch(() => undefined);
      if (text === undefined) continue;
      const document = JSON.parse(text);
      const password = startingWith(likelyPassword, this.passwords).find((known) =>
        passwordOpens(bytes, known, this.#derived),
      );
      this.#likely.set(saltIn(bytes), [password, recoveryKey]);
      const secrets = document.accounts.map(({ secret }) => secret);
      return { document, secrets, password, recoveryKey, opensWith: [password, recoveryKey] };
    }
    return { secrets: [], opensWith: [] };
  }
}
