import { execFileSync, spawnSync } from 'node:child_process';

const hasCommand =
  (...names) =>
  () =>
    names.some((name) => spawnSync('sh', ['-c', `command -v ${name}`]).status === 0);
const hasLibrary = (name) => () =>
  spawnSync('sh', ['-c', 'PATH="$PATH:/sbin" ldconfig -p'], { encoding: 'utf8' }).stdout.includes(name);

/** Debian packages, each with the way to tell that it is there. */
export const TO_RUN = {
  'libgtk-3-0': hasLibrary('libgtk-3.so.0'),
  libnss3: hasLibrary('libnss3.so'),
  libasound2: hasLibrary('libasound.so.2'),
  libgbm1: hasLibrary('libgbm.so.1'),
};
export const VIRTUAL_DISPLAY = {
  xvfb: hasCommand('xvfb-run'),
  xauth: hasCommand('xauth'),
  'fonts-dejavu-core': hasCommand('fc-list'),
};
export const TO_DRIVE_THE_APP = {
  ...TO_RUN,
  ...VIRTUAL_DISPLAY,
  oathtool: hasCommand('oathtool'),
  xdotool: hasCommand('xdotool'),
};
/** All that `npm test` installs. A test that needs more belongs among the long ones. */
export const FOR_SHORT_TESTS = {
  ...TO_DRIVE_THE_APP,
  age: hasCommand('age'),
  'libglib2.0-bin': hasCommand('gio'),
  'zbar-tools': hasCommand('zbarimg'),
  'poppler-utils': hasCommand('pdftoppm'),
};
export const TO_TEST = {
  ...FOR_SHORT_TESTS,
  keepassxc: hasCommand('keepassxc-cli'),
  syncthing: hasCommand('syncthing'),
  iproute2: hasCommand('ip'),
  zsh: hasCommand('zsh'),
  fish: hasCommand('fish'),
  openssl: hasCommand('openssl'),
  dbus: hasCommand('dbus-daemon'),
  xfwm4: hasCommand('xfwm4'),
  mousepad: hasCommand('mousepad'),
  'x11-utils': hasCommand('xprop'),
  'xfce4-panel': hasCommand('xfce4-panel'),
  'gnome-keyring': hasCommand('gnome-keyring-daemon'),
  'libsecret-tools': hasCommand('secret-tool'),
};
export const BROWSERS = {
  chromium: hasCommand('chromium', 'chromium-browser', 'google-chrome'),
  'firefox-esr': hasCommand('firefox-esr', 'firefox'),
};
// `wine` is only a launcher, which fails without the other.
export const WINE = { wine: hasCommand('wine'), wine64: () => spawnSync('wine', ['--version']).status === 0 };
export const TO_BENCHMARK = { keepassxc: hasCommand('keepassxc-cli'), 'zbar-tools': hasCommand('zbarimg') };

// Newer Debian and Ubuntu releases renamed some libraries for their 64-bit time.
const currentName = (name) =>
  spawnSync('apt-cache', ['show', `${name}t64`]).status === 0 ? `${name}t64` : name;

export const missingPackages = (packages) => Object.keys(packages).filter((name) => !packages[name]());

/** As root with apt, installs what is missing. Otherwise throws with the one command to run. */
export function ensurePackages(packages) {
  if (process.platform !== 'linux') return;
  const missing = missingPackages(packages);
  if (missing.length === 0) return;
  if (process.getuid() !== 0 || !hasCommand('apt-get')()) {
    throw new Error(
      `System packages are missing. Run: sudo apt-get install ${missing.map(currentName).join(' ')}`,
    );
  }
  console.error(`Installing ${missing.join(', ')}.`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  execFileSync('apt-get', ['update'], options);
  execFileSync('apt-get', ['install', '-y', '--no-install-recommends', ...missing.map(currentName)], options);
}
