import type { Transformer } from '../../language/compiler/transformer.js';
import type { Comparison } from './compare.js';

/** A parameter that a search has set, with the value that it started from and its bounds. The numbers are in SI units. */
export interface FoundParameter {
  name: string;
  value: number;
  unit: string;
  /** The value as source text. */
  text: string;
  start: number;
  low: number;
  high: number;
}

export interface FittedParameter extends FoundParameter {
  /** One standard deviation, or null where the data leaves the value free. It leaves out the analyser's calibration. */
  uncertainty: number | null;
  /** Where the value was stopped by a bound, or by what the language allows. */
  atBound?: 'low' | 'high';
}

/** The fitted design beside the measurement, and what was found. */
export interface Fit extends Comparison {
  transformer: Transformer;
  /** By parameter name, in SI units. */
  values: Record<string, number>;
  parameters: FittedParameter[];
  /** Sets of parameters that the data can't tell apart. */
  confounded: string[][];
  /** Parameters that the data hardly depends on. */
  unseen: string[];
  /** Other values, by name and in SI units, that fit about as well. The uncertainties don't cover them. */
  alternatives: { values: Record<string, number>; rmsError: number }[];
  weight: 'equal' | 'relative';
  /** The rms error before fitting. */
  startError: number;
  /** How many starts were made, and how many of them found a fit as good as this. */
  starts: number;
  agreeing: number;
}
