import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A bundler plugin that notes every package whose code is bundled, and gives their licences as one text. */
export function licenceNotices() {
  const folders = new Set();
  const plugin = {
    name: 'licence-notices',
    generateBundle(_options, bundle) {
      for (const id of Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? [])) {
        const folder = /^[^\0].*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0];
        if (folder) folders.add(folder);
      }
    },
  };
  const notice = (folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    return [
      `${name} ${version} (${license})`,
      ...files.map((file) => readFileSync(join(folder, file), 'utf8')),
    ].join('\n\n');
  };
  return { plugin, text: () => [...new Set([...folders].map(notice))].sort().join(`\n${'-'.repeat(80)}\n`) };
}
