import { type Diagnostic, diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import { limitFrequencies } from '../numbers.js';
import type { Source } from '../place.js';
import { type Line, lineAfter, NumberReader, nextLine, placeOfLine } from './lines.js';
import { type Mode, modesOf } from './mixed-mode.js';
import { type Options, parseOptions, parseReference, type Reference, sameOptions } from './options.js';

const MOST_PORTS = 128;

export type MatrixFormat = 'full' | 'lower' | 'upper';

export interface Header {
  version: 1 | 2;
  options: Options;
  optionLine: Line;
  /** Ω: each single-ended port's, and any imaginary part of it. */
  references: number[];
  reactances: number[];
  /** In a mixed-mode file, what each row and column stands for. */
  modes: Mode[] | undefined;
  matrix: MatrixFormat;
  /** Whether N21 comes before N12, as it does in most two-port files. */
  byColumns: boolean;
  declared: { count: number; line: Line } | undefined;
  firstData: Line;
  diagnostics: Diagnostic[];
}

interface Keyword {
  name: string;
  argument: string;
  line: Line;
}

const SETTINGS = [
  'version',
  'numberofports',
  'twoportdataorder',
  'numberoffrequencies',
  'numberofnoisefrequencies',
  'reference',
  'matrixformat',
  'mixedmodeorder',
  'networkdata',
];

/** A keyword line, with the name in lower case and without its spaces, hyphens or underscores. */
export function keywordOf(line: Line): Keyword | undefined {
  if (line.text[0] !== '[') return undefined;
  const close = line.text.indexOf(']');
  const name = line.text.slice(1, Math.max(close, 0)).replace(/[-_\s]/g, '');
  return {
    name: name.toLowerCase(),
    argument: line.text
      .slice(close + 1)
      .replace(/[,;]/g, ' ')
      .trim(),
    line,
  };
}

function argumentOf(source: Source, keyword: Keyword | undefined, form: RegExp, expected: string): string | undefined {
  if (keyword && !form.test(keyword.argument)) {
    const written = keyword.line.text.slice(0, keyword.line.text.indexOf(']') + 1);
    fail('touchstone-keyword-invalid', { keyword: written, expected }, placeOfLine(source, keyword.line));
  }
  return keyword?.argument.toLowerCase();
}

function countOf(source: Source, keyword: Keyword | undefined): number | undefined {
  return keyword && Number(argumentOf(source, keyword, /^0*[1-9]\d*$/, 'a whole number above 0'));
}

function referencesIn(source: Source, { text, offset }: Line): Reference[] {
  const start = text.indexOf(']') + 1;
  const words = [...text.slice(start).matchAll(/(?:[^\s,;]|,(?=\d))+/g)];
  return words.map((word) => parseReference(source, word[0], offset + start + word.index));
}

interface Preamble {
  keywords: Map<string, Keyword>;
  options: Options;
  optionLine: Line;
  /** The values of [Reference], which may run over several lines. */
  listed: Reference[];
  firstData: Line;
  diagnostics: Diagnostic[];
}

function readPreamble(source: Source): Preamble {
  const keywords = new Map<string, Keyword>();
  const diagnostics: Diagnostic[] = [];
  let chosen: { options: Options; optionLine: Line } | undefined;
  let listed: Reference[] = [];
  let previous: string | undefined;
  for (let line = nextLine(source, 0); line; line = lineAfter(source, line)) {
    const keyword = keywordOf(line);
    if (previous === 'begininformation' && keyword?.name !== 'endinformation') continue;
    if (keyword) {
      const { name } = keyword;
      previous = name;
      if (name === 'begininformation' || name === 'endinformation') continue;
      if (name === 'end' || name === 'noisedata') break;
      if (!SETTINGS.includes(name)) fail('touchstone-keyword-unknown', { text: line.text }, placeOfLine(source, line));
      if (keywords.has(name)) fail('touchstone-line-misplaced', undefined, placeOfLine(source, line));
      keywords.set(name, keyword);
      if (name === 'reference') listed = referencesIn(source, line);
    } else if (line.text[0] === '#') {
      if (!chosen) chosen = { options: parseOptions(source, line), optionLine: line };
      else if (diagnostics.length === 0 && line.text !== chosen.optionLine.text) {
        diagnostics.push(diagnostic('touchstone-options-ignored', undefined, placeOfLine(source, line)));
      }
    } else if (previous === 'reference' && listed.length < (declaredPorts(source, keywords) ?? 0)) {
      listed = listed.concat(referencesIn(source, line));
    } else if (previous === 'mixedmodeorder' && /^[sdc]/i.test(line.text)) {
      (keywords.get(previous) as Keyword).argument += ` ${line.text.replace(/[,;]/g, ' ')}`;
    } else {
      if (!chosen) fail('touchstone-options-missing', undefined, placeOfLine(source, line));
      return { ...chosen, keywords, listed, firstData: line, diagnostics };
    }
  }
  return fail('file-empty', undefined, { file: source.file });
}

function declaredPorts(source: Source, keywords: Map<string, Keyword>): number | undefined {
  const named = /\.[syzgh]([1-9]\d*)p$/i.exec(source.file)?.[1];
  const ports = countOf(source, keywords.get('numberofports')) ?? (named ? Number(named) : undefined);
  if (ports && ports > MOST_PORTS)
    fail('limit-exceeded', { what: 'the number of ports', limit: `${MOST_PORTS}` }, { file: source.file });
  return ports;
}

export const entriesIn = (matrix: MatrixFormat, ports: number): number =>
  matrix === 'full' ? ports ** 2 : (ports * (ports + 1)) / 2;

/** Values come in pairs, so only a line that starts with a frequency holds an odd count of numbers. */
function portsInData(source: Source, first: Line, matrix: MatrixFormat): number {
  const reader = new NumberReader(source, first);
  let found = reader.numbers(first, reader.words(first)).length;
  for (let line = lineAfter(source, first); line && !'[#'.includes(line.text[0]); line = lineAfter(source, line)) {
    const count = reader.words(line).length;
    if (count % 2 === 1 || found > 2 * MOST_PORTS ** 2) break;
    found += count;
  }
  for (let ports = 1; ports <= MOST_PORTS; ports++) if (1 + 2 * entriesIn(matrix, ports) === found) return ports;
  return fail('touchstone-ports-unknown', { found }, placeOfLine(source, first));
}

function referencesOf(source: Source, { keywords, listed, options, optionLine }: Preamble, ports: number): Reference[] {
  const keyword = keywords.get('reference');
  const given = keyword ? listed : options.references;
  if (!keyword && given.length === 1) return Array.from({ length: ports }, () => given[0]);
  if (given.length !== ports) {
    const place = placeOfLine(source, keyword?.line ?? optionLine);
    fail('touchstone-reference-count', { found: given.length, ports }, place);
  }
  return given;
}

/** An option line among the data may repeat the first, but a different one means that two files were joined. */
export function checkRepeatedOptions(source: Source, line: Line, { options }: Header): void {
  if (!sameOptions(parseOptions(source, line), options)) {
    fail('touchstone-options-changed', undefined, placeOfLine(source, line));
  }
}

/** Reads everything above the first frequency. */
export function readHeader(source: Source): Header {
  const preamble = readPreamble(source);
  const { keywords, options, optionLine, firstData, diagnostics } = preamble;
  const atOptions = placeOfLine(source, optionLine);
  const stated = argumentOf(source, keywords.get('version'), /^[12](?:[. ][01])?$/, '2.0 or 2.1');
  if (!stated && keywords.size > 0 && options.parameter !== 'S') {
    fail('touchstone-version-missing', undefined, atOptions);
  }
  const version = stated?.[0] === '2' ? 2 : 1;
  const shape = argumentOf(source, keywords.get('matrixformat'), /^(?:full|lower|upper)$/i, 'Full, Lower or Upper');
  const matrix = shape === 'lower' || shape === 'upper' ? shape : 'full';
  argumentOf(source, keywords.get('networkdata'), /^$/, 'a new line');

  const ports = declaredPorts(source, keywords) ?? portsInData(source, firstData, matrix);
  if (ports !== 2 && 'GH'.includes(options.parameter)) fail('touchstone-hybrid-ports', { ports }, atOptions);
  const order = argumentOf(source, keywords.get('twoportdataorder'), /^(?:12_21|21_12)$/, '12_21 or 21_12');
  if (version === 2 && ports === 2 && matrix === 'full' && !order) {
    diagnostics.push(diagnostic('touchstone-order-assumed', undefined, placeOfLine(source, firstData)));
  }
  const counted = keywords.get('numberoffrequencies');
  const declared = counted && { count: countOf(source, counted) ?? 0, line: counted.line };
  limitFrequencies(declared?.count ?? 0, source.file);

  const impedances = referencesOf(source, preamble, ports);
  const [references, reactances] = [0, 1].map((part) => impedances.map((impedance) => impedance[part]));
  const mixed = keywords.get('mixedmodeorder');
  const modes = mixed && modesOf(mixed.argument, references, placeOfLine(source, mixed.line));
  const byColumns = ports === 2 && order !== '12_21';
  return {
    version,
    options,
    optionLine,
    references,
    reactances,
    modes,
    matrix,
    byColumns,
    declared,
    firstData,
    diagnostics,
  };
}
