import '../../base/web-crypto';
import { toFailure } from '../../base/refusal';
import { scanPicture, scanPixels } from '../../qr/scan';
import { foundInQrCodes, readSource } from '../../import/read-source';
import type { ReaderJobs, ReaderMessage, ReaderRequest } from './jobs';

const post = (message: ReaderMessage): void => process.parentPort.postMessage(message);

const jobs: ReaderJobs = {
  read: ({ bytes, password }) => readSource(bytes, password, (...page) => post({ page })),
  scanPicture: ({ bytes }) => scanPicture(bytes),
  scanFrame: (pixels) => scanPixels(pixels, 'quick'),
  readCodes: foundInQrCodes,
};

process.parentPort.on('message', ({ data }) => {
  const { name, job } = data as ReaderRequest;
  (jobs[name] as (job: unknown) => Promise<unknown>)(job).then(
    (value) => post({ value }),
    (error: unknown) => post({ refusal: toFailure(error) }),
  );
});
