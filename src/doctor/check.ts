import { errorCode } from '../base/disk/disk-errors';

/** From best to worst. `skipped`: this system cannot be asked. `warning`: Sparekey works, but less well than it could. */
const STATUSES = ['skipped', 'ok', 'warning', 'failed'] as const;

export type Status = (typeof STATUSES)[number];

/**
 * A report is pasted in public, so its texts are made only of fixed words, numbers and error codes: never a path, a
 * name or another part's message.
 */
export type Finding =
  | { status: 'skipped' | 'ok'; detail: string; advice?: undefined }
  | { status: 'warning' | 'failed'; detail: string; advice: string };

export type Check = { id: string; title: string } & Finding;

export const skipped = (detail: string): Finding => ({ status: 'skipped', detail });
export const ok = (detail: string): Finding => ({ status: 'ok', detail });
export const warning = (detail: string, advice: string): Finding => ({ status: 'warning', detail, advice });
export const failed = (detail: string, advice: string): Finding => ({ status: 'failed', detail, advice });

/** One finding that tells them all, as bad as the worst. */
export function combine(findings: readonly Finding[]): Finding {
  const status =
    STATUSES[Math.max(...findings.map((finding) => STATUSES.indexOf(finding.status)))] ?? 'skipped';
  const detail = findings.map((finding) => finding.detail).join(' ');
  const advice = [...new Set(findings.flatMap((finding) => finding.advice ?? []))].join(' ');
  return status === 'warning' || status === 'failed' ? { status, detail, advice } : { status, detail };
}

/** " (EACCES)", or nothing for an error without such a code. */
export function codeOf(error: unknown): string {
  const code = errorCode(error) ?? '';
  return /^[A-Z\d_]+$/.test(code) ? ` (${code})` : '';
}

export const MEBIBYTE = 1024 * 1024;

/** "256 MiB", "12.5 GiB". */
export function size(bytes: number): string {
  const mebibytes = bytes / MEBIBYTE;
  return mebibytes < 1024 ? `${Math.floor(mebibytes)} MiB` : `${(mebibytes / 1024).toFixed(1)} GiB`;
}
