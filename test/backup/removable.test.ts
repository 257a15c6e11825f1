import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isRemovable } from '../../src/backup/drives/removable';
import { removableDriveQuestion } from '../../src/base/disk/platform';
import { scratch } from '../support/scratch';

const SATA = 'pci0000:00/0000:00:17.0/ata2/host1/target1:0:0/1:0:0:0/block/sda';
const USB = 'pci0000:00/0000:00:14.0/usb2/2-1/2-1:1.0/host6/target6:0:0/6:0:0:0/block/sdb';
const READER = 'pci0000:00/0000:00:1f.2/ata3/host2/target2:0:0/2:0:0:0/block/sdc';

/** The parts of /proc, /sys and /dev that tell about a computer's drives. */
function linuxWith(mounts) {
  const root = scratch();
  const place = (path) => (fs.mkdirSync(dirname(join(root, path)), { recursive: true }), join(root, path));
  const write = (path, text = '') => fs.writeFileSync(place(path), text);
  const link = (path, target) => fs.symlinkSync(join(root, target), place(path));
  const device = (name, path) => {
    write(`dev/${name}`);
    write(`sys/devices/${path}/size`);
    link(`sys/class/block/${name}`, `sys/devices/${path}`);
  };
  for (const [name, disk, flag] of [
    ['sda1', SATA, 0],
    ['sdb1', USB, 0],
    ['sdc1', READER, 1],
  ]) {
    device(name, `${disk}/${name}`);
    write(`sys/devices/${disk}/removable`, `${flag}\n`);
  }
  for (const [name, label, below] of [
    ['dm-0', 'inside', `${SATA}/sda1`],
    ['dm-1', 'stick', `${USB}/sdb1`],
  ]) {
    device(name, `virtual/block/${name}`);
    link(`dev/mapper/${label}`, `dev/${name}`);
    link(`sys/devices/virtual/block/${name}/slaves/below`, `sys/devices/${below}`);
  }
  write('proc/self/mounts', mounts.map((mount) => `${mount} rw 0 0\n`).join(''));
  return root;
}

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test.each([
    ['a USB hard disk', ['/dev/sdb1 /media/My\\040Disk exfat'], true],
    ['a card in a built-in reader', ['/dev/sdc1 /media/My\\040Disk vfat'], true],
    ['an encrypted stick', ['/dev/mapper/stick /media/My\\040Disk ext4'], true],
    ['a second built-in disk', ['/dev/sda1 /media/My\\040Disk ext4'], false],
    ['an encrypted built-in disk', ['/dev/mapper/inside /media/My\\040Disk ext4'], false],
    ["a cloud service's drive", ['gdrive: /media/My\\040Disk fuse.rclone'], false],
    [
      'a share mounted over a stick',
      ['/dev/sdb1 /media/My\\040Disk vfat', '//nas/x /media/My\\040Disk cifs'],
      false,
    ],
    ['a device that is not there', ['/dev/sdz1 /media/My\\040Disk vfat'], false],
  ])('%s', async (_what, mounts, removable) => {
    expect(await isRemovable('/media/My Disk', 'linux', linuxWith(mounts))).toBe(removable);
  });
});

test('Windows is asked for the bus of a drive letter, and about nothing else', () => {
  const { command, yes } = removableDriveQuestion('win32', 'e:\\', { SystemRoot: 'D:\\WIN' });
  expect(command[0]).toMatch(/^D:\\WIN\\.*powershell\.exe$/);
  expect(command.at(-1)).toContain('-DriveLetter e |');
  expect(
    ['USB\r\n', 'SD\r\n', 'NVMe\r\n', 'File Backed Virtual\r\n', ''].map((answer) => yes.test(answer)),
  ).toEqual([true, true, false, false, false]);
  expect(removableDriveQuestion('win32', '\\\\nas\\share\\', {})).toBeUndefined();
});

test('macOS is asked whether the volume is external, which a disk image is not taken to be', () => {
  const { command, yes } = removableDriveQuestion('darwin', '/Volumes/NO NAME', {});
  const answer = (bus, external) =>
    `<dict>\n\t<key>BusProtocol</key>\n\t<string>${bus}</string>\n\t<key>RemovableMediaOrExternalDevice</key>\n\t<${external}/>\n\t<key>Writable</key>\n\t<true/>\n</dict>`;
  expect(command.at(-1)).toBe('/Volumes/NO NAME');
  expect(
    [answer('USB', true), answer('PCI-Express', false), answer('Disk Image', true)].map((text) =>
      yes.test(text),
    ),
  ).toEqual([true, false, false]);
});
