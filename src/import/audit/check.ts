// The one check behind every reader: a secret or a code setting that the reader did not use is used or reported.
import { isAccountUri } from '../../otp/uri';
import type { Entry, RawImport } from '../raw-import';
import { draftOfCodeField } from '../apps/entries';
import { itemsIn, type Item } from '../generic/items';
import { UnusedSecrets } from './secrets';
import {
  applyCounter,
  applySettings,
  firstUnfollowed,
  settingsFor,
  StatedSettings,
  straySettings,
} from './settings';

const MOST_NAMED = 5;

/** Adds to `raw` and amends its drafts. */
export function checkNothingIsUnused(raw: RawImport): void {
  const items = itemsIn(raw.content, raw.ignoredKeys);
  const settings = new StatedSettings();
  for (const entry of raw.entries) {
    unwrapLink(entry);
    const item = entry.from && items.get(entry.from);
    if (item) checkSettings(entry, item, settings, raw);
  }
  new UnusedSecrets(raw, items, settings).report();
  flagMangledLinks(raw);
  if (raw.isGuess) warnOfStraySettings(raw, items.values());
}

function warnOfStraySettings(raw: RawImport, items: Iterable<Item>): void {
  const drafts = raw.entries.filter(({ mayRepeat }) => !mayRepeat).map(({ draft }) => draft);
  const stray = drafts.length > 0 ? straySettings(items, drafts) : [];
  if (stray.length > 0)
    raw.warnings.push({ kind: 'import.straySettings', settings: stray.slice(0, MOST_NAMED) });
}

/** An app that takes any text for a secret may have been given a whole link. */
function unwrapLink(entry: Entry): void {
  const { secret, problem } = entry.draft;
  if (typeof secret !== 'string' || problem !== undefined || !isAccountUri(secret)) return;
  Object.assign(entry, { draft: draftOfCodeField(secret, entry.draft), from: undefined });
}

function checkSettings({ draft }: Entry, item: Item, settings: StatedSettings, raw: RawImport): void {
  const { isGuess } = raw;
  const stated = settingsFor('', isGuess ? settings.around(item) : settings.within(item));
  const ofTheApp = stated.filter(({ isCustom, isSuggested }) => !isCustom && (isGuess || !isSuggested));
  if (ofTheApp.some(({ isSuggested }) => isSuggested)) raw.caveat ??= { kind: 'import.readByLabels' };
  applySettings(draft, ofTheApp);
  if (isGuess) applyCounter(draft, ofTheApp);
  // The app ignores its user's own fields, so there is no telling which of the two the site expects.
  const unfollowed = firstUnfollowed(
    draft,
    stated.filter(({ isCustom, isTelling }) => isCustom && isTelling),
  );
  if (unfollowed) draft.problem ??= { kind: 'entry.extraFieldDisagrees', setting: unfollowed };
}

/** Letters are valid base32, so what is left of a link passes for a secret. */
export function flagMangledLinks({ entries }: RawImport): void {
  for (const { draft } of entries) {
    const { secret, encoding } = draft;
    if (typeof secret === 'string' && !encoding && /^otpauth\w*secret/i.test(secret.replace(/[\s-]/g, '')))
      draft.problem ??= { kind: 'entry.linkAsSecret' };
  }
}
