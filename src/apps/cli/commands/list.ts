import { diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { type LibraryItem, type LibraryKind, listLibrary } from '../../../language/compiler/library-listing.js';
import { type Command, RESULT_OPTIONS } from '../command.js';
import { folded, indented, json } from '../text/format.js';

const HEADINGS: Record<LibraryKind, string> = {
  transformer: 'Transformers',
  cable: 'Cables',
  wire: 'Wire',
  shape: 'Core shapes',
  material: 'Materials',
};

const summaries = (items: LibraryItem[]): string => indented(items.map(({ name, summary }) => [name, summary]));
const names = (items: LibraryItem[]): string => folded(`  ${items.map(({ name }) => name).join(', ')}`);

function listing(items: LibraryItem[], text: (items: LibraryItem[]) => string): string {
  const sections = Object.entries(HEADINGS).flatMap(([kind, heading]) => {
    const ofKind = items.filter((item) => item.kind === kind);
    return ofKind.length ? [`${heading}\n${text(ofKind)}`] : [];
  });
  return sections.join('\n');
}

export const listCommand: Command = {
  name: 'list',
  operands: '[WORD...]',
  summary: "List the library's transformers, cables, wire, cores and materials",
  options: RESULT_OPTIONS,
  examples: [
    ['list transformers', 'One kind: transformers, cables, wire, cores or materials'],
    ['list cable ptfe', 'Cables with PTFE in their name or summary'],
    ['list 9:1', 'Transformers of that ratio, either way round'],
    ['list balun --json', 'With descriptions and parameters, for a script'],
  ],
  run(call) {
    const filter = call.operands.join(' ');
    const items = listLibrary(filter);
    if (!items.length) call.terminal.show([diagnostic('nothing-listed', { filter })]);
    if (call.has('json')) return { output: json(items) };
    if (filter) return { output: listing(items, summaries) };
    return { output: `${listing(items, names)}\nAdd a word for summaries, as in \`tlt list transformers\`.\n` };
  },
};
