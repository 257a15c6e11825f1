// Two real Syncthings that carry one folder between them, and can reach nothing else.
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratch } from './scratch';

const run = promisify(execFile);
const FOLDER_ID = 'shared';
const LOOPBACK_UP = 'ip link set lo up';

// Runs in a process of its own, since only one inside the namespace reaches its loopback.
const REQUEST = `
  const [method, url, key] = process.argv.slice(1);
  fetch(url, { method, headers: { 'X-API-Key': key } }).then(async (response) => {
    process.stdout.write(await response.text());
    process.exitCode = response.ok ? 0 : 1;
  });`;

/** A network with nothing but loopback, where the system permits one. `enter` goes before a command that runs in it. */
async function privateNetwork() {
  if (spawnSync('unshare', ['-n', 'sh', '-c', LOOPBACK_UP]).status !== 0) return { enter: [] };
  const holder = spawn('unshare', ['-n', 'sh', '-c', `${LOOPBACK_UP} && echo up && exec cat`]);
  await once(holder.stdout, 'data');
  return { enter: ['nsenter', '--target', String(holder.pid), '--net'], holder };
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

async function makeDevice(port, restPort) {
  const root = scratch();
  const [home, folder] = [join(root, 'syncthing'), join(root, 'Sync')];
  fs.mkdirSync(join(folder, '.stfolder'), { recursive: true });
  const env = { PATH: process.env.PATH, HOME: root, STNOUPGRADE: '1', STMONITORED: '1' };
  await run('syncthing', ['generate', `--home=${home}`, '--no-default-folder', '--skip-port-probing'], {
    env,
  });
  const generated = fs.readFileSync(join(home, 'config.xml'), 'utf8');
  const [version, id, key] = [/version="(\d+)"/, /<device id="([^"]+)"/, /<apikey>([^<]+)/].map(
    (pattern) => pattern.exec(generated)[1],
  );
  return { home, folder, env, version, id, key, port, restPort };
}

const configuration = (self, devices) => `<configuration version="${self.version}">
  <folder id="${FOLDER_ID}" path="${self.folder}" type="sendreceive" fsWatcherEnabled="true" fsWatcherDelayS="1">
    ${devices.map(({ id }) => `<device id="${id}"></device>`).join('')}
    <minDiskFree unit="%">0</minDiskFree>
    <maxConflicts>10</maxConflicts>
  </folder>
  ${devices.map(({ id, port }) => `<device id="${id}"><address>tcp://127.0.0.1:${port}</address></device>`).join('')}
  <gui enabled="true" tls="false"><address>127.0.0.1:${self.restPort}</address><apikey>${self.key}</apikey></gui>
  <options>
    <listenAddress>tcp://127.0.0.1:${self.port}</listenAddress>
    <globalAnnounceEnabled>false</globalAnnounceEnabled>
    <localAnnounceEnabled>false</localAnnounceEnabled>
    <announceLANAddresses>false</announceLANAddresses>
    <relaysEnabled>false</relaysEnabled>
    <natEnabled>false</natEnabled>
    <stunKeepaliveStartS>0</stunKeepaliveStartS>
    <urAccepted>-1</urAccepted>
    <crashReportingEnabled>false</crashReportingEnabled>
    <autoUpgradeIntervalH>0</autoUpgradeIntervalH>
    <startBrowser>false</startBrowser>
    <setLowPriority>false</setLowPriority>
    <reconnectionIntervalS>5</reconnectionIntervalS>
    <minHomeDiskFree unit="%">0</minHomeDiskFree>
  </options>
</configuration>`;

/** Settles once the Syncthing has said each of the things. */
function hasSaid(child, ...sayings) {
  return new Promise((resolve, reject) => {
    let log = '';
    child.stdout.on('data', (chunk) => {
      log += chunk;
      if (sayings.every((saying) => log.includes(saying))) resolve();
    });
    child.on('error', reject).on('exit', () => reject(new Error(`Syncthing ended:\n${log}`)));
  });
}

/** Hands the running pair to `work`, and stops it afterwards. */
export async function withSyncthings(work) {
  const ports = await freePorts(4);
  const devices = await Promise.all([makeDevice(ports[0], ports[1]), makeDevice(ports[2], ports[3])]);
  const { enter, holder } = await privateNetwork();
  const inNetwork = (start, command, options) => {
    const [program, ...args] = [...enter, ...command];
    return start(program, args, options);
  };
  const rest = async ({ restPort, key }, method, path) => {
    const url = `http://127.0.0.1:${restPort}/rest/${path}`;
    return (await inNetwork(run, [process.execPath, '-e', REQUEST, method, url, key], {})).stdout;
  };
  const [first, second] = devices;
  const children = holder ? [holder] : [];
  try {
    // One after the other, so that the two do not dial each other at once.
    for (const device of devices) {
      fs.writeFileSync(join(device.home, 'config.xml'), configuration(device, devices));
      const serve = ['syncthing', 'serve', `--home=${device.home}`, '--no-browser', '--no-restart'];
      children.push(inNetwork(spawn, serve, { env: device.env, stdio: ['ignore', 'pipe', 'ignore'] }));
      await hasSaid(children.at(-1), 'TCP listener', 'GUI and API listening', 'Completed initial scan');
    }
    await work({
      folders: devices.map(({ folder }) => folder),
      isConnected: async () =>
        JSON.parse(await rest(first, 'GET', 'system/connections')).connections[second.id]?.connected === true,
      pause: () => rest(first, 'POST', `system/pause?device=${second.id}`),
      resume: () => rest(first, 'POST', `system/resume?device=${second.id}`),
      scan: () => Promise.all(devices.map((device) => rest(device, 'POST', `db/scan?folder=${FOLDER_ID}`))),
    });
  } finally {
    const running = children.filter(({ exitCode, signalCode }) => exitCode === null && signalCode === null);
    await Promise.all(running.map((child) => child.kill('SIGKILL') && once(child, 'exit')));
  }
}
