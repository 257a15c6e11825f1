// The accounts of the opened backups, as the page shows them.
import { create } from 'qrcode';
import { labelText, type OtpKey } from '../../src/otp/account';
import { codeAtStep, stepAt } from '../../src/otp/code';
import { secretToType, settingsToType } from '../../src/otp/typed-account';
import { writeUri } from '../../src/otp/write-uri';
import { describeSettings } from '../../src/vault/merge/announcements';
import { conflictOf } from '../../src/vault/accounts/conflicts';
import type { Contents } from '../../src/vault/document';
import { settingsOf } from '../../src/vault/accounts/versions';
import type { Code, Entry, Transfer } from '../calls';

// Nobody can rename an account here, so one whose labels overflow a QR code goes with their beginnings.
const SHORT_LABEL = 40;
const QUIET_ZONE = 4;

export interface Listed {
  entry: Entry;
  /** A copy, whose counter the page may step. */
  key: OtpKey;
  /** Then the counter must not go back when more files open. */
  wasStepped: boolean;
  notes: string[];
}

/** Every account by name, the trash included. Nobody can settle a conflict here, so each side of one is listed. */
export function listingOf({ accounts }: Contents, before: readonly Listed[]): Listed[] {
  const stepped = new Map(
    before.flatMap(({ key, wasStepped }) =>
      wasStepped && key.type === 'hotp' ? [[key.secret, key.counter]] : [],
    ),
  );
  const { compare } = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });
  const listed: Listed[] = [];
  for (const account of [...accounts].sort((a, b) => compare(labelText(a), labelText(b)))) {
    const { issuer, name, groups, favourite, note, trashedAt } = account;
    const conflict = conflictOf(account);
    const choices = [settingsOf(account), ...(conflict?.settings ?? [])];
    const notes = [note, ...(conflict?.notes ?? [])].filter((text) => text !== '');
    for (const settings of choices) {
      const entry: Entry = {
        index: listed.length,
        ...{ issuer, name, groups, favourite, usage: 0, trashed: trashedAt !== null },
        disputedSettings: choices.length > 1 ? describeSettings(settings) : undefined,
      };
      const key = { ...account, ...settings } as OtpKey;
      if (key.type === 'hotp') key.counter = Math.max(key.counter, stepped.get(key.secret) ?? 0);
      listed.push({ entry, key, notes, wasStepped: stepped.has(key.secret) });
    }
  }
  return listed;
}

export function codeOf(key: OtpKey, now: number): Code {
  const step = stepAt(key, now);
  const code = codeAtStep(key, step);
  if (key.type === 'hotp') return { code, counter: step };
  return { code, timing: { from: step * key.period * 1000, until: (step + 1) * key.period * 1000 } };
}

export function transferOf({ entry: { issuer, name }, key, notes }: Listed): Transfer {
  const shortened = (label: string): string => Array.from(label).slice(0, SHORT_LABEL).join('');
  const qr =
    qrOf(writeUri({ ...key, issuer, name })) ??
    qrOf(writeUri({ ...key, issuer: shortened(issuer), name: shortened(name) }));
  return { qr, secret: secretToType(key), ...settingsToType(key), notes };
}

/** Undefined when the text is too long for one. */
function qrOf(text: string): Transfer['qr'] {
  try {
    const { modules } = create(text, { errorCorrectionLevel: 'M' });
    let path = '';
    for (let y = 0; y < modules.size; y++) {
      for (let x = 0; x < modules.size; x++)
        if (modules.get(y, x)) path += `M${x + QUIET_ZONE} ${y + QUIET_ZONE}h1v1h-1z`;
    }
    return { path, side: modules.size + 2 * QUIET_ZONE };
  } catch {
    return undefined;
  }
}
