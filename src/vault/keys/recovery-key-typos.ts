// Finds where a typed recovery key is wrong. Its Bech32 checksum can place up to two wrong characters:
// https://github.com/bitcoin/bips/blob/master/bip-0173.mediawiki#checksum-design
import { bech32 } from '@scure/base';
import { KEY_LENGTH, keyCharacters } from './recovery-key';

const ALPHABET = 'QPZRY9X8GF2TVDW0S3JN54KHCE6MUA7L';
const CHECKSUM_LENGTH = 6;
const GROUP_LENGTH = 4;

export interface KeyCheck {
  state: 'incomplete' | 'valid' | 'mistyped';
  /** What was typed after the prefix, in groups as the recovery kit prints them. */
  groups: string[];
  /** The indexes of the groups to compare with the kit. Empty when the mistakes are too many to place. */
  suspects: number[];
}

/** Zero for a valid key. It is linear: a wrong character adds the same amount, whatever the rest of the key is. */
function syndromeOf(values: readonly number[]): number {
  const encoded = bech32.encode('age-secret-key-', values.slice(0, -CHECKSUM_LENGTH), false);
  return Array.from(encoded.toUpperCase().slice(-CHECKSUM_LENGTH)).reduce(
    (sum, character, at) =>
      (sum << 5) | (ALPHABET.indexOf(character) ^ (values.at(at - CHECKSUM_LENGTH) ?? 0)),
    0,
  );
}

let placesBySyndrome: Map<number, number> | undefined;

function singleMistakes(): Map<number, number> {
  const zeros = Array<number>(KEY_LENGTH).fill(0);
  const offset = syndromeOf(zeros);
  const places = new Map<number, number>();
  for (let place = 0; place < KEY_LENGTH; place++) {
    for (let value = 1; value < ALPHABET.length; value++)
      places.set(syndromeOf(zeros.map((zero, at) => (at === place ? value : zero))) ^ offset, place);
  }
  return places;
}

/** The places of one or two wrong characters; undefined for more. */
function wrongPlaces(values: readonly number[], most: 1 | 2): number[] | undefined {
  const syndrome = syndromeOf(values);
  if (syndrome === 0) return [];
  const places = (placesBySyndrome ??= singleMistakes());
  const only = places.get(syndrome);
  if (only !== undefined) return [only];
  for (const [first, place] of most === 2 ? places : []) {
    const second = places.get(syndrome ^ first);
    if (second !== undefined) return [place, second];
  }
  return undefined;
}

/** Where a character was left out or typed twice. */
function slippedPlace(values: readonly number[]): number | undefined {
  for (let place = 0; place < KEY_LENGTH + 1; place++) {
    const [before, after] = [values.slice(0, place), values.slice(place)];
    const mended = values.length < KEY_LENGTH ? [...before, 0, ...after] : [...before, ...after.slice(1)];
    const wrong = mended.length === KEY_LENGTH ? wrongPlaces(mended, 1) : undefined;
    if (wrong?.every((at) => at === place && values.length < KEY_LENGTH)) return place;
  }
  return undefined;
}

export function checkRecoveryKey(typed: string): KeyCheck {
  const characters = Array.from(keyCharacters(typed));
  const groups = Array.from({ length: Math.ceil(characters.length / GROUP_LENGTH) }, (_, group) =>
    characters.slice(group * GROUP_LENGTH, (group + 1) * GROUP_LENGTH).join(''),
  );
  const mistyped = (places: number[]): KeyCheck => ({
    state: 'mistyped',
    groups,
    suspects: [...new Set(places.map((place) => Math.floor(place / GROUP_LENGTH)))].sort((a, b) => a - b),
  });

  const values = characters.map((character) => ALPHABET.indexOf(character));
  if (values.includes(-1)) return mistyped(values.flatMap((value, place) => (value < 0 ? [place] : [])));
  if (values.length === KEY_LENGTH) {
    const wrong = wrongPlaces(values, 2);
    return wrong?.length === 0 ? { state: 'valid', groups, suspects: [] } : mistyped(wrong ?? []);
  }
  const slipped = Math.abs(values.length - KEY_LENGTH) === 1 ? slippedPlace(values) : undefined;
  // Only the last character is missing: it has not been typed yet.
  const unfinished = values.length < KEY_LENGTH && (slipped === undefined || slipped >= KEY_LENGTH - 2);
  return unfinished
    ? { state: 'incomplete', groups, suspects: [] }
    : mistyped(slipped === undefined ? [] : [slipped]);
}
