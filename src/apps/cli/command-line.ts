// Gives the commands' descriptions to yargs, which parses the command line and writes the help.

import yargs, { type Argv } from 'yargs';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { LIMITS, withThousands } from '../../base/diagnostics/limits.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { VERSION } from '../../generated/version.js';
import { describeDefault } from '../../language/compiler/options.js';
import type { Command } from './command.js';
import { expandWildcards } from './files/wildcards.js';

export type Request = { help: string } | { command: Command; operands: string[]; given: Map<string, string[]> };

const HELP_WIDTH = 120;
/** The compiler reads these, under its own limits. */
const LONG_OPTIONS = ['set', 'freq'];

const parser = (usage: string): Argv =>
  yargs([]).scriptName('tlt').locale('en').help(false).version(false).exitProcess(false).usage(usage);

async function helpOf(page: Argv, epilogue: string[]): Promise<Request> {
  // yargs' type declarations lack this method.
  (page as Argv & { usageConfiguration(settings: object): void }).usageConfiguration({ 'hide-types': true });
  page.epilogue(epilogue.join('\n')).wrap(Math.min(HELP_WIDTH, process.stdout.columns || HELP_WIDTH));
  return { help: `${await page.getHelp()}\n` };
}

function overview(commands: Command[]): Promise<Request> {
  const page = parser('tlt: a compiler for RF transmission line transformers\n\nUsage: tlt COMMAND [options]');
  for (const { name, summary } of commands) page.command(name, summary);
  for (const { examples } of commands.slice(0, 5)) page.example(`tlt ${examples[0][0]}`, examples[0][1]);
  return helpOf(page, [
    'DESIGN is a .tlt file, - for standard input, or a library name such as Guanella4.',
    '`tlt COMMAND --help` has options and examples; `tlt --version` has the version.',
  ]);
}

function parserOf({ name, operands, summary, options }: Command): Argv {
  const own = parser(`Usage: tlt ${name} ${operands} [options]\n\n${summary}`);
  for (const [flag, option] of Object.entries(options)) {
    const { choices, alias, isSwitch } = option;
    const help = option.default === undefined ? option.help : `${option.help}; by default ${describeDefault(option)}`;
    const describe = choices ? `${help}. One of: ${choices.join(', ')}` : help;
    own.option(flag, { describe, alias, type: isSwitch ? 'boolean' : 'string', nargs: isSwitch ? 0 : 1 });
  }
  return own.strictOptions().parserConfiguration({
    'boolean-negation': false,
    'camel-case-expansion': false,
    'dot-notation': false,
    'parse-numbers': false,
    'parse-positional-numbers': false,
    'strip-aliased': true,
  });
}

function didYouMean(word: string, known: string[], prefix = ''): string {
  const suggestion = word.length > 1 && nearest(word, known);
  return suggestion ? `; did you mean ${prefix}${suggestion}?` : '';
}

/** yargs' message for an unknown option or a missing value, with the option as it is typed. */
function reworded(message: string, { name, options }: Command): string {
  const [, fault, flag] = message.match(/^(Unknown|Not enough) argument[^:]*: ([^,]*)/) ?? [];
  if (!fault) return message;
  const typed = `${flag.length > 1 ? '--' : '-'}${flag}`;
  if (fault === 'Unknown') return `${name} has no option ${typed}${didYouMean(flag, Object.keys(options), '--')}`;
  return `${typed} needs a value`;
}

function parse(command: Command, words: string[]): Request {
  const { name, options } = command;
  const refuse = (problem: string): never => fail('usage', { problem, command: name });
  const argv = parserOf(command)
    .fail((message) => refuse(reworded(message, command)))
    .parseSync(words);

  const given = new Map<string, string[]>();
  for (const [flag, { repeatable, choices }] of Object.entries(options).filter(([flag]) => flag in argv)) {
    const values = [argv[flag]].flat().map(String);
    if (values.length > 1 && !repeatable) refuse(`--${flag} is given more than once`);
    if (values.includes('')) refuse(`--${flag} needs a value`);
    if (!LONG_OPTIONS.includes(flag) && values.some(({ length }) => length > LIMITS.optionLength))
      fail('limit-exceeded', { what: `--${flag}`, limit: `${withThousands(LIMITS.optionLength)} characters` });
    if (choices && !choices.includes(values[0].toLowerCase()))
      fail('bad-option', { option: `--${flag}`, found: values[0], wanted: `one of ${choices.join(', ')}` });
    given.set(flag, choices ? [values[0].toLowerCase()] : values);
  }

  // Operands are not declared to yargs, whose positionals lose a lone "-" and would be counted before wildcards.
  const wanted = command.operands.split(' ').filter(Boolean);
  const operands = argv._.map(String).flatMap((word) =>
    /DESIGN|FILE/.test(command.operands) ? expandWildcards(word) : word,
  );
  const missing = wanted.slice(operands.length).filter((operand) => !operand.startsWith('['));
  if (missing.length) refuse(`${name} needs ${missing.join(' and ').replace('...', '')}`);
  if (operands.length > wanted.length && !command.operands.includes('...'))
    refuse(`${name} has no use for ${JSON.stringify(operands[wanted.length])}; a value with spaces needs quotes`);
  return { command, operands, given };
}

/** Reads the words after `tlt`. */
export async function parseCommandLine([first, ...rest]: string[], commands: Command[]): Promise<Request> {
  const names = commands.map(({ name }) => name);
  if (first === undefined) fail('usage', { problem: `give a command: ${names.join(', ')}` });
  if (first === '--version' || first === '-v') return { help: `${VERSION}\n` };
  if (['--help', '-h', 'help'].includes(first))
    return rest.length ? parseCommandLine([rest[0], '--help'], commands) : overview(commands);
  const command =
    commands[names.indexOf(first)] ??
    fail('usage', { problem: `there is no command ${first}${didYouMean(first, names)}` });
  if (!rest.some((word) => /^(-h|--help(=.*)?)$/.test(word))) return parse(command, rest);
  // yargs' own two columns would break a long example in the middle, where it can't be copied.
  const examples = command.examples.map(([words, meaning]) => `  # ${meaning}\n  tlt ${words}`);
  return helpOf(parserOf(command).option('help', { alias: 'h', describe: 'Show this help' }), [
    'Examples:',
    ...examples,
  ]);
}
