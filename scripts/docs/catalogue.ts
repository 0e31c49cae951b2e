import { check } from '../../src/analysis/checks/check.js';
import { compile } from '../../src/analysis/checks/compile.js';
import { describeBand, engineering } from '../../src/base/diagnostics/engineering.js';
import { type LibraryItem, type LibraryKind, listLibrary } from '../../src/language/compiler/library-listing.js';
import { REFRESH } from './pages.js';
import { markdownTable } from './table.js';

export const CATALOGUE = 'docs/reference/catalogue.md';

const PARTS: [LibraryKind, string][] = [
  ['cable', 'Cables'],
  ['wire', 'Wire'],
  ['board', 'Boards'],
  ['shape', 'Core shapes'],
  ['material', 'Materials'],
];

const code = (text: string): string => `\`${text}\``;
const escaped = (text: string): string => text.replace(/[|*<]/g, '\\$&');

function transformerSection({ name, summary, description, parameters, file }: LibraryItem): string[] {
  const transformer = compile({ library: name });
  const ports = transformer.ports.map(
    ({ name: port, plus, minus, z, mode }) => `${code(port)} (${plus}, ${minus}), ${engineering(z, 'ohm')}, ${mode}`,
  );
  const defaults = parameters.map((parameter, index) => {
    const { text, value, unit } = transformer.parameters[index];
    const isWorkedOut = value !== undefined && /[(*/]/.test(parameter.default ?? '');
    const result = isWorkedOut ? `, which is ${unit ? engineering(value, unit, 3) : text}` : '';
    return `${code(`${parameter.name} = ${parameter.default}`)}${result}`;
  });
  const facts = [
    `- Pins: ${code(transformer.pins.join(' '))}`,
    `- Ports: ${ports.join('; ')}`,
    `- Parameters: ${defaults.join('; ')}`,
    `- Source: [${file}](../../${file})`,
  ];
  const requirements = check(transformer).requirements.map(({ text, band, worstText }) => [
    code(text),
    describeBand(band),
    worstText,
  ]);
  return [
    `### ${name}`,
    escaped(`${summary} ${description}`),
    facts.join('\n'),
    markdownTable(['Requirement', 'Band', 'Worst, as predicted'], requirements),
  ];
}

function partsSection([kind, heading]: [LibraryKind, string]): string[] {
  const rows = listLibrary(kind).map(({ name, summary, description }) => [
    code(name),
    escaped(summary),
    escaped(description),
  ]);
  return [`## ${heading}`, markdownTable(['Name', 'What it is', 'Where its figures come from'], rows)];
}

/** The page that describes everything in models/. */
export function catalogueText(): string {
  const transformers = listLibrary('transformer');
  const overview = transformers.map(({ name, summary }) => [
    `[${name}](#${name.toLowerCase()})`,
    escaped(summary),
    describeBand(compile({ library: name }).band),
  ]);
  const blocks = [
    `<!-- Generated from models/. Change those files, and run: ${REFRESH} catalogue -->`,
    '# Catalogue',
    "Every name here can be used with no import. [The library](library.md) says how to use and change them. A transformer's figures are what `tlt check NAME` predicts from its defaults, for small signals into matched loads; they are not measurements.",
    '## Transformers',
    markdownTable(['Name', 'What it is', 'Band'], overview),
    ...transformers.flatMap(transformerSection),
    ...PARTS.flatMap(partsSection),
  ];
  return `${blocks.join('\n\n')}\n`;
}
