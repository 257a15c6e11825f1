import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { keyringState } from '../../src/main/keyring/keyring-state';
import { isRunning } from '../../src/main/linux/session-bus';
import { KEYRING, TestDesktop } from '../support/desktop';
import { scratch } from '../support/scratch';

describe.runIf(process.platform === 'linux')('on a session bus', () => {
  let desktop;
  async function start(options) {
    desktop = await TestDesktop.start(options);
    vi.stubEnv('DBUS_SESSION_BUS_ADDRESS', desktop.env.DBUS_SESSION_BUS_ADDRESS);
  }
  afterEach(async () => {
    vi.unstubAllEnvs();
    await desktop?.stop();
  });

  test('a keyring that is installed is not started by asking', async () => {
    await start();
    expect(await keyringState()).toBe('absent');
    await desktop.offerService(`/usr/share/dbus-1/services/${KEYRING}.service`);
    expect(await keyringState()).toBe('not-started');
    expect(await desktop.isRunning(KEYRING)).toBe(false);
  });

  test('a keyring without a default collection is told from one that hangs', async () => {
    await start();
    const keyring = await desktop.startKeyring(null);
    expect(await keyringState()).toBe('empty');
    keyring.kill('SIGSTOP');
    expect(await keyringState()).toBe('silent');
  });

  test('a bus that hangs or is gone gives no answer, and no error', async () => {
    await start();
    expect(await isRunning('org.freedesktop.DBus')).toBe(true);
    desktop.daemon.kill('SIGSTOP');
    expect(await keyringState()).toBe('no-bus');
    await desktop.stop();
    expect(await keyringState()).toBe('no-bus');
  });

  test('a socket that is no bus gives no answer', async () => {
    const path = join(scratch(), 'bus');
    const server = createServer((socket) =>
      socket
        .on('error', () => undefined)
        .end('REJECTED\r\n')
        .resume(),
    );
    await new Promise((resolve) => server.listen(path, resolve));
    vi.stubEnv('DBUS_SESSION_BUS_ADDRESS', `unix:path=${path}`);
    expect(await isRunning('org.freedesktop.DBus')).toBeUndefined();
    server.close();
  });

  test('an abstract socket is reached wherever Node can name one', async () => {
    await start({ abstract: true });
    const able = process.versions.uv.localeCompare('1.48', 'en', { numeric: true }) >= 0;
    expect(await isRunning('org.freedesktop.DBus')).toBe(able ? true : undefined);
  });
});
