import { readClockCorrection, writeClockCorrection } from '../../store/clock-correction';

/** The time that codes are made for: this computer's, with the user's correction. */
export class CodeClock {
  #correctionSeconds = 0;

  constructor(
    private readonly home: string,
    private readonly onChange: () => void,
  ) {}

  get correctionSeconds(): number {
    return this.#correctionSeconds;
  }

  now(): number {
    return Date.now() + this.#correctionSeconds * 1000;
  }

  async load(): Promise<void> {
    this.#correctionSeconds = await readClockCorrection(this.home).catch(() => 0);
  }

  async setCorrection(seconds: number): Promise<void> {
    await writeClockCorrection(this.home, seconds);
    this.#correctionSeconds = seconds;
    this.onChange();
  }
}
