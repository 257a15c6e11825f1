import { Refusal, rethrowIfExplained } from '../base/refusal';
import { retireThread } from '../base/workers/serve-jobs';
import type { Message } from '../messages/message';
import type { Codec, Page } from './codecs/codec';
import { pictureKind, type PictureKind } from './picture-kind';

const KINDS: Record<PictureKind, { name: string; load?: () => Promise<{ pages: Codec }> }> = {
  png: { name: 'PNG', load: () => import('./codecs/png') },
  jpeg: { name: 'JPEG', load: () => import('./codecs/jpeg') },
  webp: { name: 'WebP', load: () => import('./codecs/webp') },
  gif: { name: 'GIF', load: () => import('./codecs/gif') },
  bmp: { name: 'BMP', load: () => import('./codecs/bmp') },
  heic: { name: 'HEIC', load: () => import('./codecs/heic') },
  svg: { name: 'SVG', load: () => import('./codecs/svg') },
  pdf: { name: 'PDF', load: () => import('./codecs/pdf') },
  avif: { name: 'AVIF' },
  tiff: { name: 'TIFF' },
};

/** The pages of a picture file, decoded one at a time. Throws a Refusal for a file that cannot be shown whole. */
export async function* pagesOf(bytes: Uint8Array, warn: (warning: Message) => void): AsyncGenerator<Page> {
  const kind = pictureKind(bytes);
  if (!kind) {
    throw new Refusal({ kind: 'picture.unknownKind' });
  }
  const { name, load } = KINDS[kind];
  if (!load) throw new Refusal({ kind: 'picture.unsupported', format: name });
  const codec = await load();
  try {
    yield* codec.pages(bytes, warn);
  } catch (error) {
    // The PNG and SVG libraries have one instance to a thread, which a crash may leave in any state.
    if (error instanceof WebAssembly.RuntimeError || /call stack/.test(String(error))) retireThread();
    rethrowIfExplained(error);
    throw new Refusal({ kind: 'picture.damaged', format: name }, 'damaged');
  }
}
