// Quantities as people type them into a flag or a field. `label` names the text in messages.

import { fail, TltError } from '../../base/diagnostics/diagnostic.js';
import { listed } from '../../base/diagnostics/phrases.js';
import { decodeText } from '../../model/formats/text.js';
import type { Band } from '../../model/physics/core.js';
import { checkedQuantity } from './arguments.js';
import { amateurBand, bandBetween } from './bands.js';
import { KINDS, type Kind } from './dimension.js';
import { type Reading, readLiteral, splitLiteral } from './literals.js';
import { Program } from './program.js';
import { quantity } from './value.js';

/** In SI units: a number and its unit, as in `1,5 kW` or `10 minutes`, or any expression of the language. */
export function readQuantity(text: string, kind: Kind, label: string, reading: Reading = {}): number {
  const { noun, usual } = KINDS[kind];
  const value = readLiteral(text, kind, reading);
  if (value !== undefined)
    return reading.isSigned ? value : checkedQuantity(quantity(value, kind), [kind, 'positive'], label);
  try {
    return new Program({ text: '' }).quantity(text, kind, label);
  } catch (thrown) {
    // The language's messages suit a faulty expression, but not a stray word, another kind of unit or a bare temperature.
    const code = thrown instanceof TltError && thrown.diagnostics[0].code;
    if (/\d/.test(text) && code !== 'wrong-unit' && kind !== 'temperature') throw thrown;
    return fail('bad-option', {
      option: label,
      found: text,
      wanted: usual.length ? `${noun} in ${listed(usual, 'or')}` : noun,
    });
  }
}

/** As in `20%`, `±20%` or `0.2`. A bare 20 is refused, and never taken for 20 %, unless `bare` says so. */
export function readShare(text: string, label: string, { bare = '', most = 1 } = {}): number {
  const share = readLiteral(text.replace(/^\s*(?:±|\+\/?-)/, ''), 'number', { bare });
  if (share !== undefined && share >= 0 && share <= most) return share;
  const wanted = Number.isFinite(most) ? `a share up to ${100 * most}%, as in 20% or 0.2` : 'a percentage such as 5%';
  return fail('bad-option', { option: label, found: text, wanted });
}

/** Reads `1.8MHz:30MHz`, `1.8-30MHz`, `40m`, `80 to 10 m` or `160m:54MHz`. An end without a unit has the other's. */
export function readBand(text: string, label = '--band', bare = ''): Band {
  const plain = decodeText(text, label);
  const separator = /:|to(?![a-z])/i;
  const ends = plain.split(separator.test(plain) ? separator : /(?<!\de)-/i);
  const literals = ends.map(splitLiteral);
  // In 2-70cm the first band is in metres.
  const shared = literals.find((end) => end?.unit)?.unit.replace(/^cm$/, 'm') ?? bare;
  const named = literals.map((end) => end && amateurBand(end.value, end.unit || shared, label));
  if (ends.length !== 2 && !(ends.length === 1 && named[0])) {
    const wanted = 'two frequencies, as in 1.8MHz:30MHz, or amateur bands, as in 160m:10m or 40m';
    fail('bad-option', { option: label, found: text, wanted });
  }
  return bandBetween(named, (end) => readQuantity(ends[end], 'frequency', label, { bare: shared }));
}
