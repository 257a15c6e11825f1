// The same X25519 from Node, without WebCrypto's slow reading of each key and its trip to a thread, and worked out once
// for each pair of keys. A life opens the same few files hundreds of times.
import { createPrivateKey, createPublicKey, diffieHellman } from 'node:crypto';

const KEY_BYTES = 32;
const jwk = (parts) => ({ format: 'jwk', key: { kty: 'OKP', crv: 'X25519', ...parts } });

function once(work) {
  const results = new Map();
  return (...args) => {
    const key = args.join(' ');
    if (!results.has(key)) results.set(key, work(...args));
    return results.get(key);
  };
}

/** Returns the way to undo it. */
export function hastenX25519() {
  const { subtle } = crypto;
  const [importKey, deriveBits] = [subtle.importKey.bind(subtle), subtle.deriveBits.bind(subtle)];
  const privateKey = once((d) => createPrivateKey(jwk({ d, x: '' })));
  const shared = once((d, x) =>
    diffieHellman({ privateKey: privateKey(d), publicKey: createPublicKey(jwk({ x })) }),
  );
  subtle.importKey = async (format, bytes, algorithm, ...rest) =>
    algorithm.name === 'X25519'
      ? Buffer.from(bytes).subarray(-KEY_BYTES).toString('base64url')
      : importKey(format, bytes, algorithm, ...rest);
  subtle.deriveBits = async (algorithm, key, length) =>
    algorithm.name === 'X25519'
      ? Uint8Array.from(shared(key, algorithm.public)).buffer
      : deriveBits(algorithm, key, length);
  return () => {
    delete subtle.importKey;
    delete subtle.deriveBits;
  };
}
