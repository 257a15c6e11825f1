// Preloaded into the command line, so that a story gives the same answers on a fast machine and on a busy one.
const promises = require('node:fs/promises');
const Module = require('node:module');
const { sep } = require('node:path');
const timers = require('node:timers/promises');

const { STAGED_NOW, STAGED_DRIVE } = process.env;

// The clock stands still, so a limit on waiting, such as that for a slow sync folder, never runs out.
Date.now = () => Number(STAGED_NOW);
const sleep = timers.setTimeout;
timers.setTimeout = (delay, value, options) =>
  options?.ref === false ? new Promise(() => undefined) : sleep(delay, value, options);

// This folder is on another file system. Mounting a real one takes root.
const { stat } = promises;
promises.stat = async (path, ...rest) => {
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
