import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { FOOT } from '../../model/physics/constants.js';
import { ZERO_CELSIUS } from '../../model/physics/heating.js';
import { type Dimension, KINDS, type Kind, sameDimension } from './dimension.js';

export interface Unit {
  /** The unit is `factor` × 10^`exponent` in SI. The two stay apart so that `60 cm` is exactly the number 0.6. */
  factor: number;
  exponent: number;
  dimension: Dimension;
  /** In SI, for a scale whose zero is not SI's. */
  zero?: number;
}

const PREFIXES: Record<string, number> = {
  f: -15,
  p: -12,
  n: -9,
  u: -6,
  m: -3,
  c: -2,
  k: 3,
  M: 6,
  meg: 6,
  G: 9,
  T: 12,
};

/** Each symbol takes the prefixes that someone could mean, which is what lets `mhz` and `PF` be forgiven. */
const SYMBOLS: [symbol: string, kind: Kind, prefixes: string, factor?: number][] = [
  ['Hz', 'frequency', 'k M meg G T'],
  ['ohm', 'resistance', 'p n u m k M meg G T'],
  ['ohms', 'resistance', 'p n u m k M meg G T'],
  ['H', 'inductance', 'f p n u m k'],
  ['F', 'capacitance', 'f p n u m k'],
  ['S', 'conductance', 'f p n u m k M meg'],
  ['s', 'time', 'f p n u m k'],
  ['m', 'length', 'p n u m c k'],
  ['W', 'power', 'p n u m k M meg'],
  ['V', 'voltage', 'p n u m k M meg'],
  ['A', 'current', 'u m k'],
  ['T', 'fluxDensity', 'p n u m'],
  ['in', 'length', '', 0.0254],
  ['ft', 'length', '', FOOT],
  ['mil', 'length', '', 0.0254e-3],
  ['min', 'time', '', 60],
  ['hr', 'time', '', 3600],
  ['dB', 'level', ''],
  ['deg', 'angle', ''],
  ['K', 'temperature', ''],
];

/** Units in words, in the singular. */
const WORDS = new Map(
  Object.entries({
    Hz: 'hertz',
    ohm: 'ohm',
    H: 'henry henrie',
    F: 'farad',
    s: 'second sec',
    min: 'minute min',
    hr: 'hour hr',
    m: 'metre meter',
    in: 'inch inche',
    ft: 'foot feet',
    W: 'watt',
    V: 'volt',
    A: 'ampere amp',
    deg: 'degree',
    K: 'kelvin degk',
    C: 'celsiu degc degreesc',
    '%': 'percent',
  }).flatMap(([symbol, words]) => words.split(' ').map((word) => [word, symbol])),
);
const PREFIX_WORDS = { pico: 'p', nano: 'n', micro: 'u', milli: 'm', centi: 'c', kilo: 'k', mega: 'M', giga: 'G' };
const IN_WORDS = new RegExp(`^(${Object.keys(PREFIX_WORDS).join('|')})?(.*?)s?$`);

const PLAIN: Unit = { factor: 1, exponent: 0, dimension: KINDS.number.dimension };
const UNITS = new Map<string, Unit>([
  ['%', { ...PLAIN, exponent: -2 }],
  ['k', { ...PLAIN, exponent: 3 }],
  ['meg', { ...PLAIN, exponent: 6 }],
  ...SYMBOLS.flatMap(([symbol, kind, prefixes, factor = 1]) =>
    ['', ...prefixes.split(' ')].map((prefix): [string, Unit] => [
      prefix + symbol,
      { factor, exponent: PREFIXES[prefix] ?? 0, dimension: KINDS[kind].dimension },
    ]),
  ),
  ['C', { ...PLAIN, dimension: KINDS.temperature.dimension, zero: ZERO_CELSIUS }],
]);

const inAnyCase = (text: string): string[] =>
  [...UNITS.keys()].filter((known) => known.toLowerCase() === text.toLowerCase());

function fromWords(text: string): string[] {
  const [, prefix, word] = text.toLowerCase().match(IN_WORDS) ?? [];
  const symbol = `${PREFIX_WORDS[prefix as keyof typeof PREFIX_WORDS] ?? ''}${WORDS.get(word)}`;
  return UNITS.has(symbol) ? [symbol] : [];
}

/** The spellings that `text` could stand for: one where it is clear, none where it is no unit. */
function readings(text: string): string[] {
  // A Greek capital mu is a micro sign put into capitals, or an M from a Greek keyboard.
  if (text.startsWith('\u039c'))
    return ['u', 'M'].flatMap((prefix) => readings(prefix + text.slice(1)).filter((unit) => unit[0] === prefix));
  const ascii = text
    .replace(/[\u00b5\u03bc]/, 'u')
    .replace(/[\u03a9\u2126\u03c9]/, 'ohm')
    .replace('\u00b0', 'deg');
  if (UNITS.has(ascii)) return [ascii];
  const alike = inAnyCase(ascii);
  if (!alike.length) return fromWords(ascii);
  // In `mOhm` the first letter's case was chosen; in `MOHM` it may be the caps lock's.
  const samePrefix = alike.filter((known) => known[0] === ascii[0]);
  return alike.length > 1 && samePrefix.length === 1 && ascii !== ascii.toUpperCase() ? samePrefix : alike;
}

export const isUnit = (text: string): boolean => readings(text).length > 0;

export function resolveUnit(text: string, at: Location): Unit {
  const found = readings(text);
  if (found.length > 1) fail('ambiguous-unit', { unit: text, readings: found }, at);
  return UNITS.get(found[0]) ?? fail('unknown-unit', { unit: text, suggestion: nearest(text, UNITS.keys()) }, at);
}

/** Where the kind is known it settles the case, so that `2H` can be two hours. But the M of `Ms` is never milli. */
export function unitOfKind(text: string, kind: Kind): Unit | undefined {
  const ofKind = (units: (Unit | undefined)[]): (Unit | undefined)[] =>
    units.filter((unit) => unit && sameDimension(unit.dimension, KINDS[kind].dimension));
  if (!text) return ofKind([PLAIN])[0];
  const usual = ofKind(readings(text).map((name) => UNITS.get(name)));
  const others = text === 'Ms' ? [] : inAnyCase(text.replace(/^h$/i, 'hr'));
  const found = usual.length ? usual : ofKind(others.map((name) => UNITS.get(name)));
  return found.length === 1 ? found[0] : undefined;
}

/** So many of a unit, in SI. */
export function inSi(value: number, { factor, exponent, zero = 0 }: Unit, power = 1): number {
  const shift = exponent * power;
  if (!Number.isInteger(shift) || !Number.isFinite(value)) return value * factor ** power * 10 ** shift;
  const [digits, ownExponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(ownExponent) + shift}`) * factor ** power + zero;
}
