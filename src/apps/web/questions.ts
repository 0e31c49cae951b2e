// What the design form asks for each kind of part.

import { PART_KINDS, type PartKind } from '../../advice/synthesis/goal/kinds.js';
import { SPECIFICATION_OPTIONS } from '../../advice/synthesis/goal/options.js';
import { OPERATING_OPTIONS } from '../../analysis/power/options.js';
import type { Options } from '../../language/compiler/options.js';
import { type Fields, TEMPERATURE_FIELD } from './fields.js';

const { ratio, supply, supplyVoltage } = SPECIFICATION_OPTIONS;

export const REQUEST_OPTIONS = {
  ...SPECIFICATION_OPTIONS,
  ratio: { ...ratio, field: { label: 'Or the ratio' } },
  supply: { ...supply, field: { label: 'Feed DC to the transistors' } },
  supplyVoltage: { ...supplyVoltage, field: { label: 'Supply', unit: 'V', hint: 'to suit the power' } },
  ...OPERATING_OPTIONS,
  ...TEMPERATURE_FIELD,
} as const satisfies Options;

export type FieldName = Exclude<keyof typeof REQUEST_OPTIONS, 'kind'> | 'band' | 'load' | 'have';

interface Question {
  title: string;
  purpose: string;
  /** The fields in view, before the band, the power and the mode. */
  first: FieldName[];
  /** Those that are folded away, before the ones that every kind has there. */
  more: FieldName[];
  /** What an untouched form holds, beside the kind's own figures. */
  start?: Fields;
}

export const QUESTIONS: Record<PartKind, Question> = {
  choke: {
    title: 'A choke',
    purpose: 'Keeps RF off the outside of the coax',
    first: ['choke', 'from'],
    more: ['balanced', 'cmrr', 'load', 'tuned'],
  },
  balun: {
    title: 'A balun',
    purpose: 'Coax to a dipole, a loop or ladder line',
    first: ['from', 'to', 'ratio'],
    more: ['balancedInput', 'isolated', 'choke', 'cmrr', 'load', 'tuned'],
  },
  unun: {
    title: 'An unun',
    purpose: 'Coax to a vertical or a random wire',
    first: ['from', 'to', 'ratio'],
    more: ['isolated', 'choke', 'load', 'tuned'],
  },
  'end-fed': {
    title: 'An end-fed',
    purpose: 'Coax to the end of a half-wave wire',
    first: ['from', 'to', 'ratio'],
    more: ['load', 'tuned'],
  },
  antenna: {
    title: 'A match for this antenna',
    purpose: 'From its impedance or its measured file',
    first: ['load', 'from', 'balanced', 'tuned'],
    more: ['to', 'choke', 'cmrr', 'isolated'],
    start: { band: '' },
  },
  amplifier: {
    title: "An amplifier's output",
    purpose: 'A push-pull stage, from drain to drain',
    first: ['from', 'to', 'supply', 'supplyVoltage'],
    more: ['isolated', 'cmrr'],
  },
};

export const ALWAYS_FIRST: FieldName[] = ['band', 'power', 'mode'];
export const ALWAYS_MORE: FieldName[] = [
  'vswr',
  'loss',
  'maxSize',
  'duration',
  'enclosure',
  'duty',
  'ambient',
  'rise',
  'cableTemperature',
  'temperature',
  'have',
];

export function untouchedFields(kind: PartKind): Fields {
  const [{ presets, example }, { first, start }] = [PART_KINDS[kind], QUESTIONS[kind]];
  const figures = Object.entries({ ...presets, ...example })
    .filter(([name]) => first.includes(name as FieldName))
    .map(([name, value]) => [name, value === true ? 'on' : String(value)]);
  return { band: '80m:10m', power: '100', mode: 'ssb', ...Object.fromEntries(figures), ...start };
}

const OTHER_LABELS: Fields = {
  band: 'Band',
  load: 'Load',
  have: 'Only the parts that I have',
  only: 'Compare only',
  pins: 'Measured at',
};

/** A field's label without its unit, by the name of its option. */
export const fieldLabel = (name: string): string | undefined =>
  (REQUEST_OPTIONS as Options)[name]?.field?.label ?? OTHER_LABELS[name];
