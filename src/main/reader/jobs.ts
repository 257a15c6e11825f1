import type { Failure } from '../../base/refusal';
import type { Pixels } from '../../qr/grey';
import type { Scan } from '../../qr/scan';
import type { Found } from '../../import/found';

/** The slow work on untrusted input, which runs in a process of its own. */
export interface ReaderJobs {
  read: (job: { bytes: Uint8Array; password: string | undefined }) => Promise<Found>;
  scanPicture: (job: { bytes: Uint8Array }) => Promise<Scan>;
  scanFrame: (job: Pixels) => Promise<Scan>;
  readCodes: (job: Scan) => Promise<Found>;
}

export interface ReaderRequest {
  name: keyof ReaderJobs;
  job: unknown;
}

export type ReaderMessage =
  { page: [current: number, pages: number] } | { value: unknown } | { refusal: Failure };
