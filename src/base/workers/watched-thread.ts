import { Worker } from 'node:worker_threads';
import { asRefusal, fromFailure, type Refusal } from '../refusal';
import { SerialQueue } from '../serial-queue';
import type { ThreadMessage } from './serve-jobs';
import { WorkClock } from './work-clock';

export interface Bounds {
  /** For each step of a job, and for all of them together unless they earn more. */
  seconds: number;
  /** How far the process's resident memory may grow from the thread's start. */
  bytes: number;
}

export interface Watch<Progress> {
  bounds: Bounds;
  refusalFor: (exceeded: 'time' | 'memory') => Refusal;
  onProgress?: (progress: Progress) => void;
}

interface Thread {
  worker: Worker;
  residentAtStart: number;
}

const LOOK_EVERY_MS = 20;
/** WebAssembly gives memory back only when its thread ends, so one that holds this share is not kept. */
const SHARE_KEPT = 0.4;

const growthOf = (thread: Thread): number => process.memoryUsage.rss() - thread.residentAtStart;

/**
 * Runs jobs one by one in a thread, and ends it when one takes too much time or memory. The thread starts on first
 * need, is kept for the next job, and never holds the process open. Its script calls `serveJobs`.
 */
export class WatchedThread<Job, Result, Progress> {
  readonly #queue = new SerialQueue();
  #spare: Thread | undefined;

  constructor(private readonly script: string) {}

  run(job: Job, watch: Watch<Progress>): Promise<Result> {
    return this.#queue.run(async () => {
      const clock = new WorkClock(watch.bounds.seconds);
      const spare = this.#spare;
      let outcome = await this.#attempt(spare ?? this.#start(), job, watch, clock);
      // The memory may have gone to earlier jobs, or to other work since the thread started.
      if (outcome === 'memory' && spare) outcome = await this.#attempt(this.#start(), job, watch, clock);
      if (typeof outcome === 'string') throw watch.refusalFor(outcome);
      if (outcome instanceof Error) throw outcome;
      return outcome.result;
    });
  }

  #start(): Thread {
    const residentAtStart = process.memoryUsage.rss();
    // A script given as text has no folder, and finds its WebAssembly beside this file's bundle.
    const place = JSON.stringify([__dirname, __filename]);
    const source = `((__dirname, __filename) => {${this.script}\n})(...${place})`;
    const worker = new Worker(source, { eval: true, execArgv: [] });
    const forget = (): void => {
      if (this.#spare?.worker === worker) this.#spare = undefined;
    };
    return { worker: worker.on('error', forget).on('exit', forget), residentAtStart };
  }

  async #attempt(
    thread: Thread,
    job: Job,
    { bounds, onProgress }: Watch<Progress>,
    clock: WorkClock,
  ): Promise<{ result: Result } | Error | 'time' | 'memory'> {
    const { worker } = thread;
    let settle: (ending: Ending<Result>) => void;
    const ended = new Promise<Ending<Result>>((resolve) => (settle = resolve));
    const onError = (error: unknown): void => settle({ outcome: asRefusal(error), isSound: false });
    const onExit = (): void => onError(new Error('The thread ended early'));
    const onMessage = (message: ThreadMessage<Result, Progress>): void => {
      if ('result' in message) settle({ outcome: message, isSound: true });
      else if ('refusal' in message)
        settle({ outcome: fromFailure(message.refusal), isSound: message.isSound });
      else {
        clock.startStep(message.earnedSeconds);
        try {
          if (message.progress !== undefined) onProgress?.(message.progress);
        } catch (error) {
          onError(error);
        }
      }
    };
    this.#spare = undefined;
    worker.postMessage(job);
    worker.on('message', onMessage).on('error', onError).on('exit', onExit);
    const timer = setInterval(() => {
      if (growthOf(thread) > bounds.bytes) settle({ outcome: 'memory', isSound: false });
      else if (clock.isOverdue()) settle({ outcome: 'time', isSound: false });
    }, LOOK_EVERY_MS);

    const { outcome, isSound } = await ended;
    clearInterval(timer);
    worker.off('message', onMessage).off('error', onError).off('exit', onExit);
    if (isSound && growthOf(thread) < SHARE_KEPT * bounds.bytes) {
      worker.unref();
      this.#spare = thread;
    } else await worker.terminate();
    return outcome;
  }
}

interface Ending<Result> {
  outcome: { result: Result } | Error | 'time' | 'memory';
  /** Whether the thread can take another job. */
  isSound: boolean;
}
