// A reference page's table of options, from the descriptions that also make the flags and the playground's fields.
import { RESULT_OPTIONS } from '../../src/apps/cli/command.js';
import { COMMANDS } from '../../src/apps/cli/commands/index.js';
import { DESIGN_OPTIONS } from '../../src/apps/cli/options/design.js';
import { describeDefault, describeRange } from '../../src/language/compiler/options.js';
import { markdownTable } from './table.js';

const MARKED_TABLE = /^(<!-- Generated: the options of (\w+) -->\n)(?:\|.*\n)*/gm;
/** docs/reference/commands.md has these. */
const SHARED = Object.values({ ...DESIGN_OPTIONS, ...RESULT_OPTIONS });

function optionTable(command: string): string {
  const { options } = COMMANDS.find(({ name }) => name === command) ?? {};
  if (!options) throw new Error(`there is no command ${command}`);
  const rows = Object.entries(options)
    .filter(([, option]) => !SHARED.includes(option))
    .map(([flag, option]) => [
      `\`--${flag}\``,
      option.help.replace(/--[a-z-]+(?: \w+=[\w@%]+)?/g, '`$&`'),
      describeDefault(option),
      option.choices?.map((choice) => `\`${choice}\``).join(', ') ?? describeRange(option),
    ]);
  return markdownTable(['Option', 'Meaning', 'Default', 'Range'], rows);
}

export const withOptionTables = (page: string): string =>
  page.replace(MARKED_TABLE, (_, mark: string, command: string) => `${mark}${optionTable(command)}\n`);
