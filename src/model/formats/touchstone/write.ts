import { fail } from '../../../base/diagnostics/diagnostic.js';
import { type Network, sOffset } from '../../circuit/network.js';
import type { Format } from './options.js';
import { convertFromS, renormalise } from './parameters.js';

export interface TouchstoneOptions {
  comments?: string[];
  /** 1 where all references are equal, else 2. Version 1 holds one reference, so unequal ones become 50 Ω. */
  version?: 1 | 2;
  parameter?: 'S' | 'Y' | 'Z';
  format?: Format;
}

const COMMON_REFERENCE = 50;
const PAIRS_PER_LINE = 4;
/** What stands for zero in decibels. */
const LOWEST_DB = -400;
const SPELLED: Record<string, string> = { '\u03a9': 'ohm', '\u2126': 'ohm', '\u00b5': 'u', '\u03bc': 'u', '°': 'deg' };

/** One line of printable ASCII, which is all that Touchstone allows. */
function plain(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, (character) => SPELLED[character] ?? '?')
    .trim();
}

/** Readers take a comment that starts with "Port" or "Gamma" for data, so a dash goes before those. */
const comment = (text: string): string => `! ${plain(text).replace(/^(?=port|gamma)/i, '- ')}`.trimEnd();

function pair(re: number, im: number, format: Format): string {
  if (format === 'RI') return `${re} ${im}`;
  const magnitude = Math.hypot(re, im);
  const level = format === 'MA' ? magnitude : Math.max(LOWEST_DB, 20 * Math.log10(magnitude));
  return `${level} ${(Math.atan2(im, re) * 180) / Math.PI}`;
}

/** A two-port takes one line, as 11, 21, 12, 22. Any other matrix starts a line for each row. */
function pointLines(network: Network, point: number, format: Format): string {
  const entry = (row: number, column: number): string => {
    const at = sOffset(network, point, row, column);
    const [re, im] = [network.s[at], network.s[at + 1]];
    if (!Number.isFinite(re + im)) {
      fail('network-not-convertible', { parameter: 'S', frequency: network.frequencies[point] });
    }
    return pair(re, im, format);
  };
  if (network.ports.length === 2) return [entry(0, 0), entry(1, 0), entry(0, 1), entry(1, 1)].join(' ');
  const lines = network.ports.flatMap((_, row) => {
    const pairs = network.ports.map((_name, column) => entry(row, column));
    const count = Math.ceil(pairs.length / PAIRS_PER_LINE);
    return Array.from({ length: count }, () => pairs.splice(0, PAIRS_PER_LINE).join(' '));
  });
  return lines.join('\n  ');
}

/** Touchstone needs rising frequencies: a reader takes a fall for the start of noise data. */
function risingPoints({ frequencies }: Network): number[] {
  const sorted = frequencies.map((_, point) => point).sort((a, b) => frequencies[a] - frequencies[b]);
  return sorted.filter((point, at) => at === 0 || frequencies[point] !== frequencies[sorted[at - 1]]);
}

function keywordLines({ ports, references }: Network, count: number): string[] {
  return [
    `[Number of Ports] ${ports.length}`,
    ...(ports.length === 2 ? ['[Two-Port Data Order] 21_12'] : []),
    `[Number of Frequencies] ${count}`,
    // scikit-rf 0.15 finds a lone reference only on a line of its own.
    `[Reference]${ports.length === 1 ? '\n' : ' '}${references.join(' ')}`,
    '[Network Data]',
  ];
}

/** The text of a Touchstone file, with every digit of each number. */
export function writeTouchstone(network: Network, options: TouchstoneOptions = {}): string {
  const uniform = network.references.every((ohms) => ohms === network.references[0]);
  const { comments = [], version = uniform ? 1 : 2, parameter = 'S', format = 'RI' } = options;
  const renormalised = version === 1 && !uniform;
  const converted = renormalised || parameter !== 'S';
  if (converted && network.unmeasured?.length) fail('network-incomplete', undefined);
  const written = converted ? { ...network, s: network.s.slice() } : network;
  if (renormalised) renormalise(written, COMMON_REFERENCE);
  if (parameter !== 'S') convertFromS(written, parameter, version);

  const points = risingPoints(written);
  const notes = renormalised ? [`Renormalised to ${COMMON_REFERENCE} ohm from ${network.references.join(', ')}`] : [];
  return [
    ...[...comments, ...notes].map(comment),
    ...(version === 2 ? ['[Version] 2.0'] : []),
    `# Hz ${parameter} ${format} R ${written.references[0]}`,
    ...(version === 2 ? keywordLines(written, points.length) : []),
    ...written.ports.map((name, port) => `! Port[${port + 1}] = ${plain(name)}`),
    ...points.map((point) => `${written.frequencies[point]} ${pointLines(written, point, format)}`),
    ...(version === 2 ? ['[End]'] : []),
    '',
  ].join('\n');
}
