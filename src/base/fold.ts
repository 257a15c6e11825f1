// What a search ignores. The window and the command line both use this.

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** Letters that Unicode does not take apart into a base letter and an accent. */
const PLAIN: Record<string, string> = { ß: 'ss', ø: 'o', ł: 'l', đ: 'd', ı: 'i', æ: 'ae', œ: 'oe', ς: 'σ' };
const NOT_PLAIN = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');

/** The first half of `fold`: "Łódź" becomes "łodz". */
export function withoutCaseAndAccents(text: string): string {
  return (isAscii(text) ? text : text.normalize('NFKD').replace(/\p{M}/gu, '')).toLowerCase();
}

/** "Łódź" becomes "lodz". */
export function fold(text: string): string {
  return withoutCaseAndAccents(text).replace(NOT_PLAIN, (letter) => PLAIN[letter] ?? letter);
}
