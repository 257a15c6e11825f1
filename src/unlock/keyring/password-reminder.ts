// When someone who unlocks without typing is asked for the password, so as not to forget it.
import * as z from 'zod';
import { DAY } from '../../base/clock';

const INTERVALS_IN_DAYS = [1, 3, 7, 14];
const LONGEST_IN_DAYS = 30;
/** Unlocks are counted too, for a clock that stands still or starts from the same date each morning. */
const UNLOCKS_PER_DAY = 20;
/** A clock that is merely being corrected goes back by less. */
const CLOCK_SLACK = DAY / 12;

export const reminderShape = z.object({
  /** When the present interval began. */
  since: z.number(),
  /** How many intervals have ended with the right password. */
  passed: z.int().nonnegative(),
  unlocks: z.int().nonnegative(),
  /** The user has said that they have neither the password nor the recovery key. */
  forgotten: z.boolean(),
});
export type Reminder = z.infer<typeof reminderShape>;

export const firstReminder = (now: number): Reminder => ({
  since: now,
  passed: 0,
  unlocks: 0,
  forgotten: false,
});

function hasRunOut({ since, passed, unlocks }: Reminder, now: number): boolean {
  const days = INTERVALS_IN_DAYS[passed] ?? LONGEST_IN_DAYS;
  return now - since >= days * DAY || unlocks >= days * UNLOCKS_PER_DAY;
}

/** A start in the future means that the clock was or is wrong, and waiting for it could take years. */
export const isDue = (reminder: Reminder, now: number): boolean =>
  hasRunOut(reminder, now) || now < reminder.since - CLOCK_SLACK;

/** The interval grows only once the password has been remembered across a whole one. */
export function afterPassword(reminder: Reminder, now: number): Reminder {
  const grows = hasRunOut(reminder, now) && !reminder.forgotten;
  return { ...firstReminder(now), passed: reminder.passed + (grows ? 1 : 0) };
}

export const afterUnlock = (reminder: Reminder): Reminder => ({ ...reminder, unlocks: reminder.unlocks + 1 });

export const afterForgetting = (now: number): Reminder => ({ ...firstReminder(now), forgotten: true });
