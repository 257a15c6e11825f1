import { createCipheriv, createDecipheriv, randomBytes, type Decipher } from 'node:crypto';

export const NONCE_BYTES = 12;
export const TAG_BYTES = 16;

/** AES-256-GCM over a ciphertext followed by its tag. Undefined when the key is wrong or the data damaged. */
export function openGcm(key: Buffer, nonce: Buffer, sealed: Buffer, associated = ''): Buffer | undefined {
  const decipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: TAG_BYTES });
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES)).setAAD(Buffer.from(associated));
  return finish(decipher, sealed.subarray(0, -TAG_BYTES));
}

/** The same, with the nonce in front. */
export function openGcmBox(key: Buffer, box: Buffer, associated?: string): Buffer | undefined {
  return openGcm(key, box.subarray(0, NONCE_BYTES), box.subarray(NONCE_BYTES), associated);
}

export function sealGcm(
  key: Buffer,
  plain: Buffer | string,
): { nonce: Buffer; ciphertext: Buffer; tag: Buffer } {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  const ciphertext = Buffer.concat([cipher.update(plain), cipher.final()]);
  return { nonce, ciphertext, tag: cipher.getAuthTag() };
}

/** AES-CBC, by the length of the key, with PKCS#7. Undefined for bad padding; one wrong key in 256 passes, so check the result. */
export function openCbc(key: Buffer, iv: Buffer, ciphertext: Buffer): Buffer | undefined {
  return finish(createDecipheriv(`aes-${key.length * 8}-cbc`, key, iv), ciphertext);
}

function finish(decipher: Decipher, ciphertext: Buffer): Buffer | undefined {
  try {
    return Buffer.concat([decipher.update(ciphertext), decipher.final()]);
  } catch {
    return undefined;
  }
}
