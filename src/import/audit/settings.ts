// Code settings that stand beside a secret in the file, and that its reader may not have used.
import type { Message } from '../../messages/message';
import {
  settingIn,
  settingSuggestedBy,
  spelled,
  type Setting,
  type StatedSetting,
} from '../../otp/setting-names';
import { twoValuesFor, type Draft } from '../../otp/uri';
import { fieldsWithin, lineage, type Item } from '../generic/items';
import { ownerOf, type Field } from '../generic/labels';

export type Stated = StatedSetting & Pick<Field, 'isCustom' | 'label'> & { isSuggested?: boolean };

const DEFAULTS: Partial<Record<Setting, string>> = {
  type: 'totp',
  algorithm: 'SHA1',
  digits: '6',
  period: '30',
  encoding: 'base32',
  start: '0',
};
const INHERITED: readonly Setting[] = ['algorithm', 'digits', 'period', 'encoding'];
const MOST_IN_AN_ITEM = 100;

/** Each item is looked through once, however many codes it has. */
export class StatedSettings {
  readonly #within = new Map<Item, Stated[]>();
  readonly #own = new Map<Item, Stated[]>();

  within(item: Item): Stated[] {
    const stated = this.#within.get(item) ?? settingsAmong(fieldsWithin(item));
    this.#within.set(item, stated);
    return stated;
  }

  /** With those that an enclosing item gives for all of its entries. */
  around(item: Item): Stated[] {
    const stated = [...this.within(item)];
    for (const outer of lineage(item.parent)) {
      const own = this.#own.get(outer) ?? settingsAmong(outer.fields);
      this.#own.set(outer, own);
      const isWanted = ({ setting, isUsual, isTelling }: Stated): boolean =>
        isUsual && isTelling && INHERITED.includes(setting) && !stated.some((one) => one.setting === setting);
      stated.push(...own.filter(isWanted));
    }
    return stated;
  }
}

function settingsAmong(fields: readonly Field[]): Stated[] {
  const found = new Map<string, Stated>();
  const unit = fields.find(({ label }) => /^(period|time|interval|step)?.?units?$/i.test(label))?.text;
  for (const { label, text, isCustom } of fields) {
    for (const stated of settingsIn(label, text, unit))
      if (!isCustom || stated.isUsual || (stated.isOfACode && /^\d{1,3}$/.test(stated.value)))
        found.set([label, stated.value, isCustom].join(), { ...stated, label, isCustom });
    if (found.size >= MOST_IN_AN_ITEM) break;
  }
  return [...found.values()];
}

function settingsIn(label: string, text: string, unit?: string): Omit<Stated, keyof Field>[] {
  // KeePass's Tray TOTP plug-in, whose field travels on into other apps.
  const [, period, digits] = (/otp.?settings$/i.test(label) && /^(\d+);(\d+|S)\b/.exec(text)) || [];
  if (period && digits) {
    const kind = digits === 'S' ? settingIn('type', 'steam') : settingIn('digits', digits);
    return [settingIn('period', period), kind && { ...kind, isTelling: true }].filter(
      (one) => one !== undefined,
    );
  }
  const stated = settingIn(label, text);
  const inUnit = unit !== undefined && settingIn(label, `${text} ${unit}`);
  if (inUnit && inUnit.setting === 'period' && inUnit.isUsual) return [inUnit];
  const suggested = !stated && settingSuggestedBy(label, text);
  return stated ? [stated] : suggested ? [{ ...suggested, isSuggested: true }] : [];
}

/** Without those that name another of the item's codes than the one under this label. */
export function settingsFor(label: string, stated: readonly Stated[]): Stated[] {
  const own = ownerOf(label);
  return stated.filter((one) => {
    const { prefix, number } = ownerOf(one.label);
    return (!prefix || !own.prefix || prefix === own.prefix) && (!number || number === (own.number || '1'));
  });
}

/** Settings, such as "digits 8", that more of a file's items state than its entries follow. */
export function straySettings(items: Iterable<Item>, drafts: readonly Draft[]): Message[] {
  const stated = new Map<string, { setting: Setting; value: string; count: number }>();
  for (const { fields } of items) {
    const seen = new Set<string>();
    for (const { setting, value, isTelling, isUsual } of settingsAmong(fields)) {
      const name = `${setting} ${value}`;
      if (
        !isTelling ||
        !isUsual ||
        !INHERITED.includes(setting) ||
        value === DEFAULTS[setting] ||
        seen.has(name)
      )
        continue;
      seen.add(name);
      stated.set(name, { setting, value, count: (stated.get(name)?.count ?? 0) + 1 });
    }
  }
  return [...stated.values()].slice(0, MOST_IN_AN_ITEM).flatMap(({ setting, value, count }): Message[] => {
    const following = drafts.filter(
      (draft) =>
        draft.problem !== undefined || !decidesCodes(draft, setting) || ownValue(draft, setting) === value,
    );
    return following.length < Math.min(count, drafts.length)
      ? [{ kind: 'import.settingWithValue', setting, value }]
      : [];
  });
}

/** Gives the draft each setting that it lacks, and a problem where the file contradicts it. */
export function applySettings(draft: Draft, stated: readonly Stated[]): void {
  for (const { setting, value, isUsual } of byType(stated)) {
    if (!decidesCodes(draft, setting)) continue;
    if (setting === 'start') {
      if (value !== '0') draft.problem ??= { kind: 'account.otherStart' };
      continue;
    }
    const own = ownValue(draft, setting);
    if (own === '') draft[setting] = value;
    // An unusual value is one that the reader has translated, such as an algorithm's number.
    else if (isUsual && own !== value && !(setting === 'type' && value === 'totp' && own !== 'hotp'))
      draft.problem ??= twoValuesFor(setting);
  }
}

/** A counter with no type beside it. */
export function applyCounter(draft: Draft, stated: readonly Stated[]): void {
  const counter = stated.find(({ setting, value }) => setting === 'counter' && value !== '0')?.value;
  if (counter === undefined || ownValue(draft, 'type') !== '') return;
  if (ownValue(draft, 'period') === '') Object.assign(draft, { type: 'hotp', counter });
  else draft.problem ??= { kind: 'entry.counterAndPeriod' };
}

/** The first of the stated settings that the draft's codes do not follow. */
export function firstUnfollowed(draft: Draft, stated: readonly Stated[]): Setting | undefined {
  return stated.find(
    ({ setting, value }) =>
      decidesCodes(draft, setting) && value !== (ownValue(draft, setting) || DEFAULTS[setting]),
  )?.setting;
}

/** The type decides which of the others matter. */
const byType = (stated: readonly Stated[]): Stated[] =>
  [...stated].sort((a, b) => Number(b.setting === 'type') - Number(a.setting === 'type'));

const ownValue = (draft: Draft, setting: Setting): string =>
  setting === 'start' ? '' : spelled(setting, String(draft[setting] ?? ''));

function decidesCodes(draft: Draft, setting: Setting): boolean {
  if (setting === 'encoding') return typeof draft.secret === 'string';
  const type = ownValue(draft, 'type') || 'totp';
  if (type === 'hotp') return setting !== 'period' && setting !== 'start';
  return type === 'totp' && setting !== 'counter';
}
