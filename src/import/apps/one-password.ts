import * as z from 'zod';
import type { RawImport } from '../raw-import';
import { readItems } from './entries';
import { flag, isRecord, keyText, label, labels, list, listOf, part } from './fields';
import { parseJsonLines } from '../syntax/json';
import type { Source } from '../source';
import { checkLineCount } from '../syntax/text';

const HISTORY = ['passwordHistory'];

const LOGIN_FIELDS = listOf(z.object({ designation: label, value: label }));
const userNameIn = (fields: z.infer<typeof LOGIN_FIELDS> = []): string | undefined =>
  fields.find(({ designation }) => designation === 'username')?.value;

const EXPORT = z.object({
  accounts: z.array(z.object({ vaults: z.array(z.object({ items: list.default([]) })) })),
});
const ITEM = z.object({
  state: label,
  trashed: flag,
  favIndex: z.number().catch(0),
  overview: part({ title: label, tags: labels }),
  details: part({
    notesPlain: label,
    loginFields: LOGIN_FIELDS,
    sections: listOf(z.object({ fields: listOf(z.object({ value: part({ totp: keyText }) })) })),
  }),
});

/** The `export.data` in a 1PUX archive. */
export function read({ json }: Source): RawImport {
  const items = EXPORT.parse(json).accounts.flatMap(({ vaults }) => vaults.flatMap((vault) => vault.items));
  // Early versions wrap each item once more.
  const unwrapped = items.map((item) => (isRecord(item) && isRecord(item.item) ? item.item : item));
  const raw = readItems(unwrapped, ITEM, ({ overview, details, state, trashed, favIndex }) => ({
    codes: details?.sections.flatMap(({ fields }) => fields.map(({ value }) => value?.totp)) ?? [],
    issuer: overview?.title,
    name: userNameIn(details?.loginFields),
    note: details?.notesPlain,
    groups: [...(overview?.tags ?? []), state === 'archived' ? 'Archive' : ''],
    favourite: favIndex > 0,
    trashed,
  }));
  return { ...raw, ignoredKeys: HISTORY };
}

const OLD_ITEM = z.object({
  title: label,
  trashed: flag,
  faveIndex: z.number().catch(0),
  openContents: part({ tags: labels }),
  secureContents: part({
    notesPlain: label,
    username: label,
    fields: LOGIN_FIELDS,
    sections: listOf(z.object({ fields: listOf(z.object({ n: label, v: keyText })) })),
  }),
});

/** 1PIF has one item on each line, and a line of stars between two. */
export function readOld({ text }: Source): RawImport {
  checkLineCount(text);
  const lines = text.slice(text.indexOf('{')).split('\n');
  const content = parseJsonLines(lines.filter((line) => !/^\s*(\*{3}.*)?$/.test(line)));
  const raw = readItems(
    content,
    OLD_ITEM,
    ({ title, trashed, faveIndex, openContents, secureContents: secure }) => ({
      codes:
        secure?.sections.flatMap(({ fields }) =>
          fields.filter(({ n }) => n.startsWith('TOTP_')).map(({ v }) => v),
        ) ?? [],
      issuer: title,
      name: userNameIn(secure?.fields) ?? secure?.username,
      note: secure?.notesPlain,
      groups: openContents?.tags,
      favourite: faveIndex > 0,
      trashed,
    }),
  );
  return { ...raw, content, ignoredKeys: HISTORY };
}
