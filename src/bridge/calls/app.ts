import * as z from 'zod';
import { isMessage, type Message } from '../../messages/message';
import type * as View from '../views';
import { gives, takes } from './shapes';

export const preferencesShape = z.strictObject({
  theme: z.enum(['system', 'light', 'dark']),
  sort: z.enum(['name', 'usage', 'newest']),
  hideCodes: z.boolean(),
  lockAfterMinutes: z.number().min(0).max(1440),
  shortcut: z.string().regex(/^[!-~]{0,60}$/),
  protectContent: z.boolean(),
  commandLineCodes: z.boolean(),
}) satisfies z.ZodType<View.Preferences>;

export const app = {
  appState: gives<View.AppState>(),
  setPreferences: takes(preferencesShape.partial().shape).gives(),
  firstScreenShown: gives(),
  activity: gives(),
  /** The answer to `quitRequested`. `asking` keeps Sparekey running, and brings the question into view. */
  answerQuit: takes({ answer: z.enum(['quit', 'asking']) }).gives(),
  loginItem: gives<View.LoginItemState>(),
  setLoginItem: takes({ on: z.boolean() }).gives(),
  dismissNotices: takes({ seen: z.array(z.custom<Message>(isMessage)) }).gives(),
};
