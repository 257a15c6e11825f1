const MIB = 1024 * 1024;

/** Past these, input is refused before its cost is paid. */
export const LIMITS = {
  fileBytes: 64 * MIB,
  picturePixels: 100_000_000,
  pdfPages: 200,
  unpackedBytes: 256 * MIB,
  accounts: 100_000,
  keyDerivationBytes: 2048 * MIB,
} as const;
