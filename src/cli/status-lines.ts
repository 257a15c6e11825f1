import { counted, utcMinute } from '../base/wording';
import type { DestinationReport, SafetyReport } from '../backup/safety';
import { labelOf } from '../otp/account';

const STATES: Record<DestinationReport['state'], string> = {
  current: 'up to date',
  behind: 'older than the vault',
  away: 'not connected',
  failing: 'failing',
  lost: 'no intact backup',
  'old-keys': 'opens only with an earlier password or key',
};

/** On the vault's own disk, a missing folder may be a link or a service's. */
export function whyAway(gone: boolean, onOtherDrive: boolean): string {
  if (!gone) return STATES.away;
  return onOtherDrive ? 'gone from its drive' : 'gone: moved, deleted or not connected';
}

function destinationLines(destination: DestinationReport): string[] {
  const { path, state, gone, problem, verifiedAt, missing, damaged, notDownloaded, unreadable } = destination;
  const verified = verifiedAt === null ? 'nothing verified' : `last verified ${utcMinute(verifiedAt)}`;
  return [
    `${path}: ${gone ? whyAway(gone, state === 'lost') : STATES[state]}, ${verified}`,
    ...(problem ? [`  ${problem}`] : []),
    ...missing.map((name) => `  Missing: ${name}`),
    ...damaged.map((name) => `  Damaged: ${name}`),
    ...notDownloaded.map((name) => `  In the cloud, not downloaded: ${name}`),
    ...unreadable.map((name) => `  Could not be read: ${name}`),
  ];
}

export function statusLines(report: SafetyReport, snapshots: number): string[] {
  const { accounts, unprotected, destinations, passwordChangedAt, recoveryKeyChangedAt } = report;
  const lines = [`${counted(accounts, 'account')}; ${counted(snapshots, 'local snapshot')}.`];
  lines.push(...destinations.flatMap(destinationLines));
  if (!destinations.some(({ kind }) => kind === 'folder')) {
    lines.push('No folder gets automatic backups; choose one with sparekey folder add PATH.');
  }
  if (unprotected.length > 0) lines.push("In no backup outside Sparekey's own folder:");
  else if (accounts > 0) lines.push("Every account is in a verified backup outside Sparekey's own folder.");
  for (const account of unprotected) lines.push(`  ${labelOf(account)}`);
  if (report.onThisDiskOnly > 0) {
    const which = counted(report.onThisDiskOnly, 'account');
    lines.push(
      `Warning: every copy of ${which} is on the same disk as the vault, unless a sync service carries it elsewhere.`,
    );
  }
  lines.push(...report.problems.map((problem) => `Warning: ${problem}`), ...report.notes);
  if (report.dismissible)
    lines.push('To accept what is lost and stop these warnings, run sparekey status --dismiss.');
  if (passwordChangedAt !== null) {
    lines.push(`Backups from before ${utcMinute(passwordChangedAt)} open with the earlier password.`);
  }
  if (recoveryKeyChangedAt !== null) {
    lines.push(`Backups from before ${utcMinute(recoveryKeyChangedAt)} open with the earlier recovery key.`);
  }
  if (report.drillDue)
    lines.push('No restore has been tried for three months; try one with sparekey drill FILE.');
  return lines;
}
