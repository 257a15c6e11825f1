// The FIDO Alliance's Credential Exchange Format.
import * as z from 'zod';
import { rawImport, type RawImport } from '../raw-import';
import { addDraft, draftOfCodeField, entryAt, unusable } from './entries';
import { flag, hasFields, keyNumber, keyText, label, labels, list, part } from './fields';
import type { Source } from '../source';

const ACCOUNT = z.object({ items: list });
const ITEM = z.object({ title: label, favorite: flag, tags: labels, credentials: list });
const LOGIN = z.object({ type: z.literal('basic-auth'), username: part({ value: label }) });
const CODE = z.object({
  secret: keyText,
  period: keyNumber,
  digits: keyNumber,
  algorithm: keyText,
  issuer: label,
  username: label,
});

export function read({ json }: Source): RawImport {
  // Some apps hand over one account without the header around it.
  const accounts = z.array(ACCOUNT).parse(hasFields(json, 'accounts') ? json.accounts : [json]);
  const raw = rawImport();
  for (const [index, data] of accounts.flatMap(({ items }) => items).entries()) {
    const [item, place] = [ITEM.safeParse(data).data, entryAt(index)];
    if (!item || !hasFields(data)) {
      addDraft(raw, unusable({ kind: 'entry.damaged' }), place);
      continue;
    }
    const login = item.credentials.map((credential) => LOGIN.safeParse(credential).data).find(Boolean);
    const details = {
      issuer: item.title,
      name: login?.username?.value,
      favourite: item.favorite,
      groups: item.tags,
    };
    raw.items.set(data, details);
    for (const from of item.credentials) {
      if (!hasFields(from, 'type') || from.type !== 'totp') continue;
      const { secret, issuer, username, ...settings } = CODE.parse(from);
      const type = settings.algorithm?.toLowerCase() === 'steam' ? 'steam' : 'totp';
      const own = {
        ...details,
        ...settings,
        type,
        issuer: issuer || details.issuer,
        name: username || details.name,
      };
      addDraft(raw, draftOfCodeField(secret ?? '', own), place, { from });
    }
  }
  return raw;
}
