import { join } from 'node:path';
import { LIMITS } from '../base/limits';
import { NOT_ANSWERING, withPatience } from '../base/disk/patience';
import { asRefusal, Refusal } from '../base/refusal';
import { sha256 } from '../store/fingerprint';
import { readCopy } from '../store/read-copy';
import { saltOf } from '../vault/keys/password-key';
import { openLike, saltOfFile, type VaultFile } from '../vault/file/vault-file';
import type { FileRecord } from './state';

/** Throws a Refusal that names the folder if it keeps `work` waiting. */
export async function inFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const answer = await withPatience(folder, async () => ({ value: await work() }));
  if (answer) return answer.value;
  throw new Refusal(`Could not sync with ${folder}. ${NOT_ANSWERING}`);
}

/**
 * Judges one file. Only the password stanza is tried, under the vault's key: anyone can encrypt to a recipient. A file
 * whose bytes are those of `known` keeps its verdict, and is not decrypted.
 */
export async function readSyncFile(
  folder: string,
  name: string,
  stamp: string,
  vault: VaultFile,
  known?: FileRecord,
): Promise<{ record: FileRecord; file?: VaultFile }> {
  if (parseInt(stamp) > LIMITS.fileBytes) return { record: { stamp, verdict: 'too-large' } };
  const bytes = await inFolder(folder, () => readCopy(join(folder, name)));
  if (typeof bytes === 'string')
    return { record: { stamp, verdict: bytes === 'missing' ? 'unreadable' : bytes } };
  const seen = { stamp, sha256: sha256(bytes) };
  if (seen.sha256 === known?.sha256) return { record: { ...known, stamp } };
  if (seen.sha256 === sha256(vault.bytes)) return { record: { ...seen, verdict: 'merged' }, file: vault };
  if (bytes.length === 0) return { record: { ...seen, verdict: 'empty' } };

  try {
    const file = await openLike(bytes, vault);
    if (file) return { record: { ...seen, verdict: 'merged' }, file };
  } catch (error) {
    const { code } = asRefusal(error);
    if (code !== 'damaged' && code !== 'newer-version') throw error;
    return { record: { ...seen, verdict: code } };
  }
  const claim = await saltOfFile(bytes);
  if (claim === undefined || claim === saltOf(vault.passwordKey))
    return { record: { ...seen, verdict: 'damaged' } };
  const retired = vault.document.retired?.some(({ salt }) => salt === claim);
  return {
    record: retired ? { ...seen, verdict: 'earlier-keys' } : { ...seen, verdict: 'other-keys', claim },
  };
}
