import { diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { placesOfImport } from '../../../language/compiler/host.js';
import { listLibrary } from '../../../language/compiler/library-listing.js';
import { type ListedDefinition, listFile } from '../../../language/editor/listing.js';
import { wrapped } from '../../report/wording.js';
import { type Command, RESULT_OPTIONS } from '../command.js';
import { isFile } from '../files/destination.js';
import { nodeHost } from '../files/node-host.js';
import { sourceOf } from '../options/design.js';
import { folded, indented, json } from '../text/format.js';

const COMMENT_WIDTH = 110;

const HEADINGS: Record<ListedDefinition['kind'], string> = {
  transformer: 'Transformers',
  cable: 'Cables',
  wire: 'Wire',
  board: 'Boards',
  shape: 'Core shapes',
  material: 'Materials',
  function: 'Functions',
  value: 'Other values',
};

const summaries = (items: ListedDefinition[]): string => indented(items.map(({ name, summary }) => [name, summary]));
const names = (items: ListedDefinition[]): string => folded(`  ${items.map(({ name }) => name).join(', ')}`);

/** Each with its parameters, and under that its comment. */
const inFull = (items: ListedDefinition[]): string =>
  items
    .map(({ name, kind, parameters, summary, description }) => {
      const written = parameters.map((one) => (one.default ? `${one.name} = ${one.default}` : one.name));
      const header = written.length || kind === 'function' ? `${name}(${written.join(', ')})` : name;
      const words = `${summary} ${description}`.split(/\s+/).filter(Boolean);
      const comment = words.length ? wrapped(words, ({ length }) => length <= COMMENT_WIDTH, '') : [];
      return folded(`  ${header}`) + comment.map((line) => `      ${line}\n`).join('');
    })
    .join('');

/** A word such as `RG-58A/U` is no file, nor is a plain one that a file happens to be called. */
const namesFile = (operand: string): boolean =>
  operand === '-' || /\.tlt$/i.test(operand) || (/[\\/.]/.test(operand) && isFile(operand));

/** A file may be in a package, as an import's is. */
function definitionsIn(operand: string, filter: string): ListedDefinition[] {
  const found = isFile(operand) ? operand : [...placesOfImport(nodeHost, operand, 'design.tlt')].find(isFile);
  const source = sourceOf(operand === '-' ? operand : (found ?? operand));
  return 'library' in source ? [] : listFile(source, { host: nodeHost, filter });
}

function listing(items: ListedDefinition[], text: (items: ListedDefinition[]) => string): string {
  const sections = Object.entries(HEADINGS).flatMap(([kind, heading]) => {
    const ofKind = items.filter((item) => item.kind === kind);
    return ofKind.length ? [`${heading}\n${text(ofKind)}`] : [];
  });
  return sections.join('\n');
}

export const listCommand: Command = {
  name: 'list',
  operands: '[WORD...]',
  summary: "List the library's transformers, cables, wire, cores and materials, or a file's",
  options: RESULT_OPTIONS,
  examples: [
    ['list transformers', 'One kind: transformers, cables, wire, cores or materials'],
    ['list cable ptfe', 'Cables with PTFE in their name or summary'],
    ['list 9:1', 'Transformers of that ratio, either way round'],
    ['list balun.tlt', "That file's definitions, with their parameters and comments"],
    ['list balun --json', 'With descriptions and parameters, for a script'],
  ],
  run(call) {
    const files = call.operands.filter(namesFile);
    const filter = call.operands.filter((operand) => !namesFile(operand)).join(' ');
    const items = files.length ? files.flatMap((file) => definitionsIn(file, filter)) : listLibrary(filter);
    if (files.length) {
      for (const { file } of items) call.inputs.add(file);
      if (!items.length) call.terminal.show([diagnostic('nothing-defined', { files, filter })]);
      return { output: call.has('json') ? json(items) : listing(items, inFull) };
    }
    if (!items.length) call.terminal.show([diagnostic('nothing-listed', { filter })]);
    if (call.has('json')) return { output: json(items) };
    if (filter) return { output: listing(items, summaries) };
    return { output: `${listing(items, names)}\nAdd a word for summaries, as in \`tlt list transformers\`.\n` };
  },
};
