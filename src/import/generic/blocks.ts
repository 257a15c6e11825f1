// Labelled lines as records, nested by their indentation and sections.
import { looksLikeBareSecret } from '../links/find-links';
import { labelledLines, MARK, type Line, type Mark } from './labelled-lines';
import { checkLineCount } from '../syntax/text';

type Label = Line['label'];
type Block = Record<string, unknown> & { [MARK]?: unknown };

/** The records below one label. */
interface Level {
  column: number;
  blocks: Block[];
  /** The labels that the last record has gained since an empty line. */
  sinceGap: Label[];
  hasSecret: boolean;
  owner?: { block: Block; label: Label };
}

export function blocksIn(text: string): Block[] {
  checkLineCount(text);
  return blocksOf(text.split('\n'));
}

/** Also tells each mark its record. */
export function blocksOf(texts: readonly (string | Mark)[]): Block[] {
  const lines = labelledLines(texts);
  // Where every line stands alone, the empty lines divide nothing.
  if (lines.every(({ isAfterGap }, at) => isAfterGap || at === 0))
    for (const line of lines) line.isAfterGap = false;
  const top = levelAt(-Infinity);
  const levels = [top];
  const clearlyApart = new Set<Block>();

  for (const [at, line] of lines.entries()) {
    while (line.indent <= (levels.at(-1) ?? top).column) levels.pop();
    const level = levels.at(-1) ?? top;
    const next = lines[at + 1];
    const opens = line.value === '' && next !== undefined && next.indent > line.column;
    let block = level.blocks.at(-1);
    if (line.isAfterGap) level.sinceGap = [];
    // Settings at the top of a file hold for the lists and sections below them.
    const endsParagraph = level === top && (opens ? level.hasSecret : line.isAfterGap);
    if (!block || endsParagraph || beginsItem(line, lines[at - 1], next)) {
      clearlyApart.add((block = beginBlock(level)));
    } else if (line.label in block) {
      const earlier = block;
      const moved = level.sinceGap.includes(line.label) ? [] : level.sinceGap;
      clearlyApart.delete(earlier);
      block = beginBlock(level);
      for (const label of moved) {
        block[label] = earlier[label];
        Reflect.deleteProperty(earlier, label);
      }
    }
    block[line.label] = line.value;
    level.sinceGap.push(line.label);
    level.hasSecret ||= typeof line.value !== 'string' || looksLikeBareSecret(line.value);
    if (opens) levels.push(levelAt(line.column, { block, label: line.label }));
  }
  for (const block of clearlyApart) if (MARK in block) (block[MARK] as Mark).block = block;
  return top.blocks;
}

function levelAt(column: number, owner?: Level['owner']): Level {
  return { column, blocks: [], sinceGap: [], hasSecret: false, owner };
}

function beginBlock(level: Level): Block {
  const block = Object.create(null) as Block;
  const { blocks, owner } = Object.assign(level, { sinceGap: [], hasSecret: false });
  blocks.push(block);
  if (owner) owner.block[owner.label] = blocks.length > 1 ? blocks : block;
  return block;
}

/** In YAML a bullet begins a record, but in a note each field may have one. */
function beginsItem(line: Line, previous?: Line, next?: Line): boolean {
  const goesOn = next !== undefined && !next.hasBullet && next.indent >= line.column;
  return line.hasBullet && (line.isAfterGap || goesOn || !previous?.hasBullet);
}
