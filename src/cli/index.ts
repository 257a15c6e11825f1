import { Refusal } from '../base/refusal';
import { PART_MISSING, runtimeCause } from '../base/runtime-failure';
import { t } from '../messages/english';
import { findHome } from '../store/find-home';
import { UsageError } from './command';
import { note, print, printJson } from './output';
import { parseCommandLine } from './parse';
import { failureMessage } from './password-hint';

async function main(): Promise<void> {
  const request = await parseCommandLine(process.argv.slice(2));
  if ('show' in request) {
    print(request.show);
    return;
  }
  const { command, operands, options } = request;
  if (!('crypto' in globalThis)) await import('../base/web-crypto');
  const run = await command.load();
  const { json, lines, afterwards } = await run({
    operands,
    options,
    device: { home: findHome(), clock: Date.now },
  });
  if (options.json) printJson(json);
  else print(lines);
  await afterwards?.();
}

function fail(error: unknown): void {
  note(error instanceof UsageError ? error.message : t(failureMessage(error)));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}

// A reader such as `head` may close the pipe early; any other failure means that the output is lost.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  note(t('cli.outputLost'));
  process.exitCode = 1;
});
// Node's own report would print a stack and a message that may quote the input.
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

/** A cut-off file of the installation fails in any way at all, so an error that nothing explains is checked for that. */
async function explain(error: unknown): Promise<unknown> {
  if (error instanceof UsageError || error instanceof Refusal || runtimeCause(error)) return error;
  return (await (await import('../base/installation')).brokenParts()).length > 0
    ? new Refusal(PART_MISSING, 'runtime')
    : error;
}

main().catch(async (error: unknown) => fail(await explain(error)));
