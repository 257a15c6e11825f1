import { createRequire } from 'node:module';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../scripts/electron-runtime.mjs';

export const CORE_FOLDER = join(ROOT, 'node_modules', '.cache', 'sparekey-bench');

export function loadCore() {
  const core = createRequire(import.meta.url)(join(CORE_FOLDER, 'core.cjs'));
  process.on('exit', core.removeScratch);
  return core;
}

export const machine = () =>
  `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}, Node ${process.versions.node}`;

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
export const ms = (value) => `${value.toFixed(value < 20 ? 1 : 0)} ms`;
export const times = (value, base) => `${(value / base).toFixed(2)}×`;

export async function elapsed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of each measurement. They take turns, so that a busy moment hits all alike. */
export async function medians(rounds, measurements) {
  const samples = Object.keys(measurements).map((name) => [name, []]);
  for (let round = 0; round < rounds; round++) {
    for (const [name, values] of samples) values.push(await measurements[name](round));
  }
  return Object.fromEntries(samples.map(([name, values]) => [name, median(values)]));
}

export function printTable(title, [head, ...rows]) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(['', `## ${title}`, '', line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n'));
}
