import { app } from 'electron';
import type { Request } from '../../bridge/contract';

// A page that hangs must not keep Sparekey running.
const ANSWER_WITHIN = 5_000;

/** Lets the main window ask about typed work before the user quits. A logout or shutdown does not pass here. */
export class QuitRequest {
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly askPage: () => void,
    private readonly showWindow: () => void,
  ) {}

  start(): void {
    this.#timer ??= setTimeout(() => app.quit(), ANSWER_WITHIN);
    this.askPage();
  }

  answer(answer: Request<'answerQuit'>['answer']): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (answer === 'quit') app.quit();
    else this.showWindow();
  }
}
