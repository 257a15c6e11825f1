import { DAY } from '../base/clock';
import type { Labels } from '../otp/account';
import { liveAccounts, type VaultDocument } from '../vault/document';
import { isAmong, sha256 } from '../store/fingerprint';
import type { VaultFile } from '../vault/vault-file';
import { destinationPath, LEDGER_LOST, type Destination, type Ledger } from './ledger';

const DRILL_EVERY = 90 * DAY;

export interface DestinationReport {
  kind: 'folder' | 'file';
  path: string;
  /** `away`: not there, and perhaps only unplugged. `failing`: see `problem`. `lost`: no intact copy is left.
   * `old-keys`: neither today's password nor today's recovery key opens it, so it does not count. */
  state: 'current' | 'behind' | 'away' | 'failing' | 'lost' | 'old-keys';
  /** The folder is missing from a drive that is there. */
  gone: boolean;
  problem: string | null;
  verifiedAt: number | null;
  sameDisk: boolean;
  copies: number;
  missing: string[];
  damaged: string[];
  /** Files that a cloud service has evicted, and files that the system would not read. Neither is known to be damaged. */
  notDownloaded: string[];
  unreadable: string[];
}

/** The answer to "if this computer and my phone vanished now, what would I lose?" */
export interface SafetyReport {
  level: 'safe' | 'attention' | 'at-risk';
  accounts: number;
  /** The accounts that are in no backup outside the app's own folder. */
  unprotected: (Labels & { id: string })[];
  destinations: DestinationReport[];
  /** How many accounts have backups, but only on the vault's disk. */
  onThisDiskOnly: number;
  /** Trouble with the vault file, the snapshots or the ledger. */
  problems: string[];
  /** Worth knowing, but no risk. */
  notes: string[];
  /** Some warning is of a loss that only the user can accept. */
  dismissible: boolean;
  drilledAt: number | null;
  drillDue: boolean;
  /** Set when the key was changed after the vault was made: older backups open with the one before. */
  passwordChangedAt: number | null;
  recoveryKeyChangedAt: number | null;
}

export function safetyReport(
  file: VaultFile,
  ledger: Ledger,
  now: number,
  local: Pick<SafetyReport, 'problems' | 'notes' | 'dismissible'>,
): SafetyReport {
  const { document } = file;
  const live = liveAccounts(document);
  const currentHash = sha256(file.bytes);
  const destinations = ledger.destinations.map((destination) => describe(destination, document, currentHash));

  // A drive can be unplugged and still hold its backups; a folder that vanished from its disk holds nothing.
  const holding = ledger.destinations.filter(
    (held) =>
      (!held.away || held.mounted) &&
      held.copies.some(({ fault }) => fault !== 'missing') &&
      !hasOldKeys(held, document),
  );
  const coveredBy = (some: Destination[]): Set<string> =>
    new Set(some.flatMap(({ covers }) => covers?.fingerprints ?? []));
  const [anywhere, elsewhere] = [coveredBy(holding), coveredBy(holding.filter(({ sameDisk }) => !sameDisk))];
  const unprotected = live
    .filter((account) => !isAmong(anywhere, account))
    .map(({ id, issuer, name }) => ({ id, issuer, name }));
  const onThisDiskOnly = live.filter((account) => !isAmong(elsewhere, account)).length - unprotected.length;
  const problems = [...local.problems, ...(ledger.lost ? [LEDGER_LOST] : [])];

  const drillDue = live.length > 0 && now - (ledger.drilledAt ?? document.createdAt) > DRILL_EVERY;
  const troubled = destinations.some(
    ({ kind, state, missing, damaged, unreadable }) =>
      damaged.length + unreadable.length > 0 ||
      (kind === 'folder' && (state !== 'current' || missing.length > 0)),
  );
  const needsAttention = troubled || onThisDiskOnly > 0 || drillDue || problems.length > 0;
  const sinceCreation = (time: number): number | null => (time === document.createdAt ? null : time);
  return {
    level: unprotected.length > 0 ? 'at-risk' : needsAttention ? 'attention' : 'safe',
    accounts: live.length,
    unprotected,
    destinations,
    onThisDiskOnly,
    problems,
    notes: local.notes,
    dismissible:
      local.dismissible ||
      destinations.some(
        ({ kind, missing, damaged, unreadable }) =>
          kind === 'folder' && [...missing, ...damaged, ...unreadable].length > 0,
      ),
    drilledAt: ledger.drilledAt ?? null,
    drillDue,
    passwordChangedAt: sinceCreation(document.password.setAt),
    recoveryKeyChangedAt: sinceCreation(document.recovery.setAt),
  };
}

function hasOldKeys({ covers }: Destination, { password, recovery }: VaultDocument): boolean {
  return (
    covers !== undefined && covers.passwordSetAt !== password.setAt && covers.recoverySetAt !== recovery.setAt
  );
}

function describe(destination: Destination, document: VaultDocument, currentHash: string): DestinationReport {
  const { kind, copies, away, gone = false, mounted, problem, sameDisk, verifiedAt } = destination;
  const intact = copies.filter(({ fault }) => !fault);
  const named = (wanted: string): string[] =>
    copies.filter(({ fault }) => !away && fault === wanted).map(({ name }) => name);
  const state = (): DestinationReport['state'] => {
    // On the vault's own disk, the folder may be a link or a service's, which can come back as a drive does.
    if (away) return gone && mounted ? 'lost' : 'away';
    if (problem) return 'failing';
    if (kind === 'file' && hasOldKeys(destination, document)) return 'old-keys';
    const holder = copies.find(({ fault }) => !fault || fault === 'not-downloaded');
    if (!holder) return copies.some(({ fault }) => fault === 'unreadable') ? 'failing' : 'lost';
    return holder.sha256 === currentHash ? 'current' : 'behind';
  };
  return {
    kind,
    path: destinationPath(destination),
    state: state(),
    gone,
    problem: problem ?? null,
    verifiedAt: verifiedAt ?? null,
    sameDisk,
    copies: intact.length,
    missing: named('missing'),
    damaged: named('damaged'),
    notDownloaded: named('not-downloaded'),
    unreadable: named('unreadable'),
  };
}
