import { readClockCorrection, writeClockCorrection } from '../../store/clock-correction';
import type { Device } from '../../store/home';

/** The time that codes are made for: this computer's, with the user's correction. */
export class CodeClock {
  #correctionSeconds = 0;

  constructor(
    private readonly device: Device,
    private readonly onChange: () => void,
  ) {}

  get correctionSeconds(): number {
    return this.#correctionSeconds;
  }

  now(): number {
    return this.device.clock() + this.#correctionSeconds * 1000;
  }

  async load(): Promise<void> {
    this.#correctionSeconds = await readClockCorrection(this.device.home).catch(() => 0);
  }

  async setCorrection(seconds: number): Promise<void> {
    await writeClockCorrection(this.device.home, seconds);
    this.#correctionSeconds = seconds;
    this.onChange();
  }
}
