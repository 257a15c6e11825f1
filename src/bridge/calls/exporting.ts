import * as z from 'zod';
import { APP_NAMES } from '../../export/receivers/receiving-apps';
import { EXPORT_FORMATS } from '../../export/export-formats';
import type { Message } from '../../messages/message';
import type * as View from '../views';
import { id, ids, index, paperSize, takes, text } from './shapes';

// Those that give secrets away work only between `confirm` and `endReveal`.
export const exporting = {
  revealAccount: takes({ id }).gives<{ svg: string; secret: string }>(),
  saveAccountQr: takes({ id }).gives<string | null>(),
  /** One of the codes of the move that is under way. The code of a single account comes with its secret. */
  moveCode: takes({ page: index }).gives<{ svg: string; secret?: string }>(),
  exportAccounts: takes({
    format: z.enum(EXPORT_FORMATS),
    ids,
    /** Writes in the order of `ids`, not of the vault. */
    keepOrder: z.boolean().optional(),
    password: text.optional(),
    paperSize,
  }).gives<{
    name: string;
    exported: number;
    skipped: View.Skipped[];
  } | null>(),

  /** Every receiving app, with those of the accounts that it cannot take. */
  receivingApps: takes({ ids }).gives<{ app: View.AppView; leftOut: string[] }[]>(),
  /** Sentences by account id: why it is left out, or what to know if it goes. */
  reviewExport: takes({ app: z.enum(APP_NAMES), ids }).gives<{
    app: View.AppView;
    leftOut: Record<string, Message>;
    cautions: Record<string, Message>;
  }>(),
};
