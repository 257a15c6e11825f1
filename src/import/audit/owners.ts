// Which entry of a file a field belongs to, and what that entry is called.
import type { RawImport, ItemDetails } from '../raw-import';
import { fieldsWithin, lineage, type Item } from '../generic/items';
import { isStructural, labelsIn, ownerOf, subjectOf, type Field } from '../generic/labels';

// An item with more is a collection of entries.
const MOST_PARTS = 20;

/** The widest item that the secret has to itself: an entry may keep its key and its settings in separate parts. */
export function entryAround(item: Item, { label }: Field): Item {
  let scope = item;
  const isAlike = (other: Item): boolean =>
    other !== scope && fieldsWithin(other).some((one) => one.label === label);
  while (
    scope.isPart &&
    isStructural(scope.key) &&
    scope.parent &&
    scope.parent.parts.length <= MOST_PARTS &&
    !scope.parent.parts.some(isAlike)
  )
    scope = scope.parent;
  return scope;
}

/** Each item is looked through once, however many secrets it has. */
export class Owners {
  readonly #labels = new Map<Item, ItemDetails>();
  readonly #titled = new Map<Item, boolean>();

  constructor(private readonly described: RawImport['items']) {}

  /** What the reader said of the item, or else the nearest fields that look like labels. */
  detailsOf(scope: Item, field: Field): ItemDetails {
    for (const { data } of lineage(scope)) {
      const details = this.described.get(data);
      if (details) return details;
    }
    // Entries may be kept under their names.
    const key = (scope.isPart && !isStructural(scope.key) && scope.key) || undefined;
    for (const item of lineage(scope)) {
      const labels = this.#labels.get(item) ?? labelsIn(item === scope ? fieldsWithin(item) : item.fields);
      this.#labels.set(item, labels);
      if (labels.issuer ?? labels.name)
        return labels.issuer || labels.name === key ? labels : { ...labels, issuer: key };
      if (key) return { name: key };
    }
    return { name: ownerOf(field.label).prefix };
  }

  /** Whether the item, or a section or an entry around it, has a title such as "My 2FA keys". */
  isTitledForCodes(item: Item | undefined): boolean {
    if (!item) return false;
    const known = this.#titled.get(item);
    if (known !== undefined) return known;
    const details = this.described.get(item.data);
    const title = details?.issuer ?? item.fields.find(({ label }) => /^(title|name)$/i.test(label))?.text;
    const subject = subjectOf(title ?? '');
    const isTitled = subject === 'code' || (!subject && !details && this.isTitledForCodes(item.parent));
    this.#titled.set(item, isTitled);
    return isTitled;
  }
}
