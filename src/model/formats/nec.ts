// NEC-2's cards for a two-port between two segments of an antenna model.

import { fail } from '../../base/diagnostics/diagnostic.js';
import { checkWhole } from '../../base/diagnostics/whole-number.js';
import { type Network, sAt } from '../circuit/network.js';
import { convertFromS } from './touchstone/parameters.js';

/** A wire's tag, and a segment of it counted from 1. With tag 0 the segment is counted through the whole model. */
export type NecSegment = [tag: number, segment: number];

export interface NecOptions {
  /** Where each port goes; by default the first segments of wires 1 and 2. */
  segments?: [NecSegment, NecSegment];
}

/** NEC-2's fields are five columns wide. */
const MOST_NUMBER = 99_999;
/** NEC-2's Fortran reads no more of a card, and says nothing of what it drops. */
const COLUMNS = 80;
/** In admittance times the ports' impedances, which is about the error in S: what is aimed for, and what will do. */
const ERROR = { aim: 1e-6, most: 1e-4 };

/** The shorter of the two ways to write a number to so many decimal places. */
function spelled(value: number, places: number): string {
  const steps = Math.round(value * 10 ** places);
  const rounded = Number(`${BigInt(steps)}e${-places}`);
  const [scientific, plain] = [rounded.toExponential().replace('e+', 'e'), String(rounded).replace(/^(-?)0\./, '$1.')];
  return (plain.length <= scientific.length ? plain : scientific).toUpperCase();
}

/**
 * A good transformer's admittances are large and nearly cancel, so each needs the same error and not the same digits.
 * Networks on the same segments are in parallel, so where one card has too few columns, another carries the remainder.
 */
function networkCards(start: string, siemens: number[], ohms: number[]): string[] {
  for (let error = ERROR.aim; ; error *= 2) {
    const numbers = siemens.map((part, at) => spelled(part, Math.ceil(Math.log10(ohms[at] / (2 * error)))));
    const card = [start, ...numbers].join(' ');
    if (card.length > COLUMNS) continue;
    const left = siemens.map((part, at) => part - Number(numbers[at]));
    const isEnough = left.every((part, at) => Math.abs(part) * ohms[at] <= ERROR.most);
    return isEnough ? [card] : [card, ...networkCards(start, left, ohms)];
  }
}

/** For each frequency an FR card, an NT card with the admittances in siemens, and an XQ card that runs the model. */
export function writeNec(network: Network, options: NecOptions = {}): string {
  const { ports, frequencies, references } = network;
  const [first, second]: NecSegment[] = options.segments ?? [
    [1, 1],
    [2, 1],
  ];
  for (const [tag, segment] of [first, second]) {
    checkWhole("a wire's tag", tag, 0, MOST_NUMBER);
    checkWhole('a segment', segment, 1, MOST_NUMBER);
  }
  if (String(first) === String(second)) fail('duplicate-argument', { name: `the segment ${first.join(':')}` });
  if (ports.length !== 2) fail('nec-ports', { ports });
  if (network.unmeasured?.length) fail('network-incomplete', undefined);
  const admittances = { ...network, s: network.s.slice() };
  convertFromS(admittances, 'Y', 2);
  const ohms = [references[0], Math.sqrt(references[0] * references[1]), references[1]].flatMap((each) => [each, each]);
  const cards = frequencies.map((frequency, point) => {
    const [y11, y12, y21, y22] = [0, 1, 2, 3].map((entry) => sAt(admittances, point, entry >> 1, entry & 1));
    const siemens = [y11, y12.add(y21).div(2), y22].flatMap(({ re, im }) => [re, im]);
    const megahertz = Number((frequency / 1e6).toPrecision(10));
    return [
      `FR 0 1 0 0 ${megahertz} 0`,
      ...networkCards(['NT', ...first, ...second].join(' '), siemens, ohms),
      'XQ 0\n',
    ].join('\n');
  });
  return cards.join('');
}
