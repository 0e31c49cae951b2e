import parser from 'yargs-parser';
import { fail } from '../diagnostics/diagnostic.js';
import { LIMITS, withThousands } from '../diagnostics/limits.js';
import { nearest } from '../diagnostics/nearest.js';
import { VERSION } from '../generated/version.js';
import type { Command } from './command.js';
import { expandWildcards } from './files/wildcards.js';

export type Request = { help: string } | { command: Command; operands: string[]; given: Map<string, string[]> };

/** The compiler reads these, under its own limits. */
const LONG_OPTIONS = ['set', 'freq'];

/** With the parser that is inside yargs, since the whole of yargs is slow to load and only help needs it. */
function parseWords(command: Command, words: string[]): parser.Arguments {
  const options = Object.entries(command.options);
  const { argv, error } = parser.detailed(words, {
    boolean: options.flatMap(([name, { isSwitch }]) => (isSwitch ? name : [])),
    string: options.flatMap(([name, { isSwitch }]) => (isSwitch ? [] : name)),
    narg: Object.fromEntries(options.map(([name, { isSwitch }]) => [name, isSwitch ? 0 : 1])),
    alias: Object.fromEntries(options.flatMap(([name, { alias }]) => (alias ? [[name, alias]] : []))),
    configuration: {
      'boolean-negation': false,
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'strip-aliased': true,
    },
  });
  return error ? fail('usage', { problem: error.message, command: command.name }) : argv;
}

function checkedValues(command: Command, name: string, value: unknown): string[] {
  const problem = (text: string): never => fail('usage', { problem: text, command: command.name });
  if (!Object.hasOwn(command.options, name)) {
    const suggestion = nearest(name, Object.keys(command.options));
    problem(
      `${command.name} has no option ${name.length > 1 ? '--' : '-'}${name}${suggestion && name.length > 1 ? `; did you mean --${suggestion}?` : ''}`,
    );
  }
  const { repeatable, choices } = command.options[name];
  const values = [value].flat().map(String);
  if (values.length > 1 && !repeatable) problem(`--${name} is given more than once`);
  if (values.includes('')) problem(`--${name} needs a value`);
  if (!LONG_OPTIONS.includes(name) && values.some(({ length }) => length > LIMITS.optionLength))
    fail('limit-exceeded', { what: `--${name}`, limit: `${withThousands(LIMITS.optionLength)} characters` });
  if (!choices) return values;
  if (!choices.includes(values[0].toLowerCase()))
    fail('bad-option', { option: `--${name}`, found: values[0], wanted: `one of ${choices.join(', ')}` });
  return [values[0].toLowerCase()];
}

function checkOperands({ name, operands: shown }: Command, operands: string[]): void {
  const wanted = shown.split(' ').filter(Boolean);
  const needed = wanted.filter((operand) => !operand.startsWith('['));
  if (operands.length < needed.length)
    fail('usage', {
      problem: `${name} needs ${needed.slice(operands.length).join(' and ').replace('...', '')}`,
      command: name,
    });
  if (operands.length > wanted.length && !shown.includes('...')) {
    fail('usage', {
      problem: `${name} has no use for ${JSON.stringify(operands[wanted.length])}; a value with spaces needs quotes`,
      command: name,
    });
  }
}

/** Reads the words after `tlt`. */
export async function parseArguments([first, ...rest]: string[], commands: Command[]): Promise<Request> {
  if (first === undefined) fail('usage', { problem: `give a command: ${commands.map(({ name }) => name).join(', ')}` });
  if (first === '--version' || first === '-v') return { help: `${VERSION}\n` };
  if (['--help', '-h', 'help'].includes(first))
    return rest.length
      ? parseArguments([rest[0], '--help'], commands)
      : { help: await (await import('./help.js')).overview(commands) };
  const command = commands.find(({ name }) => name === first);
  if (!command) {
    const suggestion = nearest(
      first,
      commands.map(({ name }) => name),
    );
    fail('usage', { problem: `there is no command ${first}${suggestion ? `; did you mean ${suggestion}?` : ''}` });
  }
  if (rest.some((word) => /^(-h|--help(=.*)?)$/.test(word)))
    return { help: await (await import('./help.js')).commandHelp(command) };
  const { _: positional, ...named } = parseWords(command, rest);
  const given = new Map(Object.entries(named).map(([name, value]) => [name, checkedValues(command, name, value)]));
  const takesFiles = /DESIGN|FILE/.test(command.operands);
  const operands = positional.map(String).flatMap((operand) => (takesFiles ? expandWildcards(operand) : operand));
  checkOperands(command, operands);
  return { command, operands, given };
}
