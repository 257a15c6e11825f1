import * as z from 'zod';
import type { Message } from '../../messages/message';
import type * as View from '../views';
import { gives, id, ids, takes, text } from './shapes';

const manualKey = {
  type: text,
  secret: text,
  algorithm: text,
  digits: text,
  period: text,
  counter: text,
  pin: text,
};

const basis = z.record(z.string(), z.array(text)).optional();

export const accounts = {
  accounts: gives<View.AccountView[]>(),
  /** Names those in use that are of a type which only a newer Sparekey knows. */
  unknownAccounts: gives<Message | null>(),
  codes: takes({ ids }).gives<View.CodeView[]>(),
  /** `repeated`: an HOTP code that had been given out before. */
  copyCode: takes({ id, next: z.boolean() }).gives<{ usage: number; repeated: boolean }>(),
  stepCounter: takes({ id }).gives(),
  /** The `basis` goes back with the edit, so that it replaces only what was on the screen. */
  accountToEdit: takes({ id }).gives<{ account: View.AccountView; note: string; basis: View.Basis }>(),
  editAccount: takes({
    id,
    changes: z
      .strictObject({
        issuer: text,
        name: text,
        groups: z.array(text),
        note: text,
        favourite: z.boolean(),
        algorithm: text,
        digits: z.number(),
        period: z.number(),
        counter: z.number(),
      })
      .partial(),
    consent: z.strictObject({ lowerCounter: z.boolean(), settleSettings: z.boolean() }).partial().optional(),
    basis,
  }).gives(),
  /** The settings in use come first. Empty without a conflict. */
  settingsChoices: takes({ id }).gives<View.SettingsChoice[]>(),
  alternatives: takes({ id }).gives<{ notes: string[]; groups: string[]; basis: View.Basis }>(),
  settleAlternatives: takes({ id, keep: z.boolean(), basis }).gives(),
  addToGroup: takes({ ids, group: text }).gives(),
  setTrashed: takes({ ids, trashed: z.boolean() }).gives(),
  purge: takes({ ids }).gives(),
  manualCode: takes(manualKey).gives<string>(),
  /** The new account's id, or null if the vault has it already. */
  addManually: takes({ ...manualKey, issuer: text, name: text }).gives<string | null>(),
  judgeCode: takes({ id, code: text }).gives<View.CodeVerdict>(),
  setClockCorrection: takes({ seconds: z.int().min(-200_000).max(200_000) }).gives(),
};
