/** Loaded on need, so that the app's first screen does not wait for it. */
export const loadAge = (): Promise<typeof import('age-encryption')> => import('age-encryption');

// Given plain bytes, the library gathers its result with `Response`, and Node loads its whole HTTP client for that.

export function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });
}

export async function collected(stream: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
  return Buffer.concat(chunks);
}
