import { expect, test } from 'vitest';
import { DAY } from '../../src/base/clock';
import {
  afterForgetting,
  afterPassword,
  afterUnlock,
  firstReminder,
  isDue,
} from '../../src/unlock/keyring/password-reminder';

const START = Date.UTC(2026, 0, 1);

function daysUntilDue(reminder) {
  let days = 0;
  while (!isDue(reminder, reminder.since + days * DAY)) days++;
  return days;
}

test('the intervals grow to a month', () => {
  let reminder = firstReminder(START);
  const intervals = Array.from({ length: 7 }, () => {
    const days = daysUntilDue(reminder);
    reminder = afterPassword(reminder, reminder.since + days * DAY);
    return days;
  });
  expect(intervals).toEqual([1, 3, 7, 14, 30, 30, 30]);
});

test('a password typed early restarts the interval without lengthening it', () => {
  const early = afterPassword(firstReminder(START), START + DAY / 2);
  expect(isDue(early, START + DAY)).toBe(false);
  expect(daysUntilDue(early)).toBe(1);
});

test('a clock that was years ahead does not put the question off', () => {
  const typedAhead = firstReminder(START + 3650 * DAY);
  expect(isDue(typedAhead, START)).toBe(true);
  expect(afterPassword(typedAhead, START)).toEqual(firstReminder(START));
});

test('a small correction of the clock asks for nothing', () => {
  expect(isDue(firstReminder(START), START - DAY / 24)).toBe(false);
});

test('with a clock that stands still, the unlocks are counted', () => {
  let reminder = firstReminder(START);
  while (!isDue(reminder, START)) reminder = afterUnlock(reminder);
  expect(reminder.unlocks).toBe(20);
  expect(daysUntilDue(afterPassword(reminder, START))).toBe(3);
});

test('a password that was forgotten and found again starts from one day', () => {
  const found = afterPassword(afterForgetting(START), START + 5 * DAY);
  expect(found).toEqual(firstReminder(START + 5 * DAY));
});
