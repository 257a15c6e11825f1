const MAX_CODE_BITS = 12;

/**
 * The `count` palette indices of the GIF frame whose data starts at `offset`. Throws on broken data, on which
 * omggif's own unpacking prints to the console or loops for ever.
 */
export function unpackIndices(file: Buffer, offset: number, count: number): Uint8Array {
  const rootBits = file.readUInt8(offset);
  if (rootBits < 1 || rootBits > 8) throw new Error('Bad GIF code size');
  const packed = joinedBlocks(file, offset + 1);
  const clear = 1 << rootBits;
  const indices = new Uint8Array(count);
  // Each code stands for a stretch of the output so far: where the word before it began, and one index more.
  let words: { start: number; end: number }[] = [];
  let bits = rootBits + 1;
  for (let bitAt = 0, filled = 0; filled < count;) {
    const code = (packed.readUIntLE(bitAt >>> 3, 3) >> (bitAt & 7)) & ((1 << bits) - 1);
    bitAt += bits;
    if (code === clear) {
      words = [];
      bits = rootBits + 1;
      continue;
    }
    const start = filled;
    if (code < clear) indices[filled++] = code;
    else {
      const word = words[code - clear - 2];
      if (!word) throw new Error('Bad GIF code');
      for (let from = word.start; from < word.end; from++) indices[filled++] = indices[from] ?? 0;
    }
    const nextCode = clear + 2 + words.length;
    if (nextCode < 1 << MAX_CODE_BITS) {
      words.push({ start, end: filled + 1 });
      if (nextCode >= 1 << bits) bits++;
    }
  }
  return indices;
}

/** Ends in two spare bytes, so that the last code can be read as three. */
function joinedBlocks(file: Buffer, offset: number): Buffer {
  const blocks: Buffer[] = [];
  for (let at = offset; file.readUInt8(at) > 0; at += 1 + file.readUInt8(at)) {
    blocks.push(file.subarray(at + 1, at + 1 + file.readUInt8(at)));
  }
  return Buffer.concat([...blocks, Buffer.alloc(2)]);
}
