// Loaded before the command line, to give it a wrong clock or a data folder that refuses writes. Permissions would
// not stop root, and mounting a small disk takes root.
const promises = require('node:fs/promises');
const { sep } = require('node:path');

const { clockOffBy = 0, writesFailWith } = JSON.parse(process.env.STORY_TROUBLE);

const { now } = Date;
Date.now = () => now() + clockOffBy;

const inHome = (path) => `${String(path)}${sep}`.startsWith(`${process.env.SPAREKEY_HOME}${sep}`);
const writes = { ENOSPC: ['open', 'writeFile'], EROFS: ['open', 'writeFile', 'mkdir', 'rename', 'unlink'] };

for (const name of writes[writesFailWith] ?? []) {
  const real = promises[name];
  promises[name] = (path, ...rest) => {
    const onlyReads = name === 'open' && (rest[0] ?? 'r') === 'r';
    if (onlyReads || !inHome(path)) return real(path, ...rest);
    return Promise.reject(Object.assign(new Error(writesFailWith), { code: writesFailWith }));
  };
}
