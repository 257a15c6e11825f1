/** A spreadsheet would compute such a cell, quoted or not. */
export const startsLikeFormula = (text: string): boolean => /^[=+\-@\t\r]/.test(text);

/** Every cell stays text. All are quoted, since spreadsheets also split at semicolons and tabs. */
export function csvRow(cells: string[]): string {
  return cells
    .map((cell) => `"${startsLikeFormula(cell) ? "'" : ''}${cell.replaceAll('"', '""')}"`)
    .join(',');
}
