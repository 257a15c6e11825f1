// Preloaded into the command line, so that a story gives the same answers on a fast machine and on a busy one.
const promises = require('node:fs/promises');
const Module = require('node:module');
const { sep } = require('node:path');
const timers = require('node:timers/promises');

const { SPAREKEY_HOME, STAGED_DRIVE, STAGED_HOME, STAGED_NOW } = process.env;

// The clock stands still, so a limit on waiting, such as that for a slow sync folder, never runs out.
Date.now = () => Number(STAGED_NOW);
const sleep = timers.setTimeout;
timers.setTimeout = (delay, value, options) =>
  options?.ref === false ? new Promise(() => undefined) : sleep(delay, value, options);

// STAGED_DRIVE is on another file system. Mounting a real one takes root.
// A computer is known by the path and inode of its data folder. With STAGED_HOME, every copy has the same ones.
const { realpath, stat } = promises;
const isStagedHome = (path) => STAGED_HOME !== undefined && [SPAREKEY_HOME, STAGED_HOME].includes(path);
promises.realpath = async (path, ...rest) => (isStagedHome(path) ? STAGED_HOME : realpath(path, ...rest));
promises.stat = async (path, ...rest) => {
  if (isStagedHome(path)) return Object.assign(await stat(SPAREKEY_HOME, ...rest), { ino: 1 });
  const stats = await stat(path, ...rest);
  return `${path}${sep}`.startsWith(STAGED_DRIVE + sep) ? Object.assign(stats, { dev: 900_001 }) : stats;
};

// A new password costs as little as that of vaults.ts. The doctor knows the true answer, and gets it.
const load = Module.prototype.require;
Module.prototype.require = function (id) {
  const loaded = load.call(this, id);
  if (id !== '@node-rs/argon2' || process.argv.includes('doctor')) return loaded;
  const cheap = { memoryCost: 64, timeCost: 1, parallelism: 1 };
  return { ...loaded, hashRaw: (password, options) => loaded.hashRaw(password, { ...options, ...cheap }) };
};
