// A mirror of Electron's releases and a proxy, both on 127.0.0.1, and a copy of the real installer to aim at them.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { join } from 'node:path';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import { onTestFinished } from 'vitest';
import { readJson, ROOT, scratch } from '../support/scratch';

const REAL_PACKAGE = join(ROOT, 'node_modules', 'electron');
export const { version: VERSION } = readJson(join(REAL_PACKAGE, 'package.json'));
export const ZIP_NAME = `electron-v${VERSION}-linux-x64.zip`;

export async function zipOf(program) {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  await zip.add('electron', new Uint8ArrayReader(Buffer.from(program)), { executable: true });
  await zip.add('version', new Uint8ArrayReader(Buffer.from(VERSION)));
  return Buffer.from(await zip.close());
}

/** A project whose `electron` package is the real one, not yet downloaded, and expects `zip` as its release. */
export function projectExpecting(zip) {
  const project = scratch();
  const electron = join(project, 'node_modules', 'electron');
  for (const name of ['install.js', 'package.json'])
    fs.cpSync(join(REAL_PACKAGE, name), join(electron, name));
  const checksums = { [ZIP_NAME]: createHash('sha256').update(zip).digest('hex') };
  fs.writeFileSync(join(electron, 'checksums.json'), JSON.stringify(checksums));
  for (const name of ['@electron', '@electron-internal', 'rolldown', '@formatjs', 'intl-messageformat'])
    fs.symlinkSync(join(ROOT, 'node_modules', name), join(project, 'node_modules', name));
  return { project, electron };
}

/** Unsets this computer's own proxies and mirrors, so that only the mocks are ever asked. */
export function isolatedEnv() {
  const own = Object.keys(process.env).filter((name) =>
    /proxy|electron|cafile|CA_CERTS|^SPAREKEY/i.test(name),
  );
  return {
    ...Object.fromEntries(own.map((name) => [name, undefined])),
    electron_config_cache: scratch(),
    ELECTRON_INSTALL_PLATFORM: 'linux',
    ELECTRON_INSTALL_ARCH: 'x64',
  };
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}

export function selfSigned() {
  const folder = scratch();
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const request = 'req -x509 -nodes -newkey rsa:2048 -subj /CN=mirror -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
  return { key: fs.readFileSync(key), cert: fs.readFileSync(cert), path: cert };
}

export async function startMirror(answer, tls?) {
  const asked = [];
  const handle = (request, response) => {
    asked.push(request.url);
    answer(response);
  };
  const host = await listen(tls ? https.createServer(tls, handle) : http.createServer(handle));
  return { host, asked, url: `${tls ? 'https' : 'http'}://${host}/` };
}

/** Tunnels to 127.0.0.1 only. With `credentials`, it refuses whoever lacks them. */
export async function startProxy(credentials?) {
  const tunnels = [];
  const server = http.createServer().on('connect', (request, client) => {
    client.on('error', () => undefined);
    if (credentials && request.headers['proxy-authorization'] !== `Basic ${btoa(credentials)}`) {
      client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
      return;
    }
    tunnels.push(request.url);
    const target = net.connect(Number(request.url.split(':').at(-1)), '127.0.0.1', () => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(target).pipe(client);
    });
    target.on('error', () => client.destroy());
  });
  return { host: await listen(server), tunnels };
}

/** Where a server of ours was a moment ago. */
export async function closedPort() {
  const server = http.createServer();
  const host = await listen(server);
  await once(server.close(), 'close');
  return host;
}
