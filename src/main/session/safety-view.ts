import { PAUSED } from '../../backup/destination';
import type { SafetyReport } from '../../bridge/views';
import { keysChangedOn } from '../../sync/report';
import type { FullReport } from '../../unlocked/unlocked-vault';

/** The window asks about changed keys above every screen, so the report's sentences about them would repeat it. */
export function safetyView(report: FullReport): SafetyReport {
  const { sync, problems, destinations } = report;
  const asked = sync?.computers.map(({ name }) => keysChangedOn(name, sync.folder)) ?? [];
  return {
    ...report,
    problems: [...new Set(problems)].filter((problem) => !asked.includes(problem)),
    destinations: destinations.map((destination) =>
      destination.problem === PAUSED ? { ...destination, state: 'paused', problem: null } : destination,
    ),
  };
}
