import { UsageError, type Command, type Run } from '../command';
import { SCRIPTS } from '../completion-scripts';
import { completionTable } from '../completion-table';

export function completionsOf(commands: Record<string, Command>): Run {
  return ({ operands: [shell = ''] }) => {
    const write = Object.hasOwn(SCRIPTS, shell) ? SCRIPTS[shell] : undefined;
    if (!write) throw new UsageError(`completions takes one of ${Object.keys(SCRIPTS).join(', ')}.`);
    const lines = write(completionTable(commands));
    return Promise.resolve({ json: { script: `${lines.join('\n')}\n` }, lines });
  };
}
