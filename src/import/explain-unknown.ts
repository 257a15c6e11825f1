import { Refusal } from '../base/refusal';
import type { Message } from '../messages/message';
import { explainKnownKind } from './containers/binary-kinds';
import { findHeader } from './generic/csv-header';
import { hasFields } from './apps/fields';
import { beginsAsJson } from './syntax/json';
import { opensWith, type Source } from './source';
import { looksLikeBareSecret } from './links/find-links';
import { BARE_SECRET, identifyOtherCode } from './links/other-codes';

/** Files that hold accounts in a form that only their own app opens. */
const CLOSED_FILES: [recognises: (source: Source) => boolean, explanation: Message][] = [
  [({ json }) => hasFields(json, 'version', 'nonce', 'salt', 'cipher'), { kind: 'unreadable.cotpDatabase' }],
  [(source) => opensWith(source, /<WinAuth[\s>]/), { kind: 'unreadable.winAuthStore' }],
  [(source) => opensWith(source, /-+ Dashlane Secured Export -+/), { kind: 'unreadable.dashlaneArchive' }],
  [
    ({ json, archive }) => !archive && hasFields(json, 'entries', 'encrypted', 'first_run'),
    { kind: 'unreadable.steamManifest' },
  ],
];

export function explainClosedFile(source: Source): Message | undefined {
  return CLOSED_FILES.find(([recognises]) => recognises(source))?.[1];
}

/** Why a file gave nothing, and what to do instead. */
export function explainUnknown(source: Source): Refusal {
  const text = source.text.trim();
  if (source.bytes.length === 0 || (text === '' && source.text !== '')) {
    return new Refusal({ kind: 'unreadable.empty' });
  }
  return (
    explainUnusable(source) ??
    new Refusal(identifyOtherCode(text)?.explanation ?? explainKnownKind(source) ?? explainText(source))
  );
}

/** Only for a file that seems to hold accounts, though it gave none. */
export function explainUnusable(source: Source): Refusal | undefined {
  const text = source.text.trim();
  if (source.json === undefined && beginsAsJson(text))
    return new Refusal({ kind: 'unreadable.damagedJson' }, 'damaged');
  const explanation = looksLikeBareSecret(text) ? BARE_SECRET.explanation : explainClosedFile(source);
  return explanation === undefined ? undefined : new Refusal(explanation);
}

function explainText({ text, json }: Source): Message {
  if (/<img[^>]{0,500}src=["']?(?!data:)/i.test(text)) return { kind: 'unreadable.pageWithSeparatePictures' };
  const header = json === undefined && !/^\s*</.test(text) ? findHeader(text) : undefined;
  if (header?.columns.has('code')) return { kind: 'unreadable.tableWithoutSecrets' };
  if (header) return { kind: 'unreadable.tableWithoutColumn' };
  return { kind: 'unreadable.noAccounts' };
}
