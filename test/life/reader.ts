// Reads Sparekey's files as docs/vault-format.md describes them, with none of Sparekey's code.
import { createDecipheriv, createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { hashRawSync } from '@node-rs/argon2';
import { Decrypter } from 'age-encryption';

function passwordOpens(bytes, password) {
  const [, line, body] = /^-> (sparekey-argon2id .*)\n(.*)$/m.exec(bytes.toString('latin1'));
  const [, salt, memoryCost, timeCost, parallelism] = line.split(' ');
  const cost = { memoryCost: +memoryCost, timeCost: +timeCost, parallelism: +parallelism };
  const key = hashRawSync(password, { salt: Buffer.from(salt, 'base64'), ...cost, outputLen: 32 });
  const sealed = Buffer.from(body, 'base64');
  const gcm = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, 12));
  gcm.setAAD(Buffer.from(line)).setAuthTag(sealed.subarray(28)).update(sealed.subarray(12, 28));
  try {
    return Boolean(gcm.final());
  } catch {
    return false;
  }
}

/** Knows every password and recovery key that ever existed in a life. */
export class Reader {
  passwords = [];
  recoveryKeys = [];
  #seen = new Map();

  /** The same object for the same bytes. A file that nothing opens has no `document`. */
  async read(path) {
    const bytes = fs.readFileSync(path);
    const hash = createHash('sha256').update(bytes).digest('hex');
    if (!this.#seen.has(hash)) this.#seen.set(hash, await this.#open(bytes));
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
    for (const recoveryKey of this.recoveryKeys.toReversed()) {
      const decrypter = new Decrypter();
      decrypter.addIdentity(recoveryKey);
      const text = await decrypter.decrypt(bytes, 'text').catch(() => undefined);
      if (text === undefined) continue;
      const document = JSON.parse(text);
      const password = this.passwords.findLast((known) => passwordOpens(bytes, known));
      const secrets = document.accounts.map(({ secret }) => secret);
      return { bytes, document, secrets, password, recoveryKey, opensWith: [password, recoveryKey] };
    }
    return { bytes, secrets: [], opensWith: [] };
  }
}
