import { engineering, significant } from '../../base/diagnostics/engineering.js';

/** Powers of metre, second, ohm, volt, kelvin, decibel and degree. */
export type Dimension = readonly number[];

const of = (m = 0, s = 0, ohm = 0, volt = 0, kelvin = 0, decibel = 0, degree = 0): Dimension => [
  m,
  s,
  ohm,
  volt,
  kelvin,
  decibel,
  degree,
];
const BASE_SYMBOLS = ['m', 's', 'ohm', 'V', 'K', 'dB', 'deg'];

/** The kinds of quantity that have names. `usual` has the units to suggest for a bare number. */
export const KINDS = {
  number: { dimension: of(), noun: 'a plain number', symbol: '', usual: [] },
  length: { dimension: of(1), noun: 'a length', symbol: 'm', usual: ['mm', 'cm', 'm', 'in'] },
  area: { dimension: of(2), noun: 'an area', symbol: 'm^2', usual: ['mm^2'] },
  time: { dimension: of(0, 1), noun: 'a time', symbol: 's', usual: ['ns', 'ms', 's', 'min'] },
  frequency: { dimension: of(0, -1), noun: 'a frequency', symbol: 'Hz', usual: ['MHz', 'kHz'] },
  resistance: { dimension: of(0, 0, 1), noun: 'an impedance', symbol: 'ohm', usual: ['ohm'] },
  conductance: { dimension: of(0, 0, -1), noun: 'a conductance', symbol: 'S', usual: ['mS'] },
  inductance: { dimension: of(0, 1, 1), noun: 'an inductance', symbol: 'H', usual: ['nH', 'uH'] },
  capacitance: { dimension: of(0, 1, -1), noun: 'a capacitance', symbol: 'F', usual: ['pF', 'nF'] },
  voltage: { dimension: of(0, 0, 0, 1), noun: 'a voltage', symbol: 'V', usual: ['V'] },
  current: { dimension: of(0, 0, -1, 1), noun: 'a current', symbol: 'A', usual: ['A', 'mA'] },
  power: { dimension: of(0, 0, -1, 2), noun: 'a power', symbol: 'W', usual: ['W', 'kW'] },
  fluxDensity: { dimension: of(-2, 1, 0, 1), noun: 'a flux density', symbol: 'T', usual: ['mT'] },
  temperature: { dimension: of(0, 0, 0, 0, 1), noun: 'a temperature', symbol: 'K', usual: ['K', 'C'] },
  level: { dimension: of(0, 0, 0, 0, 0, 1), noun: 'a level', symbol: 'dB', usual: ['dB'] },
  angle: { dimension: of(0, 0, 0, 0, 0, 0, 1), noun: 'an angle', symbol: 'deg', usual: ['deg'] },
  resistancePerLength: { dimension: of(-1, 0, 1), noun: 'a resistance per length', symbol: 'ohm/m', usual: ['ohm/m'] },
  conductivity: { dimension: of(-1, 0, -1), noun: 'a conductance per length', symbol: 'S/m', usual: ['S/m'] },
  inductancePerLength: { dimension: of(-1, 1, 1), noun: 'an inductance per length', symbol: 'H/m', usual: ['nH/m'] },
  capacitancePerLength: { dimension: of(-1, 1, -1), noun: 'a capacitance per length', symbol: 'F/m', usual: ['pF/m'] },
  lossPerLength: {
    dimension: of(-1, 0, 0, 0, 0, 1),
    noun: 'a loss per length',
    symbol: 'dB/m',
    usual: ['dB/m', 'dB / 100 ft'],
  },
} as const;

export type Kind = keyof typeof KINDS;

export const sameDimension = (a: Dimension, b: Dimension): boolean =>
  a.every((power, base) => Math.abs(power - b[base]) < 1e-9);

export const isPlain = (dimension: Dimension): boolean => sameDimension(dimension, KINDS.number.dimension);

/** The dimension of a · b^power. */
export const combine = (a: Dimension, b: Dimension, power: number): Dimension =>
  a.map((own, base) => own + b[base] * power);

export function kindOf(dimension: Dimension): Kind | undefined {
  return (Object.keys(KINDS) as Kind[]).find((kind) => sameDimension(KINDS[kind].dimension, dimension));
}

const UNPREFIXED: readonly Kind[] = ['number', 'area', 'temperature', 'level', 'angle', 'lossPerLength'];

/** A value in SI units as source text, which reads back as the same value to so many digits. */
export function writeQuantity(value: number, dimension: Dimension, digits = 4): string {
  const kind = kindOf(dimension);
  if (kind === undefined) {
    const factors = dimension.flatMap((power, base) =>
      power ? [`(1 ${BASE_SYMBOLS[base]})^${significant(power)}`] : [],
    );
    return [significant(value, digits), ...factors].join(' * ');
  }
  const { symbol } = KINDS[kind];
  const text = engineering(value, symbol, digits);
  // The language leaves out prefixes that nobody means, such as those of mHz and MH.
  const prefixed =
    !UNPREFIXED.includes(kind) && Math.abs(value) < (kind === 'frequency' || kind === 'resistance' ? 1e12 : 1e3);
  return prefixed && !(kind === 'frequency' && Math.abs(value) < 1) && Math.abs(value) >= 1e-12
    ? text
    : `${significant(value, digits)} ${symbol}`.trim();
}
