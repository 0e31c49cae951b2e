import { OPERATING_OPTIONS } from '../../../analysis/power/options.js';
import type { Option, Options } from '../../../language/compiler/options.js';
import { KIND_NAMES, USUAL_LIMITS } from './kinds.js';

const IMPEDANCE = { kind: 'resistance', range: [0.5, 1e4] } as const;

/** What a design is asked to be, beside its band, its load, its parts and how it is operated. */
export const SPECIFICATION_OPTIONS = {
  kind: {
    choices: KIND_NAMES,
    default: 'what the rest describes',
    noun: 'the kind of part',
    help: 'The kind of part, which sets what you leave out',
  },
  from: {
    ...IMPEDANCE,
    noun: 'the input impedance',
    help: 'The impedance at the input',
    field: { label: 'Input', unit: 'Ω' },
  },
  to: {
    ...IMPEDANCE,
    noun: 'the output impedance',
    help: 'The impedance at the output',
    field: { label: 'Output', unit: 'Ω', hint: 'to suit the load' },
  },
  /** Of the input's impedance to the output's, as in `1:49`. */
  ratio: { noun: 'the ratio', help: "Or the input's impedance to the output's, as in 1:49" },
  /** From the input to the output, which then share no pin. */
  choke: {
    kind: 'resistance',
    range: [10, 1e5],
    noun: "the choke's resistance",
    help: 'The least common-mode resistance, as in 5kohm; alone, it is for 50 ohm',
    field: { label: 'Choking', unit: 'Ω', hint: 'none, or 3000' },
  },
  balancedInput: { isSwitch: true, help: 'Make the input balanced', field: { label: 'Balanced input' } },
  balanced: { isSwitch: true, help: 'Make the output balanced', field: { label: 'Balanced output' } },
  isolated: {
    isSwitch: true,
    help: 'Leave no DC path from the input to the output',
    field: { label: 'Isolated: no DC path' },
  },
  /** The input is then balanced, and the output has blocking capacitors. */
  supply: {
    isSwitch: true,
    help: 'Add a pin that feeds DC to both input terminals, and block DC from the output',
  },
  supplyVoltage: {
    kind: 'voltage',
    default: 'what the power needs',
    range: [1, 5000],
    noun: 'the supply voltage',
    help: "That supply's voltage, as in 50V",
  },
  vswr: {
    kind: 'number',
    default: USUAL_LIMITS.vswr,
    range: [1.01, 10],
    noun: 'the VSWR',
    help: 'The highest VSWR at either port; an end-fed is allowed more',
    field: { label: 'VSWR at most', isSecondary: true },
  },
  loss: {
    kind: 'level',
    default: USUAL_LIMITS.loss,
    range: [0.001, 10],
    noun: 'the loss',
    help: 'The highest insertion loss, with mismatch included; an end-fed is allowed more',
    field: { label: 'Loss at most', unit: 'dB', isSecondary: true },
  },
  maxSize: {
    kind: 'length',
    range: [0.002, 2],
    noun: 'the largest size',
    help: 'The most that a core or a stack may measure, as in 40mm',
    field: { label: 'Largest core', unit: 'mm', hint: 'any', isSecondary: true },
  },
  /** Where none is asked for and the default can't be had, 20 dB will do. */
  cmrr: {
    kind: 'level',
    default: 30,
    range: [15, 80],
    noun: 'the common-mode rejection',
    help: 'The least common-mode rejection at a balanced port',
    field: { label: 'CMRR at least', unit: 'dB', hint: '30, if balanced', isSecondary: true },
  },
} as const satisfies Options;

export const BAND_OPTION = {
  kind: 'frequency',
  range: [1e3, 3e9],
  help: 'Where the requirements hold, as in 1.8MHz:30MHz, 160m:10m or 40m',
} as const satisfies Option;

/** The search covers less than `power` can analyse. */
export const RATING_OPTIONS = {
  power: {
    ...OPERATING_OPTIONS.power,
    range: [1e-12, 1e5],
    help: 'The PEP that it must take safely in the worst case, as in 100W',
  },
  duty: { ...OPERATING_OPTIONS.duty, range: [0.001, 1] },
} as const satisfies Options;
