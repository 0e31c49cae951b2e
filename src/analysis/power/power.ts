import { type Diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import { withThousands } from '../../base/diagnostics/limits.js';
import { faultIn, type Option } from '../../language/compiler/options.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { partsOf } from '../../model/circuit/design.js';
import { withBias } from '../solver/bias.js';
import { chooseFrequencies, type FrequencyOptions } from '../solver/frequencies.js';
import { type LoadOptions, resolveLoads } from '../solver/loads.js';
import { describeConditions } from './conditions.js';
import type { PowerFlow, PowerFlowOptions } from './flow.js';
import { OPERATING_OPTIONS, type OperatingConditions } from './options.js';
import { withRatedUse } from './rated-use.js';
import { type WarmMatch, warmMatchOf } from './warm-match.js';
import { type OverTime, overTime } from './warming.js';
import { powerWarnings } from './warnings.js';
import { DENSITY, flowOf, type WorstCase, worstCaseOf } from './worst-case.js';

/** It needs either `power` or `drives`. */
export interface PowerRequest
  extends FrequencyOptions,
    LoadOptions,
    Omit<PowerFlowOptions, 'loads' | 'frequencies' | 'searched' | 'directIn' | 'signal'> {}

/** A request that drives one port. */
export interface PowerOptions extends PowerRequest {
  power: number;
}

export interface PowerResult extends PowerFlow, OverTime {
  /** Whether the safe power is known, and is at least the power that was given. */
  pass: boolean;
  /** What the safe power and the rises hold for, in words. */
  conditions: string;
  worstCase: WorstCase;
  /** The match at the temperatures that the parts reach. */
  warm: WarmMatch;
  /** Where the power is too much, and where a figure is unknown or optimistic. */
  diagnostics: Diagnostic[];
}

const USUAL_POINTS = 21;
/** Frequencies times parts. */
const MOST_READINGS = 1_000_000;

/** @internal Refuses a drive that is out of range, or at odds with itself. */
export function checkDrive(options: PowerRequest): void {
  const { power: watts, port, drives, tuned, duty, mode } = options;
  const conflicts: [found: unknown, option: string, other: string][] = [
    [drives && (watts !== undefined || port !== undefined), 'a single power or port', 'beside a list of drives'],
    [tuned && drives && drives.length > 1, 'a tuner', 'with several ports driven'],
    [mode && duty !== undefined, 'a duty cycle', 'beside a mode, which sets it'],
  ];
  for (const [found, option, other] of conflicts) if (found) fail('conflicting-options', { option, other });
  const check = (option: Partial<Option>, value: unknown): void => {
    const fault = faultIn(option, value);
    if (fault) fail('impossible-value', fault);
  };
  for (const { port: name, power: own, phase = 0 } of drives ?? []) {
    check({ kind: 'power', range: [0, 1e9], noun: `the power into ${name}` }, own);
    check({ kind: 'angle', range: [-360, 360], noun: `the phase at ${name}` }, phase);
  }
  const total = drives ? drives.reduce((sum, drive) => sum + drive.power, 0) : watts;
  for (const [name, option] of Object.entries(OPERATING_OPTIONS)) {
    const value = name === 'power' ? (total ?? Number.NaN) : options[name as keyof OperatingConditions];
    if (value !== undefined) check(option, value);
  }
}

/** @internal As `power`, without the work of trying other uses. */
export function statedUse(
  transformer: Transformer,
  given: PowerRequest,
): Omit<PowerResult, 'worstCase' | 'warm' | keyof OverTime> {
  const { design, program } = transformer;
  const options = withRatedUse(design, given);
  checkDrive(options);
  const frequencies = chooseFrequencies(design.band, options, USUAL_POINTS);
  if (frequencies.length * (partsOf(design).length + design.cores.length + design.ports.length) > MOST_READINGS) {
    fail('limit-exceeded', {
      what: 'this power analysis',
      limit: `${withThousands(MOST_READINGS)} readings, which is frequencies times parts`,
      fix: 'ask for fewer frequencies',
    });
  }
  const biased = transformer.explained(() => withBias(design, options.dc));
  const flow = flowOf(design, { ...options, frequencies }, options.frequencies ? undefined : DENSITY.fine);
  const conditions = describeConditions(design, options);
  const diagnostics = [...biased.diagnostics, ...powerWarnings(design, flow, conditions)];
  const pass = flow.safePower !== null && flow.power <= flow.safePower;
  return { pass, ...flow, conditions, diagnostics: diagnostics.map((found) => program.withExcerpt(found)) };
}

/**
 * Where the watts go, and the safe power: for the listed frequencies or, without a list, for the whole band.
 * Temperatures are estimates, and only one has been held against a measured one.
 */
export function power(transformer: Transformer, given: PowerRequest): PowerResult {
  const { design } = transformer;
  const options = withRatedUse(design, given);
  const stated = statedUse(transformer, options);
  return {
    ...stated,
    ...overTime(design, { ...options, loads: resolveLoads(design, options.loads) }, stated),
    worstCase: worstCaseOf(design, options, stated),
    warm: warmMatchOf(design, stated, options),
  };
}
