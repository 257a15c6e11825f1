import { errorCode } from './disk-errors';
import { heldOpenCodes } from './platform';

const RETRIES = 40;
const PAUSE = 50;

/** Runs a file operation, again for up to two seconds while it fails as if a scanner or another reader had the file. */
export async function whenFree<T>(
  operation: () => Promise<T>,
  codes = heldOpenCodes(process.platform),
): Promise<T> {
  for (let triesLeft = RETRIES; ; triesLeft--) {
    try {
      return await operation();
    } catch (error) {
      if (triesLeft === 0 || !codes.includes(errorCode(error) ?? '')) throw error;
      await new Promise((wake) => setTimeout(wake, PAUSE));
    }
  }
}
