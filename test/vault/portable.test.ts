import fs from 'node:fs';
import { join } from 'node:path';
import vm from 'node:vm';
import { build } from 'rolldown';
import { expect, test } from 'vitest';
import { browserArgon2 } from '../../scripts/browser-argon2-plugin.mjs';
import { ROOT, scratchFile } from '../support/scratch';
import { account, makeVault, PASSWORD } from '../support/vaults';

test('src/vault opens, merges and seals with nothing of Node: no module, no Buffer, no process', async () => {
  const folder = join(ROOT, 'src', 'vault');
  const everything = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `export * from ${JSON.stringify(join(folder, name))};`);
  const { output } = await build({
    input: scratchFile(everything.join('\n'), 'entry.js'),
    platform: 'browser',
    plugins: [browserArgon2()],
    write: false,
    output: { format: 'cjs', codeSplitting: false, dynamicImportInCjs: false },
  });
  const web = {
    atob,
    crypto,
    CryptoKey,
    TextEncoder,
    TextDecoder,
    ReadableStream,
    TransformStream,
    Uint8Array,
    ArrayBuffer,
  };
  const page = { ...web, exports: {} };
  vm.runInNewContext(output[0].code, page);
  const { openVaultFile, merge, sealVaultFile } = page.exports;

  const [one, other] = [await makeVault([account(1)]), await makeVault([account(2)])];
  const file = await openVaultFile(one.bytes(), one.recoveryKey);
  const merged = merge(file.document, (await openVaultFile(other.bytes(), other.recoveryKey)).document);
  const { bytes } = await sealVaultFile({ ...file.document, ...merged }, file.passwordKey);
  expect((await openVaultFile(bytes, PASSWORD)).document.accounts).toHaveLength(2);
});
