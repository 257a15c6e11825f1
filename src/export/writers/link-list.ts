import { writeUri } from '../../otp/write-uri';
import type { Writer } from './writer';

export const writeLinkList: Writer = (accounts) =>
  accounts.map((account) => `${writeUri(account)}\n`).join('');
