import { fail } from '../../base/diagnostics/diagnostic.js';
import { readFile } from '../../language/compiler/host.js';
import { flagOf, type Options, readOptions, type ValuesOf } from '../../language/compiler/options.js';
import type { FileKind } from '../../model/formats/file-kind.js';
import { isSameFile } from './files/destination.js';
import { nodeHost, STANDARD_INPUT } from './files/node-host.js';
import type { Output } from './files/output.js';
import type { Terminal } from './terminal.js';

interface Outcome {
  /** Goes to standard output, or to the file that -o names. */
  output: Output;
  /** 1 where a check, a requirement or a verification fails; 2 for bad input. */
  status?: 0 | 1 | 2;
}

export interface Command {
  name: string;
  /** As help shows them: `DESIGN FILE`, `[FILE]` for an optional one, or `DESIGN...` for one or more. */
  operands: string;
  summary: string;
  options: Options;
  /** The kinds of file that its output may be without --json, where that is known before it runs. */
  writes?: readonly FileKind[];
  /** Each is the words after `tlt`, and what they do. */
  examples: [string, string][];
  run(call: Call): Outcome | Promise<Outcome>;
}

/** A table of the API's options, by their flags. */
export const byFlag = (table: Options): Options =>
  Object.fromEntries(Object.entries(table).map(([name, option]) => [flagOf(name, option), option]));

export const OUTPUT_OPTION: Options = {
  output: { alias: 'o', help: 'Write to this file, whole or not at all' },
};
export const RESULT_OPTIONS: Options = {
  ...OUTPUT_OPTION,
  json: { isSwitch: true, help: 'Give JSON, in SI units' },
};

/** One run of a command: what it was given, and where its messages go. */
export class Call {
  /** Files that were read, which the output must not replace. */
  readonly inputs = new Set<string>();

  constructor(
    readonly operands: string[],
    private readonly options: Options,
    private readonly given: ReadonlyMap<string, string[]>,
    readonly terminal: Terminal,
  ) {}

  described(option: string): Options[string] | undefined {
    return this.options[option];
  }

  has(option: string): boolean {
    return this.given.has(option);
  }

  text<Choice extends string = string>(option: string): Choice | undefined {
    return this.given.get(option)?.[0] as Choice | undefined;
  }

  all(option: string): string[] {
    return this.given.get(option) ?? [];
  }

  /** The items of an option such as `--pins in,outp,outn`. */
  list(option: string): string[] | undefined {
    const text = this.text(option);
    const items = text?.split(',').map((item) => item.trim());
    if (text !== undefined && items?.includes(''))
      fail('bad-option', { option: `--${option}`, found: text, wanted: 'a list with commas between its items' });
    return items;
  }

  /** An option's value in SI units, where its description gives a kind of number. */
  number(flag: string): number | undefined {
    return this.values({ [flag]: { ...this.options[flag], flag } })[flag] as number | undefined;
  }

  /** The options of a table that were given, as the API takes them. */
  values<Table extends Options>(table: Table): ValuesOf<Table> {
    return readOptions(table, (name, option) => {
      const flag = flagOf(name, option);
      return { text: this.text(flag), label: `--${flag}` };
    });
  }

  /** Each `name=value` of a repeatable option. */
  assignments(option: string, example: string): Record<string, string> {
    const pairs = new Map<string, string>();
    for (const text of this.all(option)) {
      const [, name, value] =
        text.match(/^\s*([\w.[\]-]+)\s*=\s*(\S.*)$/s) ??
        fail('bad-option', { option: `--${option}`, found: text, wanted: `name=value, as in ${example}` });
      if (pairs.has(name)) fail('duplicate-argument', { name }, { file: `--${option}` });
      pairs.set(name, value);
    }
    return Object.fromEntries(pairs);
  }

  /** No argument is silently ignored: any of these that was given is an error. `when` ends "... has no meaning". */
  refuse(options: string[], when: string): void {
    const option = options.find((name) => this.has(name));
    if (option) fail('conflicting-options', { option: `--${option}`, other: when });
  }

  /** Whether a path leads to an operand, or to a file that has been read so far. */
  isInput(path: string): boolean {
    const operands = this.operands.map((operand) => (operand === '-' ? STANDARD_INPUT : operand));
    return [...operands, ...this.inputs].some((input) => isSameFile(input, path));
  }

  /** A data file's bytes. */
  read(path: string): Uint8Array | string {
    this.inputs.add(path);
    return readFile(nodeHost, path, 'data');
  }
}
