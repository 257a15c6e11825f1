import { PAUSED } from '../../backup/folders/destination';
import type { SafetyReport } from '../../bridge/views';
import { keysChangedOn } from '../../sync/report';
import type { FullReport } from '../../unlock/unlocked-vault';

/**
 * Leaves out the sentences that would repeat what the window shows anyway: it asks about changed keys above every
 * screen, and a missing sync folder has its line among the backups.
 */
export function safetyView(report: FullReport): SafetyReport {
  const { sync, problems, destinations } = report;
  const asked = sync?.computers.map(({ name }) => keysChangedOn(name, sync.folder)) ?? [];
  const missing = destinations.find(
    ({ path, gone, state }) => path === sync?.folder && (gone || state === 'away'),
  );
  const isRepeat = (problem: string): boolean =>
    asked.includes(problem) ||
    (missing !== undefined && problem.startsWith(`Could not sync with ${missing.path}:`));
  return {
    ...report,
    problems: [...new Set(problems)].filter((problem) => !isRepeat(problem)),
    destinations: destinations.map((destination) =>
      destination.problem === PAUSED ? { ...destination, state: 'paused', problem: null } : destination,
    ),
  };
}
