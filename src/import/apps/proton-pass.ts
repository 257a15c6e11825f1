import * as z from 'zod';
import type { RawImport } from '../raw-import';
import { readItems } from './entries';
import { flag, keyText, label, list, listOf, part } from './fields';
import type { Source } from '../source';

const IN_TRASH = 2;

const EXPORT = z.object({ vaults: z.record(z.string(), z.object({ items: list })) });
const EXTRA_FIELDS = listOf(z.object({ data: part({ totpUri: keyText }) }));
const ITEM = z.object({
  state: z.number().catch(0),
  pinned: flag,
  data: z.object({
    metadata: part({ name: label, note: label }),
    content: part({
      totpUri: keyText,
      itemUsername: label,
      itemEmail: label,
      username: label,
      sections: listOf(z.object({ sectionFields: EXTRA_FIELDS })),
    }),
    extraFields: EXTRA_FIELDS,
  }),
});

/** The `data.json` in its archive. */
export function read({ json }: Source): RawImport {
  const items = Object.values(EXPORT.parse(json).vaults).flatMap((vault) => vault.items);
  return readItems(items, ITEM, ({ state, pinned, data: { metadata, content, extraFields } }) => ({
    codes: [
      content?.totpUri,
      ...[extraFields, ...(content?.sections.map(({ sectionFields }) => sectionFields) ?? [])]
        .flat()
        .map(({ data }) => data?.totpUri),
    ],
    issuer: metadata?.name,
    name: content?.itemUsername || content?.itemEmail || content?.username,
    note: metadata?.note,
    favourite: pinned,
    trashed: state === IN_TRASH,
  }));
}
