import { Complex } from 'complex.js';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import { placeAt, type Source } from '../place.js';
import type { Header } from './header.js';
import { parseNumber } from './lines.js';
import type { ComplexReferences, Waves } from './parameters.js';

/** A reference that is off by this share moves S by half as much. */
const TOLERANCE = 1e-3;

/** The numbers from an offset to the end of its comment, and in the comments of bare numbers that follow. */
function numbersFrom(text: string, offset: number, most: number): number[] {
  const numbers: number[] = [];
  for (let start = offset; numbers.length <= most; ) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const line = text
      .slice(start, end)
      .trim()
      .split(/\s+/, most + 1)
      .map(parseNumber);
    if (line.some(Number.isNaN)) break;
    for (const number of line) numbers.push(number);
    if (text[end + 1] !== '!') break;
    start = end + 2;
  }
  return numbers;
}

/** As scikit-rf states it; else its own default in its files, and HFSS's in any other. */
function wavesOf({ text }: Source, { firstData }: Header, usual: Waves): Waves {
  const comments = text.slice(0, firstData.offset);
  const stated = /S-parameter uses the (power|pseudo|traveling) definition/i.exec(comments)?.[1].toLowerCase();
  return (stated as Waves | undefined) ?? (/created with (?:skrf|scikit-rf)/i.test(comments) ? 'power' : usual);
}

/**
 * HFSS and scikit-rf state the true references in a "! Port Impedance" comment after each frequency,
 * as a complex number for each port or as a matrix of them.
 */
function commented(source: Source, ports: number): { listed: number[]; offset: number; isCoupled: boolean } {
  const found = { listed: [] as number[], offset: 0, isCoupled: false };
  for (const match of source.text.matchAll(/^! ?port impedance/gim)) {
    const numbers = numbersFrom(source.text, match.index + match[0].length, 2 * ports ** 2);
    if (numbers.length !== 2 * ports && numbers.length !== 2 * ports ** 2) continue;
    const stride = numbers.length === 2 * ports ? 2 : 2 * (ports + 1);
    found.offset ||= match.index;
    found.isCoupled ||= numbers.some((ohms, at) => at % stride > 1 && Math.abs(ohms) > TOLERANCE * numbers[0]);
    for (let port = 0; port < ports; port++) found.listed.push(numbers[port * stride], numbers[port * stride + 1]);
  }
  return found;
}

/** What the data is referred to: a resistance for each port, or else complex or changing impedances. Comments overrule the option line. */
export function trueReferences(
  source: Source,
  header: Header,
  points: number,
): { steady: number[] } | (ComplexReferences & { offset: number }) {
  const { references, reactances } = header;
  const ports = references.length;
  const { listed, offset, isCoupled } = commented(source, header.options.parameter === 'S' ? ports : 0);
  if (!listed.length) {
    if (!reactances.some(Boolean)) return { steady: references };
    const impedanceAt = (_: number, port: number): Complex => new Complex(references[port], reactances[port]);
    return { impedanceAt, waves: wavesOf(source, header, 'power'), offset: header.optionLine.offset };
  }
  const steady = references.map((ohms, port) =>
    Math.abs(listed[2 * port] - ohms) < 1e-6 * ohms ? ohms : listed[2 * port],
  );
  const isSteady = listed.every((ohms, at) => {
    const first = steady[(at >> 1) % ports];
    return at % 2 === 1 || Math.hypot(ohms - first, listed[at + 1]) < TOLERANCE * first;
  });
  const refuse = (problem: 'kind' | 'coupled' | 'count' | 'passive'): never =>
    fail('touchstone-not-renormalised', { problem }, placeAt(source, offset));
  if (listed.some((ohms, at) => !Number.isFinite(ohms) || (at % 2 === 0 && ohms <= 0))) refuse('passive');
  if (isSteady) return header.modes && String(steady) !== String(references) ? refuse('kind') : { steady };
  if (isCoupled) refuse('coupled');
  if (listed.length !== 2 * ports * points) refuse('count');
  const impedanceAt = (point: number, port: number): Complex =>
    new Complex(listed[2 * (point * ports + port)], listed[2 * (point * ports + port) + 1]);
  return { impedanceAt, waves: wavesOf(source, header, 'traveling'), offset };
}
