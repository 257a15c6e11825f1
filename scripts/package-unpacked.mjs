// Builds the unpacked Linux app from dist/ into the folder given, with whichever runtime this machine has.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findRuntime, ROOT } from './electron-runtime.mjs';
import { run } from './run.mjs';

const { official, folder, version } = findRuntime();
const output = resolve(process.argv[2] ?? join(ROOT, 'release'));

// The fallback is older than one of the fuses, and an option can change a fuse but not leave it out.
const settings = readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8');
const config = join(output, 'electron-builder.yml');
mkdirSync(output, { recursive: true });
writeFileSync(
  config,
  official ? settings : settings.replace(/^ +grantFileProtocolExtraPrivileges:.*\n/m, ''),
);

const overrides = { 'directories.output': output, electronDist: folder, electronVersion: version };
const options = Object.entries(overrides).map(([name, value]) => `--config.${name}=${value}`);
run('npx', 'electron-builder', '--linux', 'dir', '--publish', 'never', '--config', config, ...options);
