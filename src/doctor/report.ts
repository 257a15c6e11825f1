import { t } from '../messages/english';
import type { Check } from './check';

export interface DoctorReport {
  /** No check has failed. There may be warnings. */
  ok: boolean;
  checks: Check[];
}

export function reportOn(checks: Check[]): DoctorReport {
  return { ok: checks.every(({ status }) => status !== 'failed'), checks };
}

/** The command line's JSON. */
export function reportInEnglish({ ok, checks }: DoctorReport): object {
  return {
    ok,
    checks: checks.map(({ id, title, status, detail, advice }) => ({
      id,
      title: t(title),
      status,
      detail: t(detail),
      advice: advice && t(advice),
    })),
  };
}

const MARK_WIDTH = '[warning] '.length;

/** For a terminal and for a bug report, so always in English. */
export function reportLines({ checks }: DoctorReport): string[] {
  return checks.flatMap(({ status, title, detail, advice }) => [
    `${`[${status}]`.padEnd(MARK_WIDTH)}${t(title)}: ${t(detail)}`,
    ...(advice === undefined ? [] : [`${' '.repeat(MARK_WIDTH)}${t('doctor.whatToDo', { advice })}`]),
  ]);
}
