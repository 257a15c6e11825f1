import { OPTIONS, optionsOf, type Command, type OptionName } from './command';
import { COMMANDS } from './command-table';
import { appHelp } from './export-names';
import { table } from './output';

function optionLines(names: OptionName[]): string[] {
  return table(
    names.map((name) => {
      const option = OPTIONS[name];
      return [`  --${name}${'value' in option ? ` ${option.value}` : ''}`, option.help];
    }),
  );
}

export function generalHelp(): string[] {
  return [
    'Sparekey, an offline two-factor authenticator.',
    '',
    'Usage: sparekey COMMAND [OPTIONS]',
    '',
    ...table(
      Object.entries(COMMANDS).map(([name, { operands, summary }]) => [`  ${name} ${operands}`, summary]),
    ),
    '',
    ...optionLines(Object.keys(OPTIONS) as OptionName[]),
    '',
    'Passwords come from a hidden prompt or a file, never from an argument. SPAREKEY_HOME moves all data.',
    'Exit codes: 0 done, 1 refused or failed, 2 wrong usage. See also: sparekey COMMAND --help, --version.',
  ];
}

export function commandHelp(name: string, command: Command): string[] {
  const usage = ['Usage: sparekey', name, command.operands, '[OPTIONS]'].filter(Boolean).join(' ');
  const apps = command.options.includes('app') ? ['', ...appHelp()] : [];
  return [usage, '', `  ${command.summary}`, '', ...optionLines(optionsOf(command)), ...apps];
}
