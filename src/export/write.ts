import { Refusal } from '../base/refusal';
import { sentences, type Message } from '../messages/message';
import { keyIdentity, labelOf, type Account, type Skipped } from '../otp/account';
import { writeUri } from '../otp/write-uri';
import { judge, type Rule, type Verdict } from './receivers/carrying';
import { readQrTexts } from '../import/links/qr-texts';
import { readExport } from '../import/read';
import {
  encryptionOf,
  fileKindOf,
  RECEIVING_APPS,
  type AppName,
  type FileKind,
  type ReceivingApp,
} from './receivers/receiving-apps';
import { writeAegis } from './writers/aegis';
import { writeAppleCsv } from './writers/apple';
import { writeBitwarden } from './writers/bitwarden';
import { writeEnte } from './writers/ente';
import {
  fitsGoogleCode,
  googleCodeText,
  newGoogleBatch,
  type GoogleCode,
  type PlaceInBatch,
} from './writers/google';
import { writeKeePass } from './writers/keepass';
import { writeLinkList } from './writers/link-list';
import { writeTwoFas } from './writers/two-fas';
import type { WriteOptions, Writer } from './writers/writer';

const WRITERS: Record<FileKind, Writer> = {
  aegis: writeAegis,
  '2fas': writeTwoFas,
  ente: writeEnte,
  kdbx: writeKeePass,
  bitwarden: writeBitwarden,
  csv: writeAppleCsv,
  links: writeLinkList,
};

const QR_CODE_BYTES = 2953;
const ROUTE_REFUSES: Partial<Record<ReceivingApp['route'], Rule>> = {
  google: (account) => !fitsGoogleCode([account]) && { kind: 'receiver.tooLongForQrCode' },
  qr: (account) => writeUri(account).length > QR_CODE_BYTES && { kind: 'receiver.tooLongForQrCode' },
};

/** For each of accounts that go together: whether the app would refuse it, overwrite it or compute it wrongly. */
export function verdictsFor<Judged extends Account>(
  name: AppName,
  accounts: readonly Judged[],
): (Verdict & { account: Judged })[] {
  const app = RECEIVING_APPS[name];
  const refuses = [app.refuses ?? [], ROUTE_REFUSES[app.route] ?? []].flat();
  return judge({ ...app, refuses }, accounts);
}

/** Why the app cannot take the account even alone; undefined when it can. */
export function whyNotCarried(name: AppName, account: Account): Message | undefined {
  return sortOut(name, [account]).skipped[0]?.reason;
}

/** All that is to be known about an account that goes, if anything. */
export function cautionIn(verdict: Verdict): Message | undefined {
  const [first, ...rest] = verdict.goes ? verdict.cautions : [];
  return first && sentences([first, ...rest]);
}

/** `cautions` are about accounts that are carried, and begin with their label. */
export function sortOut(
  name: AppName,
  accounts: readonly Account[],
): { carried: Account[]; skipped: Skipped[]; cautions: Message[] } {
  const verdicts = verdictsFor(name, accounts);
  return {
    carried: verdicts.filter(({ goes }) => goes).map(({ account }) => account),
    skipped: verdicts.flatMap((one) => (one.goes ? [] : { label: labelOf(one.account), reason: one.reason })),
    cautions: verdicts.flatMap((one): Message[] => {
      const message = cautionIn(one);
      return message ? [{ kind: 'message.about', name: labelOf(one.account), message }] : [];
    }),
  };
}

/** Writes a file for another app, and reads it back. What that app cannot take is listed, never altered. */
export async function writeExport(
  name: AppName,
  accounts: Account[],
  options: WriteOptions,
): Promise<{ bytes: Uint8Array; skipped: Skipped[] }> {
  const kind = fileKindOf(name);
  if (!kind) throw new RangeError('The app takes no file');
  // A phone's keyboard types the composed form.
  const password = options.password?.normalize('NFC');
  checkPassword(name, password);

  const { carried, skipped } = sortOut(name, accounts);
  const bytes = Buffer.from(await WRITERS[kind](carried, { ...options, password }));
  if (carried.length > 0)
    confirmSameKeys(carried, (await readExport(bytes, password, { asWritten: true })).accounts);
  return { bytes, skipped };
}

/** The text of one account's QR code, read back. */
export function writeLink(account: Account): string {
  const link = writeUri(account);
  confirmSameKeys([account], readQrTexts([link]).accounts);
  return link;
}

/** The texts of Google Authenticator's transfer QR codes, each with the accounts that it holds. */
export function writeGoogleCodes(accounts: Account[]): { codes: GoogleCode[]; skipped: Skipped[] } {
  const { carried, skipped } = sortOut('google', accounts);
  const { batchId, groups } = newGoogleBatch(carried);
  const codes = groups.map((group, index) => ({
    text: writeGooglePart(group, { batchId, index, size: groups.length }),
    accounts: group,
  }));
  return { codes, skipped };
}

/** How many of the accounts go on each code of a new batch, for codes that are written one at a time. */
export function planGoogleBatch(accounts: Account[]): { id: number; sizes: number[] } {
  const { batchId, groups } = newGoogleBatch(accounts);
  return { id: batchId, sizes: groups.map((group) => group.length) };
}

/** One code of a batch, read back. Refuses rather than leave an account out. */
export function writeGooglePart(accounts: Account[], place: PlaceInBatch): string {
  const [skipped] = sortOut('google', accounts).skipped;
  if (skipped) {
    throw new Refusal({ kind: 'export.noLongerCarried', label: skipped.label, reason: skipped.reason });
  }
  const text = googleCodeText(accounts, place);
  confirmSameKeys(accounts, readQrTexts([text]).accounts);
  return text;
}

function checkPassword(name: AppName, password: string | undefined): void {
  const [{ title }, encryption] = [RECEIVING_APPS[name], encryptionOf(name)];
  if (password !== undefined && encryption === 'never')
    throw new Refusal({ kind: 'export.neverEncrypted', app: title });
  if (password === undefined && encryption === 'always')
    throw new Refusal({ kind: 'export.alwaysEncrypted', app: title });
  if (password === '') throw new Refusal({ kind: 'export.emptyPassword' });
}

function confirmSameKeys(written: Account[], read: Account[]): void {
  const keys = (accounts: Account[]): string =>
    JSON.stringify(
      accounts.map((account) => [keyIdentity(account), account.type === 'hotp' && account.counter]),
    );
  if (keys(written) === keys(read)) return;
  throw new Refusal({ kind: 'export.didNotReadBack' });
}
