import { DAY } from '../../base/clock';

const PROOF_LASTS = 30 * DAY;

/** Evidence that accounts exist away from this computer: another computer's sync file, or the user's word. */
export interface Proof {
  fingerprints: readonly string[];
  at: number;
}

/** Also when it lies as far ahead: a clock that was once wrong must not keep it fresh for years. */
export const hasAged = ({ at }: Pick<Proof, 'at'>, now: number): boolean => Math.abs(now - at) > PROOF_LASTS;
