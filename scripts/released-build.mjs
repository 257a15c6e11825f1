// An earlier release, built from git history, for the tests and benchmarks that run beside it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { buildOnce, CACHE } from './development-cache.mjs';

export const RELEASE_1 = 'd4189a2';
export const RELEASE_2 = 'bc82994';

const ROOT = join(import.meta.dirname, '..');
const BUNDLE_CORE = `import('./scripts/node-bundle.mjs').then(({ bundleForNode }) =>
  bundleForNode({ core: 'bench/core.mjs' }, 'dist/bench'))`;

function unpack(commit, scratch) {
  const tree = join(scratch, 'tree');
  try {
    execFileSync('git', ['archive', '--output', join(scratch, 'tree.tar'), commit], {
      cwd: ROOT,
      stdio: 'pipe',
    });
  } catch {
    throw new Error(`Commit ${commit} is not in this checkout. Use a git clone with the whole history.`);
  }
  fs.mkdirSync(tree);
  execFileSync('tar', ['-xf', join('..', 'tree.tar')], { cwd: tree });
  return tree;
}

/** Builds with the checkout's packages. The result keeps its own native Argon2, so it outlasts the checkout. */
function build(commit, scratch) {
  const [tree, built] = [unpack(commit, scratch), join(scratch, 'built')];
  fs.symlinkSync(join(ROOT, 'node_modules'), join(tree, 'node_modules'), 'junction');
  for (const args of [['scripts/build.mjs'], ['--eval', BUNDLE_CORE]])
    execFileSync(process.execPath, args, { cwd: tree, stdio: 'pipe' });
  for (const path of ['package.json', 'dist', join('node_modules', '@node-rs')])
    fs.cpSync(join(tree, path), join(built, path), { recursive: true, dereference: true });
  return built;
}

/** The paths of that commit's command line, and of its `bench/core.mjs` as a bundle. Only the first call builds. */
export function releasedBuild(commit) {
  // The command line's compiled code and the native Argon2 fit one Node on one system.
  const root = join(CACHE, `release-${commit}-${process.platform}-${process.arch}-${process.version}`);
  buildOnce(root, (scratch) => build(commit, scratch));
  return { root, cli: join(root, 'dist', 'app', 'cli.cjs'), core: join(root, 'dist', 'bench', 'core.cjs') };
}
