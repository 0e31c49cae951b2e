import yargs, { type Argv, type Options } from 'yargs';
import type { Command, Option } from './command.js';

const HELP_WIDTH = 120;

const page = (usage: string): Argv => yargs([]).scriptName('tlt').locale('en').help(false).version(false).usage(usage);

async function textOf(help: Argv): Promise<string> {
  const width = Math.min(HELP_WIDTH, process.stdout.columns || HELP_WIDTH);
  // yargs' type declarations lack this method.
  (help as Argv & { usageConfiguration(settings: object): void }).usageConfiguration({ 'hide-types': true });
  return `${await help.wrap(width).getHelp()}\n`;
}

export function overview(commands: Command[]): Promise<string> {
  const help = page('tlt: a compiler for RF transmission line transformers\n\nUsage: tlt COMMAND [options]');
  for (const { name, summary } of commands) help.command(name, summary);
  for (const { examples } of commands.slice(0, 5)) help.example(`tlt ${examples[0][0]}`, examples[0][1]);
  return textOf(
    help.epilogue(
      'DESIGN is a .tlt file, - for standard input, or a library name such as Guanella4.\n`tlt COMMAND --help` has options and examples; `tlt --version` has the version.',
    ),
  );
}

const yargsOption = ({ help, choices, alias }: Option): Options => ({
  describe: choices ? `${help}. One of: ${choices.join(', ')}` : help,
  alias,
});

export function commandHelp({ name, operands, summary, options, examples }: Command): Promise<string> {
  const help = page(`Usage: tlt ${name} ${operands} [options]\n\n${summary}`);
  for (const [key, option] of Object.entries(options)) help.option(key, yargsOption(option));
  help.option('help', { alias: 'h', describe: 'Show this help' });
  // yargs' own two columns would break a long example in the middle, where it can't be copied.
  const shown = examples.map(([words, meaning]) => `  # ${meaning}\n  tlt ${words}`);
  return textOf(help.epilogue(['Examples:', ...shown].join('\n')));
}
