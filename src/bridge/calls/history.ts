import type { SnapshotEntry } from '../../store/snapshots/snapshot-log';
import type * as View from '../views';
import { gives, ids, takes, text } from './shapes';

export const history = {
  /** Newest first. `serial` counts the saves, so a gap means that snapshots were thinned out. */
  snapshots: gives<{ name: string; at: number; serial: number }[]>(),
  describeSnapshot: takes({ name: text }).gives<SnapshotEntry>(),
  compareSnapshot: takes({ name: text, credential: text.optional() }).gives<View.SnapshotDifference>(),
  bringBack: takes({ name: text, ids }).gives<View.SnapshotDifference>(),
};
