function now(): { passed: number; computed: number } {
  const { user, system } = process.cpuUsage();
  return { passed: performance.now() / 1e3, computed: (user + system) / 1e6 };
}

/**
 * Times a job of many steps. Each step has `seconds`, and so has the whole job until its steps have earned more.
 * Only time in which the process computes is counted, so a busy or sleeping computer makes no job overdue.
 */
export class WorkClock {
  #last: ReturnType<typeof now>;
  #spent = 0;
  #stepStart = 0;
  #earned = 0;

  constructor(
    private readonly seconds: number,
    private readonly read = now,
  ) {
    this.#last = read();
  }

  /** The first step includes what went before it. */
  startStep(earnedSeconds: number): void {
    if (this.#earned > 0) this.#stepStart = this.#advance();
    this.#earned += earnedSeconds;
  }

  isOverdue(): boolean {
    const spent = this.#advance();
    return spent - this.#stepStart > this.seconds || spent > Math.max(this.seconds, this.#earned);
  }

  #advance(): number {
    const [before, after] = [this.#last, this.read()];
    this.#last = after;
    // The compiler and the collector work on other cores, which keeps nobody waiting.
    return (this.#spent += Math.min(after.passed - before.passed, after.computed - before.computed));
  }
}
