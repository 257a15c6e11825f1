// Apple's NSKeyedArchiver: a binary property list in which objects point to each other by number.
import { parseBuffer, setMaxObjectCount, UID } from 'bplist-parser';
import * as z from 'zod';
import { withinTime } from '../../base/workers/within-time';
import { isRecord } from '../apps/fields';

const MOST_OBJECTS = 500_000;
// A few hundred bytes of lists that share their members can unfold for ever.
const MOST_MILLISECONDS = 2_000;

const ARCHIVE = z.object({ $objects: z.array(z.unknown()), $top: z.object({ root: z.instanceof(UID) }) });

/** The root as plain objects, lists, texts and bytes. A time is its number of seconds since 2001. */
export function unarchive(bytes: Buffer): unknown {
  setMaxObjectCount(MOST_OBJECTS);
  return withinTime(MOST_MILLISECONDS, { kind: 'unreadable.tooIntricate' }, () => {
    const { $objects: objects, $top: top } = ARCHIVE.parse(parseBuffer<unknown>(bytes)[0]);
    const resolved = new Map<number, unknown>([[0, null]]);

    function resolve(value: unknown): unknown {
      if (Array.isArray(value)) return value.map(resolve);
      if (!(value instanceof UID)) return value;
      // Set first, so that an object that contains itself ends there.
      if (!resolved.has(value.UID)) resolved.set(value.UID, null).set(value.UID, unwrap(objects[value.UID]));
      return resolved.get(value.UID);
    }

    function unwrap(object: unknown): unknown {
      if (!isRecord(object) || Buffer.isBuffer(object)) return object;
      const wrapped = object['NS.data'] ?? object['NS.string'] ?? object['NS.time'];
      if (wrapped !== undefined) return wrapped;
      const [keys, values] = [resolve(object['NS.keys']), resolve(object['NS.objects'])];
      if (!Array.isArray(values))
        return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, resolve(value)]));
      return Array.isArray(keys)
        ? Object.fromEntries(keys.map((key, at) => [String(key), values[at] as unknown]))
        : values;
    }

    return resolve(top.root);
  });
}
