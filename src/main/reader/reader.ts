import { join } from 'node:path';
import { utilityProcess, type UtilityProcess } from 'electron';
import { fromFailure, Refusal } from '../../base/refusal';
import { SerialQueue } from '../../base/serial-queue';
import type { OnPage } from '../../import/read-source';
import type { ReaderJobs, ReaderMessage, ReaderRequest } from './jobs';

const cancelled = (): Refusal => new Refusal({ kind: 'import.readingCancelled' }, 'cancelled');

/**
 * Runs reader jobs in a utility process. Unlike a thread, it can be stopped in the middle of a native key
 * derivation, gives all its memory back, and can crash without taking the unlocked vault along.
 */
export class Reader {
  readonly #queue = new SerialQueue();
  #child: UtilityProcess | undefined;
  #stopped = false;

  run<Name extends keyof ReaderJobs>(
    name: Name,
    job: Parameters<ReaderJobs[Name]>[0],
    onPage?: OnPage,
  ): ReturnType<ReaderJobs[Name]> {
    return this.#queue.run(() => this.#send({ name, job }, onPage)) as ReturnType<ReaderJobs[Name]>;
  }

  stop(): void {
    this.#stopped = true;
    const child = this.#child;
    // A process that is still starting has nothing to kill yet.
    if (child && !child.kill()) child.once('spawn', () => child.kill());
  }

  #send(request: ReaderRequest, onPage?: OnPage): Promise<unknown> {
    if (this.#stopped) return Promise.reject(cancelled());
    const child = (this.#child ??= this.#spawn());
    return new Promise((resolve, reject) => {
      const onExit = (): void => {
        reject(this.#stopped ? cancelled() : new Refusal({ kind: 'import.readerCrashed' }));
      };
      const onMessage = (message: ReaderMessage): void => {
        if ('page' in message) {
          if (!this.#stopped) onPage?.(...message.page);
          return;
        }
        child.off('message', onMessage).off('exit', onExit);
        if ('value' in message) resolve(message.value);
        else reject(fromFailure(message.refusal));
      };
      child.on('message', onMessage).once('exit', onExit);
      child.postMessage(request);
    });
  }

  #spawn(): UtilityProcess {
    const options = { serviceName: 'Sparekey reader', stdio: 'ignore' };
    return utilityProcess.fork(join(__dirname, 'reader.cjs'), [], options).once('exit', () => {
      this.#child = undefined;
    });
  }
}
