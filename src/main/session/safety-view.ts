import type { SafetyReport } from '../../bridge/views';
import type { Message } from '../../messages/message';
import type { FullReport } from '../../unlock/unlocked-vault';

/**
 * Leaves out what would repeat what the window shows anyway: it asks about changed keys above every screen, and a
 * missing sync folder has its line among the backups.
 */
export function safetyView(report: FullReport): SafetyReport {
  const { sync, problems, destinations } = report;
  const hasLine = destinations.some(
    ({ path, gone, state }) => path === sync?.folder && (gone || state === 'away'),
  );
  const isRepeat = ({ kind }: Message): boolean =>
    kind === 'sync.keysChanged' || (hasLine && (kind === 'sync.folderGone' || kind === 'sync.folderAway'));
  return {
    ...report,
    problems: problems.filter((problem) => !isRepeat(problem)),
    destinations: destinations.map((destination) =>
      destination.problem?.kind === 'backup.paused'
        ? { ...destination, state: 'paused', problem: null }
        : destination,
    ),
  };
}
