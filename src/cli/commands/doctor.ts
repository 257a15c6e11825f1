import { Refusal } from '../../base/refusal';
import { checkComputer } from '../../doctor/computer';
import { reportInEnglish, reportLines, reportOn } from '../../doctor/report';
import type { Run } from '../command';

export const doctor: Run = async ({ device }) => {
  const report = reportOn(await checkComputer(device));
  const failures = report.checks.filter(({ status }) => status === 'failed').length;
  // The report is printed first, whatever it says.
  const fail = (): Promise<void> =>
    Promise.reject(new Refusal({ kind: 'cli.checksFailed', count: failures }));
  return {
    json: reportInEnglish(report),
    lines: reportLines(report),
    afterwards: report.ok ? undefined : fail,
  };
};
