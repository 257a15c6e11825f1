// The one check behind every reader: a secret or a code setting that the reader did not use is used or reported.
import { isAccountUri } from '../../otp/uri';
import type { Entry, Gathered } from '../gathered';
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

/** Adds to `found` and amends its drafts. */
export function checkNothingIsUnused(found: Gathered): void {
  const items = itemsIn(found.content, found.ignoredKeys);
  const settings = new StatedSettings();
  for (const entry of found.entries) {
    unwrapLink(entry);
    const item = entry.from && items.get(entry.from);
    if (item) checkSettings(entry, item, settings, found);
  }
  new UnusedSecrets(found, items, settings).report();
  flagMangledLinks(found);
  if (found.isGuess) warnOfStraySettings(found, items.values());
}

function warnOfStraySettings(found: Gathered, items: Iterable<Item>): void {
  const drafts = found.entries.filter(({ mayRepeat }) => !mayRepeat).map(({ draft }) => draft);
  const stray = drafts.length > 0 ? straySettings(items, drafts) : [];
  if (stray.length > 0)
    found.warnings.push({ kind: 'import.straySettings', settings: stray.slice(0, MOST_NAMED) });
}

/** An app that takes any text for a secret may have been given a whole link. */
function unwrapLink(entry: Entry): void {
  const { secret, problem } = entry.draft;
  if (typeof secret !== 'string' || problem !== undefined || !isAccountUri(secret)) return;
  Object.assign(entry, { draft: draftOfCodeField(secret, entry.draft), from: undefined });
}

function checkSettings({ draft }: Entry, item: Item, settings: StatedSettings, found: Gathered): void {
  const { isGuess } = found;
  const stated = settingsFor('', isGuess ? settings.around(item) : settings.within(item));
  const ofTheApp = stated.filter(({ isCustom, isSuggested }) => !isCustom && (isGuess || !isSuggested));
  if (ofTheApp.some(({ isSuggested }) => isSuggested)) found.caveat ??= { kind: 'import.readByLabels' };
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
export function flagMangledLinks({ entries }: Gathered): void {
  for (const { draft } of entries) {
    const { secret, encoding } = draft;
    if (typeof secret === 'string' && !encoding && /^otpauth\w*secret/i.test(secret.replace(/[\s-]/g, '')))
      draft.problem ??= { kind: 'entry.linkAsSecret' };
  }
}
