import * as z from 'zod';
import { splitUri, type Draft } from '../../otp/uri';
import { openGcmBox } from '../crypto/aes';
import { argon2Key } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { newerVersionWarning, readEntries } from './entries';
import { base64, hasFields, keyNumber, label, list } from './fields';
import { parseJson } from '../syntax/json';
import { type Source } from '../source';

const ASSOCIATED_DATA = 'proton.authenticator.export.v1';

const ENCRYPTED = z.object({ salt: base64, content: base64 });
const FILE = z.object({ version: keyNumber, entries: list });
const ENTRY = z.object({ note: label, content: z.object({ uri: label, name: label }) });

export async function read(source: Source): Promise<RawImport> {
  const plain = hasFields(source.json, 'salt') ? await decrypt(source) : source.json;
  const file = FILE.parse(plain);
  const raw = readEntries(file.entries, ENTRY, ({ note, content }) => {
    const draft = draftOfUri(content.uri);
    return { ...draft, name: content.name || draft.name, note };
  });
  if (Number(file.version) > 1) raw.warnings.push(newerVersionWarning('Proton Authenticator'));
  return { ...raw, content: plain };
}

function draftOfUri(uri: string): Draft {
  const { draft } = splitUri(uri);
  const steamSecret = /^steam:\/\/(.*)$/i.exec(uri.trim())?.[1];
  // Proton takes a Steam secret as base32 only when it is all upper case.
  if (steamSecret === undefined || /^[A-Z2-7]*=*$/.test(steamSecret)) return draft;
  return { ...draft, secret: steamSecret, encoding: 'base64' };
}

async function decrypt(source: Source): Promise<unknown> {
  const { salt, content } = ENCRYPTED.parse(source.json);
  const derive = argon2Key({ salt, memoryKib: 19_456, passes: 2, lanes: 1 });
  const plain = await withPassword(source, askingFor('Proton Authenticator', 'export'), async (password) =>
    openGcmBox(await derive(password), content, ASSOCIATED_DATA),
  );
  return parseJson(plain);
}
