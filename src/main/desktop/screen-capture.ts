import { setTimeout as sleep } from 'node:timers/promises';
import { desktopCapturer, screen, systemPreferences, type BrowserWindow, type NativeImage } from 'electron';
import { Refusal } from '../../base/refusal';
import { guardsMediaAccess, screenAccessRefused } from '../platform';
import { onWayland, portalOffers } from '../linux/wayland';
import { bringForward } from '../windows/window';

const FADE_OUT = 400;
// Long enough to answer the question that Wayland and macOS ask first.
const ANSWER_TIMEOUT = 20_000;

const refused = (): Refusal => new Refusal(screenAccessRefused(process.platform));

/** Meaningful only after a capture: macOS says `denied` until one has made it ask the user. */
const isWithheld = (): boolean =>
  guardsMediaAccess(process.platform) && systemPreferences.getMediaAccessStatus('screen') !== 'granted';

/** A PNG of every display, with Sparekey's own window out of the way. */
export async function captureScreens(window: BrowserWindow): Promise<Uint8Array[]> {
  // Without the portal, asking for the screen can crash Electron.
  if (onWayland() && !(await portalOffers('ScreenCast')))
    throw new Refusal({ kind: 'system.noScreenPortal' });
  const displays = screen.getAllDisplays();
  const largest = (side: 'width' | 'height'): number =>
    Math.round(Math.max(...displays.map(({ size, scaleFactor }) => size[side] * scaleFactor)));

  window.hide();
  try {
    await sleep(FADE_OUT);
    const thumbnailSize = { width: largest('width'), height: largest('height') };
    const sources = await Promise.race([
      desktopCapturer.getSources({ types: ['screen'], thumbnailSize }).catch(() => []),
      sleep(ANSWER_TIMEOUT, undefined, { ref: false }),
    ]);
    if (isWithheld()) throw refused();
    if (!sources) throw new Refusal({ kind: 'system.screenLate' });
    if (sources.length === 0) throw refused();
    const frames = sources.map(({ thumbnail }) => thumbnail).filter((frame) => !isBlank(frame));
    if (frames.length === 0) throw new Refusal({ kind: 'system.screenBlank' });
    return frames.map((frame) => frame.toPNG());
  } finally {
    bringForward(window);
  }
}

function isBlank(frame: NativeImage): boolean {
  const pixels = frame.toBitmap();
  // Equal to itself shifted by one pixel only if all pixels are the same.
  return pixels.subarray(4).equals(pixels.subarray(0, -4));
}
