import { app } from 'electron';

/** Holds back each way of quitting until `finish` has settled. */
export class Quitting {
  #progress: 'no' | 'finishing' | 'finished' = 'no';

  constructor(finish: () => Promise<void>) {
    app.on('before-quit', (event) => {
      if (this.isFinished) return;
      event.preventDefault();
      if (this.hasBegun) return;
      this.#progress = 'finishing';
      void finish().finally(() => {
        this.#progress = 'finished';
        setImmediate(() => app.quit());
      });
    });
  }

  get hasBegun(): boolean {
    return this.#progress !== 'no';
  }

  get isFinished(): boolean {
    return this.#progress === 'finished';
  }
}
