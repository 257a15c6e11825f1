// https://docs.oracle.com/javase/8/docs/platform/serialization/spec/protocol.html
// The block that holds the map's capacity and size. The fields before it differ between Android versions.
const SIZE_BLOCK = Buffer.from([0x77, 0x08]);
const STRING = 0x74;

/** Reads a serialised java.util.HashMap of strings. Throws on anything else. */
export function readJavaStringMap(bytes: Buffer): Map<string, string> {
  let offset = bytes.indexOf(SIZE_BLOCK) + SIZE_BLOCK.length + 4;
  const size = bytes.readUInt32BE(offset);
  offset += 4;

  const nextString = (): string => {
    const start = offset + 3;
    const end = start + bytes.readUInt16BE(offset + 1);
    if (bytes[offset] !== STRING || end > bytes.length) throw new RangeError('Not a string');
    offset = end;
    return decodeModifiedUtf8(bytes.subarray(start, end));
  };
  const map = new Map<string, string>();
  for (let count = 0; count < size; count++) map.set(nextString(), nextString());
  return map;
}

/** Java encodes each half of a surrogate pair by itself, which a UTF-8 decoder rejects. */
function decodeModifiedUtf8(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g, (sequence) => {
    const [lead = 0, ...rest] = Buffer.from(sequence, 'latin1');
    return String.fromCharCode(rest.reduce((unit, byte) => (unit << 6) | (byte & 0x3f), lead & 0x1f));
  });
}
