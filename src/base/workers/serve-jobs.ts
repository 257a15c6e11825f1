import { parentPort } from 'node:worker_threads';
import { asRefusal, toFailure, type Failure } from '../refusal';

export type ThreadMessage<Result, Progress> =
  | { earnedSeconds: number; progress: Progress | undefined }
  | { result: Result }
  | { refusal: Failure; isSound: boolean };

/** Says that a step of the job begins, and how much it adds to the time of the whole. */
export type StartStep<Progress> = (earnedSeconds: number, progress?: Progress) => void;

let isSound = true;

/** Has the thread replaced once its job has failed, as when a library that cannot be started anew has crashed. */
export function retireThread(): void {
  isSound = false;
}

/** The thread's end of a `WatchedThread`. */
export function serveJobs<Result, Progress>(
  work: (job: never, startStep: StartStep<Progress>) => Promise<Result>,
): void {
  const post = (message: ThreadMessage<Result, Progress>): void => parentPort?.postMessage(message);
  parentPort?.on('message', (job) => {
    work(job as never, (earnedSeconds, progress) => post({ earnedSeconds, progress })).then(
      (result) => post({ result }),
      (error: unknown) => {
        const refusal = toFailure(error);
        // An error that nobody expected may have left anything broken.
        post({
          refusal,
          isSound: isSound && error === asRefusal(error) && refusal.code !== 'runtime',
        });
      },
    );
  });
}
