import { randomInt } from 'node:crypto';
import { PbfWriter } from 'pbf';
import type { Account } from '../../otp/account';
import { secretBytes } from '../../otp/secret';
import { nameOf } from '../../otp/write-uri';
import { PAYLOAD, ACCOUNT, ALGORITHMS, DIGITS, TYPES } from '../../import/links/google-code';

const ACCOUNTS_PER_CODE = 10;
// The app's own codes of ten accounts are about this long, and a phone still reads them off a screen.
const LONGEST_TEXT = 900;
// The batch fields at their longest, in base64 with every character escaped.
const BATCH_FIELDS_TEXT = 72;

export interface GoogleCode {
  text: string;
  accounts: Account[];
}

export interface PlaceInBatch {
  batchId: number;
  index: number;
  size: number;
}

/** Splits accounts over the codes of a new batch. */
export function newGoogleBatch(accounts: Account[]): { batchId: number; groups: Account[][] } {
  const groups: Account[][] = [];
  for (const account of accounts) {
    const last = groups.at(-1);
    if (last && last.length < ACCOUNTS_PER_CODE && fitsGoogleCode([...last, account])) last.push(account);
    else groups.push([account]);
  }
  return { batchId: randomInt(1, 2 ** 31), groups };
}

export function googleCodeText(accounts: Account[], { batchId, index, size }: PlaceInBatch): string {
  const payload = writeAccounts(accounts);
  payload.writeVarintField(PAYLOAD.version, 1);
  payload.writeVarintField(PAYLOAD.size, size);
  // Written even when zero, as the app itself does; it fails on a code without it.
  payload.writeVarintField(PAYLOAD.index, index);
  payload.writeVarintField(PAYLOAD.batchId, batchId);
  return toLink(payload);
}

export function fitsGoogleCode(accounts: Account[]): boolean {
  return toLink(writeAccounts(accounts)).length + BATCH_FIELDS_TEXT <= LONGEST_TEXT;
}

function toLink(payload: PbfWriter): string {
  return `otpauth-migration://offline?data=${encodeURIComponent(Buffer.from(payload.finish()).toString('base64'))}`;
}

function writeAccounts(accounts: Account[]): PbfWriter {
  const payload = new PbfWriter();
  for (const account of accounts) payload.writeMessage(PAYLOAD.account, writeAccount, account);
  return payload;
}

function writeAccount(account: Account, message: PbfWriter): void {
  // One empty name makes the app refuse the whole code.
  const [issuer, name] = [account.issuer, nameOf(account)];
  message.writeBytesField(ACCOUNT.secret, secretBytes(account.secret));
  // Readers take one "Issuer:" off the name, so a name that itself begins so needs another.
  message.writeStringField(
    ACCOUNT.name,
    issuer && name.startsWith(`${issuer}:`) ? `${issuer}:${name}` : name,
  );
  if (issuer) message.writeStringField(ACCOUNT.issuer, issuer);
  message.writeVarintField(ACCOUNT.algorithm, ALGORITHMS.lastIndexOf(account.algorithm));
  message.writeVarintField(ACCOUNT.digits, DIGITS.lastIndexOf(String(account.digits)));
  message.writeVarintField(ACCOUNT.type, TYPES.lastIndexOf(account.type));
  if (account.type === 'hotp') message.writeVarintField(ACCOUNT.counter, account.counter);
}
