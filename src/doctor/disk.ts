import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode } from '../base/disk/disk-errors';
import type { PlainKind } from '../messages/message';
import { failed, MEBIBYTE, ok, size, warning, type Finding } from './check';

const LITTLE_SPACE = 50 * MEBIBYTE;

const PERMISSION_ADVICE: Partial<Record<NodeJS.Platform, PlainKind>> = {
  win32: 'doctor.disk.allowOnWindows',
  darwin: 'doctor.disk.allowOnMac',
};

type WhatFailed = `doctor.disk.${'unreachable' | 'unwritable' | 'parentUnwritable' | 'vaultUnreadable'}`;

/** For a file operation that threw. */
export function diskFailure(kind: WhatFailed, error: unknown, platform: NodeJS.Platform): Finding {
  const permission = PERMISSION_ADVICE[platform] ?? 'doctor.disk.allow';
  const advice: Partial<Record<string, PlainKind>> = {
    EACCES: permission,
    EPERM: permission,
    ENOSPC: 'doctor.disk.freeSpace',
    EDQUOT: 'doctor.disk.freeSpace',
    EROFS: 'doctor.disk.makeWritable',
    ENOTDIR: 'doctor.disk.moveFile',
    EISDIR: 'doctor.disk.moveFolder',
  };
  const code = errorCode(error) ?? '';
  const hasCode = /^[A-Z\d_]+$/.test(code);
  return failed({ kind, hasCode, code: hasCode ? code : '' }, advice[code] ?? 'doctor.disk.checkDisk');
}

export const NO_ANSWER = failed('doctor.disk.noAnswer', 'doctor.disk.checkDrive');

/** Writes a file and removes it: permissions alone do not tell. It has the name of a save's, so a leftover is swept up. */
export async function tryWriting(folder: string): Promise<void> {
  const path = join(folder, `.sparekey-${randomBytes(8).toString('hex')}.tmp`);
  const file = await fs.open(path, 'wx', 0o600);
  try {
    await file.writeFile(Buffer.alloc(4096));
    await file.sync();
  } finally {
    await file.close().finally(() => fs.unlink(path));
  }
}

/** Nothing where the file system does not tell, as some network drives do not. */
export async function checkSpace(folder: string): Promise<Finding[]> {
  const stats = await fs.statfs(folder).catch(() => undefined);
  if (!stats?.blocks) return [];
  const free = stats.bavail * stats.bsize;
  return [
    free < LITTLE_SPACE
      ? warning({ kind: 'doctor.disk.littleSpace', size: size(free) }, 'doctor.disk.freeSpace')
      : ok({ kind: 'doctor.disk.space', size: size(free) }),
  ];
}
