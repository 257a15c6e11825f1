// Preloaded into the real command line. Counts every file operation from the first one that changes anything, and at
// step FAULT_STEP either kills the process or fails with the error code in FAULT. A write is first done in part.
const fs = require('node:fs');

const { FAULT, FAULT_STEP, FAULT_SHARE = '0.5', FAULT_LOG } = process.env;
const WRITES = ['mkdir', 'open', 'writeFile', 'sync', 'rename', 'unlink'];
const steps = [];

function watch(owner, name) {
  const original = owner[name].bind(owner);
  owner[name] = async (...args) => {
    const counts = FAULT === 'kill' ? steps.length > 0 || WRITES.includes(name) : WRITES.includes(name);
    if (counts && steps.push(name) === Number(FAULT_STEP)) {
      if (name === 'writeFile' && owner !== fs.promises) {
        await original(Buffer.from(args[0]).subarray(0, Math.floor(args[0].length * Number(FAULT_SHARE))));
      }
      if (FAULT === 'kill') process.kill(process.pid, 'SIGKILL');
      throw Object.assign(new Error(FAULT), { code: FAULT });
    }
    const result = await original(...args);
    if (name === 'open') for (const method of ['writeFile', 'sync', 'close']) watch(result, method);
    return result;
  };
}

for (const name of ['mkdir', 'open', 'writeFile', 'readFile', 'readdir', 'rename', 'unlink', 'utimes'])
  watch(fs.promises, name);
if (FAULT_LOG) process.on('exit', () => fs.writeFileSync(FAULT_LOG, JSON.stringify(steps)));
