// Secrets in a file that none of its entries accounts for.
import type { Message, Name } from '../../messages/message';
import { spelled } from '../../otp/setting-names';
import { isAccountUri, splitUri, type Draft } from '../../otp/uri';
import { warnOnce, type RawImport } from '../raw-import';
import { embeddedFilesIn } from '../containers/embedded-files';
import { addDraft, checkEntryCount, draftOfCodeField, NO_CODE } from '../apps/entries';
import { addGoogleCode, isGoogleCode } from '../links/google-code';
import { safeLabel } from '../settle';
import type { Item } from '../generic/items';
import { KnownSecrets } from './known-secrets';
import { isPasswordLabel, settingsInLabel, type Field } from '../generic/labels';
import { entryAround, Owners } from './owners';
import { applyCounter, applySettings, settingsFor, type StatedSettings } from './settings';
import { tracesIn, type Trace } from '../generic/traces';

const MOST_NAMED = 5;

/** Takes those that are surely codes, and lists the others. */
export class UnusedSecrets {
  readonly #known: KnownSecrets;
  readonly #keptNotes: Set<string | undefined>;
  readonly #owners: Owners;
  readonly #googleCodes = new Set<string>();
  readonly #taken: Draft[] = [];
  /** The labels under which an unknown file keeps its secrets, and the fields that were accounted for. */
  readonly #secretLabels = new Set<string>();
  readonly #seen = new Set<Field>();
  #count = 0;
  /** An unknown file without passwords is taken for a list of accounts, where a secret can only be a code's. */
  readonly #isAccountList: boolean;

  constructor(
    private readonly raw: RawImport,
    private readonly items: Map<object, Item>,
    private readonly settings: StatedSettings,
  ) {
    const drafts = raw.entries.map(({ draft }) => draft);
    this.#known = new KnownSecrets([...drafts, ...raw.leftOut]);
    this.#owners = new Owners(raw.items);
    this.#keptNotes = new Set(drafts.map(({ note }) => note?.trim()));
    this.#isAccountList = raw.isGuess === true && !hasPasswords(items);
  }

