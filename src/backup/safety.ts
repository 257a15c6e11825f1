import { DAY } from '../base/clock';
import type { Labels } from '../otp/account';
import { liveAccounts, type VaultDocument } from '../vault/document';
import { keyFingerprint } from '../vault/fingerprint';
import type { VaultFile } from '../vault/vault-file';
import { destinationPath, LEDGER_LOST, sha256, type Destination, type Ledger } from './ledger';

const DRILL_EVERY = 90 * DAY;

export interface DestinationReport {
  kind: 'folder' | 'file';
  path: string;
  /** `away`: unplugged or gone. `failing`: see `problem`. `lost`: no intact copy is left.
   * `old-keys`: neither today's password nor today's recovery key opens it, so it does not count. */
  state: 'current' | 'behind' | 'away' | 'failing' | 'lost' | 'old-keys';
  problem: string | null;
  verifiedAt: number | null;
  sameDisk: boolean;
  copies: number;
  missing: string[];
  damaged: string[];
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
  /** Trouble with the snapshots or the ledger. */
  problems: string[];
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
  historyProblem?: string,
): SafetyReport {
  const { document } = file;
  const live = liveAccounts(document);
  const currentHash = sha256(file.bytes);
  const destinations = ledger.destinations.map((destination) => describe(destination, document, currentHash));

  // A drive can be unplugged and still hold its backups; a folder that vanished from this disk holds nothing.
  const holding = ledger.destinations.filter(
    (held) => (!held.away || held.mounted) && !hasOldKeys(held, document),
  );
  const coveredBy = (some: Destination[]): Set<string> =>
    new Set(some.flatMap(({ covers }) => covers?.fingerprints ?? []));
  const [anywhere, elsewhere] = [coveredBy(holding), coveredBy(holding.filter(({ sameDisk }) => !sameDisk))];
  const unprotected = live
    .filter((account) => !anywhere.has(keyFingerprint(account)))
    .map(({ id, issuer, name }) => ({ id, issuer, name }));
  const onThisDiskOnly =
    live.filter((account) => !elsewhere.has(keyFingerprint(account))).length - unprotected.length;
  const problems = [historyProblem, ledger.lost ? LEDGER_LOST : undefined].filter(
    (problem) => problem !== undefined,
  );

  const drillDue = live.length > 0 && now - (ledger.drilledAt ?? document.createdAt) > DRILL_EVERY;
  const troubled = destinations.some(
    ({ kind, state, missing, damaged }) =>
      damaged.length > 0 || (kind === 'folder' && (state !== 'current' || missing.length > 0)),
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
  const { kind, copies, away, problem, sameDisk, verifiedAt } = destination;
  const intact = copies.filter(({ fault }) => !fault);
  const named = (wanted: string): string[] =>
    copies.filter(({ fault }) => fault === wanted).map(({ name }) => name);
  const state = (): DestinationReport['state'] => {
    if (away) return 'away';
    if (problem) return 'failing';
    if (kind === 'file' && hasOldKeys(destination, document)) return 'old-keys';
    if (!intact[0]) return 'lost';
    return intact[0].sha256 === currentHash ? 'current' : 'behind';
  };
  return {
    kind,
    path: destinationPath(destination),
    state: state(),
    problem: problem ?? null,
    verifiedAt: verifiedAt ?? null,
    sameDisk,
    copies: intact.length,
    missing: named('missing'),
    damaged: named('damaged'),
  };
}
