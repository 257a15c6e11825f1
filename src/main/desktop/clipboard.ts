import { clipboard } from 'electron';
import { writeConcealed } from '../runtime';

const CLEAR_AFTER = 30_000;

let ours: { code: string; timer: NodeJS.Timeout } | undefined;

export async function copyCode(code: string): Promise<void> {
  clearTimeout(ours?.timer);
  ours = { code, timer: setTimeout(() => void clearOurCode(), CLEAR_AFTER) };
  await writeConcealed(code);
}

/** Whatever the user has copied since stays. */
export async function clearOurCode(): Promise<void> {
  if (!ours) return;
  const { code, timer } = ours;
  ours = undefined;
  clearTimeout(timer);
  if ((await clipboard.readText()) === code) clipboard.clear();
}
