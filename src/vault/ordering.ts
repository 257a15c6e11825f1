// Orders that every computer agrees on, whatever its locale and whichever state it saw first.

export const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** JSON with sorted keys, so that equal values give equal text. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) =>
    typeof part === 'object' && part !== null && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => byText(a, b)))
      : part,
  );
}

export const byContent = (a: unknown, b: unknown): number => byText(canonical(a), canonical(b));

export const sameContent = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b) || canonical(a) === canonical(b);

export const sortedSet = (texts: Iterable<string>): string[] => [...new Set(texts)].sort(byText);
