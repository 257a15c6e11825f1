import { DAY } from '../../base/clock';
import type { Labels } from '../../otp/account';
import { liveAccounts, type StoredAccount, type VaultDocument } from '../../vault/document';
import { isAmong, sha256 } from '../../store/fingerprint';
import type { VaultFile } from '../../vault/file/vault-file';
import { destinationPath, LEDGER_LOST, type Destination, type Ledger } from '../folders/ledger';
import { hasAged, type Proof } from './proof';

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
  /** The name of the newest intact file, and when the user last said that one can be seen away from this computer. */
  newest: string | null;
  seenElsewhereAt: number | null;
  missing: string[];
  damaged: string[];
  /** Files that a cloud service has evicted, and files that the system would not read. Neither is known to be damaged. */
  notDownloaded: string[];
  unreadable: string[];
  /** Whether Sparekey keeps the rescue page beside these backups. */
  rescuePage: boolean;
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
  /** How many are elsewhere only by proof that is over 30 days old. */
  onAgedProofOnly: number;
  /** Trouble with the vault file, the snapshots, sync or the ledger. */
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
  proofs: readonly Proof[],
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
      !hasOldKeys(held.covers, document),
  );
  const word = ledger.destinations.flatMap(({ seenElsewhere, gone }) =>
    seenElsewhere && !gone && !hasOldKeys(seenElsewhere, document) ? [seenElsewhere] : [],
  );
  const lackedBy = (
    accounts: StoredAccount[],
    holders: readonly (Pick<Proof, 'fingerprints'> | undefined)[],
  ): StoredAccount[] => {
    const held = new Set(accounts.length > 0 ? holders.flatMap((holder) => holder?.fingerprints ?? []) : []);
    return accounts.filter((account) => !isAmong(held, account));
  };
  const onOtherDisks = holding.filter(({ sameDisk }) => !sameDisk).map(({ covers }) => covers);
  const notSurelyElsewhere = lackedBy(live, [
    ...onOtherDisks,
    ...[...proofs, ...word].filter((proof) => !hasAged(proof, now)),
  ]);
  const notElsewhere = lackedBy(notSurelyElsewhere, [...proofs, ...word]);
  const unprotected = lackedBy(
    notElsewhere,
    holding.map(({ covers }) => covers),
  ).map(({ id, issuer, name }) => ({ id, issuer, name }));
  const onThisDiskOnly = notElsewhere.length - unprotected.length;
  const changedPages = ledger.destinations.filter(({ rescuePageChanged }) => rescuePageChanged);
  const problems = [
    ...local.problems,
    ...(ledger.lost ? [LEDGER_LOST] : []),
    ...new Set(changedPages.map(pageWarning)),
  ];

  const drillDue = live.length > 0 && now - (ledger.drilledAt ?? document.createdAt) > DRILL_EVERY;
  const troubled = destinations.some(
    ({ kind, state, missing, damaged, unreadable }) =>
      damaged.length + unreadable.length > 0 ||
      (kind === 'folder' && (state !== 'current' || missing.length > 0)),
  );
  const needsAttention = troubled || notSurelyElsewhere.length > 0 || drillDue || problems.length > 0;
  const sinceCreation = (time: number): number | null => (time === document.createdAt ? null : time);
  return {
    level: unprotected.length > 0 ? 'at-risk' : needsAttention ? 'attention' : 'safe',
    accounts: live.length,
    unprotected,
    destinations,
    onThisDiskOnly,
    onAgedProofOnly: notSurelyElsewhere.length - notElsewhere.length,
    problems,
    notes: local.notes,
    dismissible:
      local.dismissible ||
      changedPages.length > 0 ||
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

const pageWarning = ({ folder, hasRescuePage }: Destination): string =>
  `The rescue page in ${folder} had been changed${hasRescuePage ? ', and was written again' : ''}. ` +
  'If you typed your password or recovery key into it, replace that.';

function hasOldKeys(covers: Destination['covers'], { password, recovery }: VaultDocument): boolean {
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
    if (kind === 'file' && hasOldKeys(destination.covers, document)) return 'old-keys';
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
    newest: intact[0]?.name ?? null,
    seenElsewhereAt: destination.seenElsewhere?.at ?? null,
    missing: named('missing'),
    damaged: named('damaged'),
    notDownloaded: named('not-downloaded'),
    unreadable: named('unreadable'),
    rescuePage: destination.hasRescuePage ?? false,
  };
}
