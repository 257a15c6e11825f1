import { base32nopad } from '@scure/base';
import { PbfReader } from 'pbf';

function readAccount(field, account, message) {
  if (field === 1) account.secret = base32nopad.encode(Uint8Array.from(message.readBytes()));
  if (field === 2) account.name = message.readString();
  if (field === 5) account.digits = message.readVarint() === 2 ? 8 : 6;
}

/** What a phone takes from a Google transfer code, read without Sparekey's own reader. */
export function googleAccounts(text) {
  const payload = Buffer.from(new URL(text).searchParams.get('data'), 'base64');
  return new PbfReader(payload).readFields((field, accounts, message) => {
    if (field === 1) accounts.push(message.readMessage(readAccount, {}));
  }, []);
}
