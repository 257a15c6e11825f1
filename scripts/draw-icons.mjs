// Draws the PNG icons in assets/ from icon.svg. Run it after changing that file.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';

const assets = join(import.meta.dirname, '..', 'assets');
await initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));

function draw(svg, size, name) {
  writeFileSync(
    join(assets, name),
    new Resvg(svg, { fitTo: { mode: 'width', value: size } }).render().asPng(),
  );
}

const icon = readFileSync(join(assets, 'icon.svg'), 'utf8');
for (const size of [32, 128, 1024]) draw(icon, size, `icon-${size}.png`);

// macOS wants the menu bar's icon as black shapes alone.
const template = icon
  .replace(/<(rect|circle cx)[^>]*>/g, '')
  .replace(/stroke="#\w+"/g, 'stroke="#000"')
  .replace('0 0 128 128', '18 18 92 92');
draw(template, 18, 'trayTemplate.png');
draw(template, 36, 'trayTemplate@2x.png');
