// Any file's content as items with labelled fields, which is all that the check needs to know of its format.
import { isAccountUri } from '../../otp/uri';
import { blocksIn } from './blocks';
import { checkEntryCount } from '../apps/entries';
import { isRecord } from '../apps/fields';
import { parseJson } from '../syntax/json';
import { looksLikeBareSecret } from '../links/find-links';
import { secretLabel, type Field } from './labels';

export interface Item {
  /** The object in the content. */
  data: object;
  /** Its key in its parent. */
  key: string;
  fields: Field[];
  parent?: Item;
  /** The objects that it holds directly, not those in its lists. */
  parts: Item[];
  isPart: boolean;
  /** The free text that it was found in, such as a note. */
  note?: string;
}

const LABEL_KEYS = ['label', 'title', 'fieldName', 'name', 'key', 'Key', 't', 'n', 'type'];
const VALUE_KEYS = ['value', 'Value', 'v', 'data'];
// An app may keep a link, its secret and an earlier link.
const MOST_COPIES = 3;
const MAY_BE_JSON = /^\s*(\{\s*"|\[\s*\{)/;
const MAY_HOLD_A_LABELLED_SECRET = /[:=][ \t"']{0,9}[a-z2-7]{4}[a-z2-7 -]{12}/i;

/** By their objects, parents first. It does not recurse, and visits an object once however often it is linked. */
export function itemsIn(content: unknown, ignoredKeys: readonly string[] = []): Map<object, Item> {
  const root: Item = { data: {}, key: '', fields: [], parts: [], isPart: false };
  const items = new Map<object, Item>([[root.data, root]]);
  let secrets = 0;
  const lists = new Set<unknown[]>();
  const waiting: [owner: Item, label: string, value: unknown, inList: boolean][] = [
    [root, '', content, true],
  ];

  function addItem(parent: Item, key: string, data: object, isPart: boolean, note = parent.note): void {
    const item: Item = { data, key, fields: [], parent, parts: [], isPart, note };
    items.set(data, item);
    if (isPart) parent.parts.push(item);
    const pair = isPart ? undefined : asLabelledValue(data);
    if (pair) addText(parent, pair.label, pair.text, true);
    for (const [name, value] of Object.entries(data)) {
      if (name === pair?.valueKey || ignoredKeys.includes(name)) continue;
      if (typeof value === 'object') waiting.push([item, name, value, false]);
      else if (typeof value === 'string' || typeof value === 'number' || value === true)
        addText(item, isPart && name === 'value' ? key : name, String(value), false);
    }
  }

  function addText(item: Item, label: string, text: string, isCustom: boolean): void {
    // Counted on the way, because an item takes far more memory than its text.
    if (looksLikeBareSecret(text) || isAccountUri(text)) checkEntryCount(++secrets / MOST_COPIES);
    const inner = MAY_BE_JSON.test(text) ? parseJson(text) : undefined;
    if (inner !== undefined) waiting.push([item, label, inner, true]);
    else if (text !== '') item.fields.push({ label, text, isCustom });
    if (inner === undefined && item.note === undefined && MAY_HOLD_A_LABELLED_SECRET.test(text))
      for (const block of blocksIn(text)) addItem(item, label, block, false, text);
  }

  for (const [owner, label, value, inList] of waiting) {
    if (typeof value === 'string') addText(owner, label, value, false);
    else if (!Array.isArray(value)) {
      if (isRecord(value) && !ArrayBuffer.isView(value) && !items.has(value))
        addItem(owner, label, value, !inList);
    } else if (value.length > 0 && value.every((byte) => typeof byte === 'number')) {
      addText(owner, label, value.join(), false);
    } else if (!lists.has(value)) {
      lists.add(value);
      for (const element of value) waiting.push([owner, label, element, true]);
    }
  }
  return items;
}

/** An object such as `{name: "PIN", value: "1234"}`, whose value may be wrapped once more. */
function asLabelledValue(data: object): { label: string; text: string; valueKey: string } | undefined {
  const fields = data as Record<string, unknown>;
  const valueKey = VALUE_KEYS.find((key) => key in fields);
  if (valueKey === undefined) return undefined;
  const value = fields[valueKey];
  // The field's type says more than the name that its user gave it.
  const types = [fields.type, isRecord(value) && Object.keys(value)[0]].filter(isCodeLabel);
  const label = [...types, ...LABEL_KEYS.map((key) => fields[key])].find(
    (text) => typeof text === 'string' && text !== '',
  );
  const [text, another] = isRecord(value) ? Object.values(value) : [value];
  const isText = another === undefined && (typeof text === 'string' || typeof text === 'number');
  return typeof label === 'string' && isText ? { label, text: String(text), valueKey } : undefined;
}

const isCodeLabel = (label: unknown): boolean =>
  typeof label === 'string' && /otp/i.test(label) && secretLabel(label) === 'certain';

/** The item's own fields and those of its parts, however deep. */
export function fieldsWithin(item: Item): Field[] {
  const all = [item];
  for (const { parts } of all) for (const part of parts) all.push(part);
  return all.length === 1 ? item.fields : all.flatMap(({ fields }) => fields);
}

/** The item itself, then the ones that it lies in. */
export function* lineage(item: Item | undefined): Generator<Item> {
  for (let at = item; at; at = at.parent) yield at;
}
