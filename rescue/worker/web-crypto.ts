import { ageWorks } from '../../src/vault/file/age';

/**
 * A phone may open a file in a context that has no Web Crypto, and some browsers have a faulty X25519. The age library
 * has its own, but takes it only when told that the browser's is not supported.
 */
export async function avoidBrokenWebCrypto(): Promise<void> {
  if (await ageWorks()) return;
  Object.defineProperty(crypto, 'subtle', {
    get() {
      throw new DOMException('Web Crypto is not used here', 'NotSupportedError');
    },
  });
}