  report(): void {
    const loose: Parameters<UnusedSecrets['consider']>[] = [];
    for (const item of this.items.values()) {
      // A link says more than the bare secret beside it.
      const linked = new KnownSecrets(
        item.fields.length > 1 && this.raw.isGuess ? linksAmong(item.fields) : [],
      );
      for (const field of item.fields) {
        for (const trace of tracesIn(field)) {
          if (trace.kind === 'labelled' && linked.has({ secret: trace.text })) this.#seen.add(field);
          // Last, because the same secret may yet turn up in a link or under a label.
          else if (trace.kind !== 'loose') this.consider(trace, field, item);
          else if (trace.isAnnounced || this.#isAccountList || this.#owners.isTitledForCodes(item))
            checkEntryCount(loose.push([trace, field, item]));
        }
      }
    }
    for (const draft of this.#taken) this.#known.add(draft);
    for (const place of loose) this.consider(...place);
    if (this.#taken.length === 0) return;
    if (this.raw.isGuess) this.#listOddOnesOut();
    else warnOnce(this.raw, takenWarning(this.#taken));
  }

  /** Whatever stands where the other entries have their secret was meant as one. */
  #listOddOnesOut(): void {
    this.raw.caveat ??= { kind: 'import.readByLabels' };
    for (const item of this.items.values()) {
      for (const field of item.fields) {
        if (!this.#secretLabels.has(field.label) || this.#seen.has(field) || NO_CODE.test(field.text.trim()))
          continue;
        const draft: Draft = {
          ...this.#owners.detailsOf(entryAround(item, field), field),
          secret: field.text,
          problem: { kind: 'entry.secretInUnknownForm' },
        };
        addDraft(this.raw, draft, this.#nextPlace(), { mayRepeat: true });
      }
    }
  }

  private consider(trace: Trace, field: Field, item: Item): void {
    if (trace.kind === 'file') {
      this.raw.attachments.push({ name: field.label, bytes: Buffer.from(trace.text, 'base64') });
    } else if (trace.kind === 'pictures') {
      // An unknown file is searched for them as a whole.
      if (!this.raw.isGuess) this.raw.attachments.push(...embeddedFilesIn(trace.text));
    } else if (trace.kind === 'link' && isGoogleCode(trace.text)) {
      if (!this.#googleCodes.has(trace.text)) addGoogleCode(this.raw, trace.text, this.#nextPlace());
      this.#googleCodes.add(trace.text);
    } else if (this.#known.has(draftOfCodeField(trace.text, {}))) {
      this.#seen.add(field);
    } else {
      const draft = this.#draftOf(trace, field, item);
      if (!draft) return;
      this.#seen.add(field);
      const isListed = draft.problem !== undefined;
      addDraft(this.raw, draft, this.#nextPlace(), { mayRepeat: isListed });
      if (!isListed) this.#taken.push(draft);
      if (!isListed && trace.kind === 'labelled') this.#secretLabels.add(field.label);
      // Two rows of an unknown file may share a secret, and are still two accounts.
      if (isListed || !this.raw.isGuess || item.note !== undefined) this.#known.add(draft);
    }
  }

  #draftOf(
    trace: Exclude<Trace, { kind: 'file' | 'pictures' }>,
    field: Field,
    item: Item,
  ): Draft | undefined {
    const scope = entryAround(item, field);
    const stated = settingsFor(field.label, this.settings.around(scope));
    const named = trace.kind === 'labelled' ? settingsInLabel(field.label) : {};
    const draft = draftOfCodeField(trace.text, { ...this.#owners.detailsOf(scope, field), ...named });
    applySettings(draft, stated);
    const listed = (problem: Message): Draft => ({ ...draft, problem });

    const isInKeptNote = this.#keptNotes.has((item.note ?? field.text).trim());
    if (trace.kind === 'link')
      return isInKeptNote
        ? listed({ kind: 'entry.secretInNote' })
        : trace.unclearEnd
          ? listed({ kind: 'entry.unclearEnd' })
          : draft;
    if (trace.kind === 'loose')
      return listed(isInKeptNote ? { kind: 'entry.secretInNote' } : { kind: 'entry.mayBeASecret' });

    const looksLikeAccount = this.raw.isGuess === true && stated.some(({ isUsual }) => isUsual);
    const isSure =
      trace.label === 'certain' || (trace.label === 'plain' && (this.#isAccountList || looksLikeAccount));
    if (!trace.isBase32 && !(isSure && draft.encoding)) {
      const hasIssuer = scope.fields.some(({ label }) => /^issuer$/i.test(label));
      const isMeant =
        trace.label === 'certain' || looksLikeAccount || hasIssuer || (isSure && !/key/i.test(field.label));
      return isMeant ? listed({ kind: 'entry.secretInUnknownForm' }) : undefined;
    }
    if (!isSure || item.note !== undefined)
      return listed(isInKeptNote ? { kind: 'entry.secretInNote' } : { kind: 'entry.mayBeASecret' });
    // In a list of accounts, a type that means nothing here must not pass for TOTP.
    const type = this.#isAccountList
      ? scope.fields.find(({ label }) => /^(otp.?|token.?)?type$/i.test(label))
      : undefined;
    draft.type ||= type && spelled('type', type.text);
    applyCounter(draft, stated);
    return draft;
  }

  #nextPlace(): Message {
    return { kind: 'place.secret', number: ++this.#count };
  }
}

function linksAmong(fields: readonly Field[]): Draft[] {
  return fields.filter(({ text }) => isAccountUri(text)).map(({ text }) => splitUri(text).draft);
}

function hasPasswords(items: Map<object, Item>): boolean {
  const labels = new Set<string>();
  for (const { fields } of items.values()) for (const { label } of fields) labels.add(label);
  return [...labels].some(isPasswordLabel);
}

function takenWarning(drafts: Draft[]): Message {
  const first = drafts
    .slice(0, MOST_NAMED)
    .map((draft): Name => safeLabel(draft) ?? { kind: 'import.oneWithoutName' });
  const more = drafts.length - MOST_NAMED;
  return { kind: 'import.codesInNotes', names: more > 0 ? { kind: 'list.andMore', first, more } : first };
}
