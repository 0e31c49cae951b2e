import { fail } from '../../../base/diagnostics/diagnostic.js';
import { FREQUENCY_UNITS } from '../numbers.js';
import { placeAt, type Source } from '../place.js';
import { type Line, parseNumber } from './lines.js';
import type { Parameter } from './parameters.js';

export type Format = 'RI' | 'MA' | 'DB';

export interface Options {
  /** The frequency unit's power of ten. */
  power: number;
  parameter: Parameter;
  format: Format;
  /** One for all ports, or one for each. */
  references: Reference[];
}

const PARAMETERS: Parameter[] = ['S', 'Y', 'Z', 'G', 'H'];
const FORMATS: Format[] = ['RI', 'MA', 'DB'];
/** A number, which may follow R with no space; or any other word. */
const WORD = /\([^)]{0,80}\)|[-+.\d](?:[^\s,;=o\u03a9\u2126]|,(?=\d))*|r(?=\d)|[^\s,;=#]+/gi;

export type Reference = [resistance: number, reactance: number];

/** A reference impedance. scikit-rf writes one as (50+0j). */
export function parseReference(source: Source, text: string, offset: number): Reference {
  const [, real = text, imaginary = '0'] = /^\(?(.*[\d.])([+-].*)j\)?$/i.exec(text) ?? [];
  const [ohms, reactance] = [real, imaginary].map(parseNumber);
  if (!(ohms > 0 && Number.isFinite(ohms + reactance))) {
    fail('touchstone-reference-invalid', { text }, placeAt(source, offset, text.length));
  }
  return [ohms, reactance];
}

/** The option line. Its words come in any order, and those left out are GHz, S, MA and R 50. */
export function parseOptions(source: Source, line: Line): Options {
  const given: Partial<Omit<Options, 'references'>> = {};
  const references: Reference[] = [];
  for (const { 0: text, index } of line.text.matchAll(WORD)) {
    const word = text.toUpperCase();
    const power = FREQUENCY_UNITS.get(text.toLowerCase());
    const parameter = PARAMETERS.find((known) => known === word);
    const format = FORMATS.find((known) => known === word);
    if (power !== undefined && given.power === undefined) given.power = power;
    else if (parameter && !given.parameter) given.parameter = parameter;
    else if (format && !given.format) given.format = format;
    else if (/^[-+.\d(]/.test(word)) references.push(parseReference(source, text, line.offset + index));
    else if (!/^(?:R|OHMS?|[\u03a9\u2126])$/.test(word)) {
      fail('touchstone-option-invalid', { text }, placeAt(source, line.offset + index, text.length));
    }
  }
  const { power = 9, parameter = 'S', format = 'MA' } = given;
  return { power, parameter, format, references: references.length > 0 ? references : [[50, 0]] };
}

export const sameOptions = (first: Options, second: Options): boolean =>
  JSON.stringify(first) === JSON.stringify(second);
