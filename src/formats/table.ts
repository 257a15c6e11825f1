import { aegis } from './apps/aegis';
import { andOtp, encryptedAndOtp } from './apps/andotp';
import { bitwarden } from './apps/bitwarden';
import { browserExtension } from './apps/browser-extension';
import { csv } from './apps/csv';
import { encryptedEnte } from './apps/ente';
import { freeOtp } from './apps/freeotp';
import { freeOtpPlus } from './apps/freeotp-plus';
import { keePass, keePassXml } from './apps/keepass';
import { lastPass } from './apps/lastpass';
import { jsonWithLinks, linkList } from './apps/link-list';
import { proton } from './apps/proton';
import { raivo } from './apps/raivo';
import { sparekey } from './apps/sparekey';
import { encryptedSteam, steam } from './apps/steam';
import { stratum } from './apps/stratum';
import { twoFas } from './apps/two-fas';
import { twoFAuth } from './apps/two-fauth';
import { zip } from './apps/zip';
import type { Format } from './format';

/** Every format that is read. The first that recognises a file gets it, so the vaguer ones come last. */
export const FORMATS: readonly Format[] = [
  zip,
  keePass,
  freeOtp,
  stratum,
  sparekey,
  aegis,
  twoFas,
  bitwarden,
  encryptedEnte,
  proton,
  twoFAuth,
  freeOtpPlus,
  lastPass,
  steam,
  raivo,
  andOtp,
  browserExtension,
  jsonWithLinks,
  keePassXml,
  csv,
  linkList,
  encryptedSteam,
  encryptedAndOtp,
];
