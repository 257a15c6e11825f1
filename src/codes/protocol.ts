// How `sparekey code` asks the unlocked app: one line of JSON each way, over a socket that only this user can open.
import { join } from 'node:path';
import type { Failure } from '../base/refusal';
import type { Message } from '../messages/message';
import type { Codes } from './codes';

/** In the data folder while the app listens. Only this user can read it, which is what guards a pipe on Windows. */
export interface Invitation {
  /** The real path of the data folder, so that a copy of it does not ask the original's app. */
  home: string;
  address: string;
  /** Random, and new at each unlock. The command line says the first; only the app can answer with the second. */
  askerProof: string;
  appProof: string;
}

export const invitationPath = (home: string): string => join(home, 'relay.json');

export interface Question {
  proof: string;
  query?: string;
}

export interface Answer extends Codes {
  correctionSeconds: number;
}

/** Version 0.2.0 sends and reads only English, so that stays beside the `warnings` and the `failure`, which it lacks. */
export type Reply = { proof: string } & (
  | { answer: Omit<Answer, 'warnings'> & { warnings: string[] }; warnings?: Message[] }
  | { refusal: string; failure?: Failure }
);
