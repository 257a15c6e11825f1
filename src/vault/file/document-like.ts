// Parsing a document that has most of its lines in common with one that is open already.
import { concatenated, utf8 } from '../bytes';
import type { StoredAccount, VaultDocument } from '../document';
import { ACCOUNTS_END, ACCOUNTS_START, parseDocument } from './document-json';

const LINE_BREAK = 10;
const [START, END] = [utf8(ACCOUNTS_START), utf8(ACCOUNTS_END)];

interface Layout {
  head: Uint8Array;
  /** Where each account's line begins, and where one more would. Each ends two bytes before the next. */
  starts: number[];
  view: DataView;
}

const layouts = new WeakMap<Uint8Array, Layout | undefined>();

/** Undefined unless `serialiseDocument` could have laid it out. */
function layoutOf(text: Uint8Array): Layout | undefined {
  const standsAt = (part: Uint8Array, at: number): boolean =>
    part.every((byte, index) => text[at + index] === byte);
  const [headEnd, end] = [text.indexOf(LINE_BREAK) - 1, text.length - END.length];
  if (!standsAt(START, headEnd) || !standsAt(END, end)) return undefined;
  const starts: number[] = [];
  for (let at = headEnd + START.length; at < end; at = text.indexOf(LINE_BREAK, at) + 1) starts.push(at);
  starts.push(end + 2);
  return {
    head: text.subarray(0, headEnd),
    starts,
    view: new DataView(text.buffer, text.byteOffset, text.length),
  };
}

const lineEnd = ({ starts }: Layout, line: number): number => (starts[line + 1] ?? 0) - 2;

function sameLine(a: Layout, lineA: number, b: Layout, lineB: number): boolean {
  const [from, to] = [a.starts[lineA] ?? 0, b.starts[lineB] ?? 0];
  const length = lineEnd(a, lineA) - from;
  if (length < 4 || length !== lineEnd(b, lineB) - to) return false;
  for (let at = 0; at < length - 4; at += 4)
    if (a.view.getInt32(from + at) !== b.view.getInt32(to + at)) return false;
  return a.view.getInt32(from + length - 4) === b.view.getInt32(to + length - 4);
}

// Two computers list their accounts alike, apart from the few that one of them lacks.
const LOOK_AHEAD = 64;

/** As `parseDocument`, but an account whose line is also in `like` is that very object, and is not parsed or checked again. */
export function parseDocumentLike(
  plaintext: Uint8Array,
  like: { plaintext: Uint8Array; document: VaultDocument },
): VaultDocument {
  if (!layouts.has(like.plaintext)) layouts.set(like.plaintext, layoutOf(like.plaintext));
  const [ours, theirs, { accounts }] = [layouts.get(like.plaintext), layoutOf(plaintext), like.document];
  if (!theirs || ours?.starts.length !== accounts.length + 1) return parseDocument(plaintext);

  const found: (StoredAccount | undefined)[] = [];
  const rest: Uint8Array[] = [];
  for (let [line, next] = [0, 0]; line < theirs.starts.length - 1; line++) {
    const last = Math.min(accounts.length, next + LOOK_AHEAD);
    let match = next;
    while (match < last && !sameLine(theirs, line, ours, match)) match++;
    found.push(match < last ? accounts[match] : undefined);
    if (match < last) next = match + 1;
    else rest.push(plaintext.subarray(theirs.starts[line], lineEnd(theirs, line)));
  }
  const separator = utf8(',');
  try {
    const document = parseDocument(
      concatenated([theirs.head, START, ...rest.flatMap((line) => [separator, line]).slice(1), END]),
    );
    const parsed = document.accounts.values();
    if (document.accounts.length === rest.length)
      return { ...document, accounts: found.flatMap((account) => account ?? parsed.next().value ?? []) };
  } catch {
    // Its lines were not one account each, or it is no document; the whole of it will tell.
  }
  return parseDocument(plaintext);
}
