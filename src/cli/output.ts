import { t } from '../messages/english';
import { asMessage, type Message } from '../messages/message';
import type { Skipped } from '../otp/account';

// Control characters, line separators, and the marks that reorder text.
const UNSAFE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Everything that the command line prints passes through here, so no label can steer a terminal. */
export function terminalSafe(line: string): string {
  return line.replace(UNSAFE, escaped);
}

export function print(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.map(terminalSafe).join('\n')}\n`);
}

/** The escapes are JSON's own, so a parser gets every label back unchanged. */
export function printJson(value: unknown): void {
  print([JSON.stringify(value)]);
}

export function note(line: string): void {
  process.stderr.write(`${terminalSafe(line)}\n`);
}

export function noteRemarks({
  skipped = [],
  warnings = [],
}: {
  skipped?: Skipped[];
  warnings?: readonly Message[];
}): void {
  for (const { label, reason } of skipped) note(`Skipped ${t(asMessage(label))}: ${t(reason)}`);
  for (const warning of warnings) note(`Warning: ${t(warning)}`);
}

const MAX_COLUMN = 40;

export function table(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(terminalSafe));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach(
      (cell, column) => (widths[column] = Math.min(MAX_COLUMN, Math.max(widths[column] ?? 0, cell.length))),
    );
  }
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}
