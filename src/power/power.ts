import { partsOf } from '../circuit/design.js';
import { type Diagnostic, fail } from '../diagnostics/diagnostic.js';
import { withThousands } from '../diagnostics/limits.js';
import type { Transformer } from '../language/transformer.js';
import { withBias } from '../solver/bias.js';
import { chooseFrequencies, type FrequencyOptions } from '../solver/frequencies.js';
import { type Load, resolveLoads } from '../solver/loads.js';
import { describeConditions } from './conditions.js';
import { ENCLOSURES, MODES } from './drive.js';
import type { PowerFlow, PowerFlowOptions } from './flow.js';
import { type OverTime, overTime } from './warming.js';
import { powerWarnings } from './warnings.js';
import { DENSITY, flowOf, type WorstCase, worstCaseOf } from './worst-case.js';

/** It needs either `power` or `drives`. */
export interface PowerRequest
  extends FrequencyOptions,
    Omit<PowerFlowOptions, 'loads' | 'frequencies' | 'searched' | 'directIn'> {
  /** By port name. On the driven port it is the source's impedance. */
  loads?: Record<string, Load>;
}

/** A request that drives one port. */
export interface PowerOptions extends PowerRequest {
  power: number;
}

export interface PowerResult extends PowerFlow, OverTime {
  /** What the safe power and the rises hold for, in words. */
  conditions: string;
  worstCase: WorstCase;
  /** Where the power is too much, and where a figure is unknown or optimistic. */
  diagnostics: Diagnostic[];
}

const USUAL_POINTS = 21;
/** Frequencies times parts. */
const MOST_READINGS = 1_000_000;

function checkChoices({ power: watts, port, drives, tuned, duty, mode, enclosure }: PowerRequest): void {
  const conflicts: [found: unknown, option: string, other: string][] = [
    [drives && (watts !== undefined || port !== undefined), 'a single power or port', 'beside a list of drives'],
    [tuned && drives && drives.length > 1, 'a tuner', 'with several ports driven'],
    [mode && duty !== undefined, 'a duty cycle', 'beside a mode, which sets it'],
  ];
  for (const [found, option, other] of conflicts) if (found) fail('conflicting-options', { option, other });
  const choices: [what: string, found: string | undefined, known: readonly string[]][] = [
    ['the mode', mode, MODES],
    ['the enclosure', enclosure, ENCLOSURES],
  ];
  for (const [what, found, known] of choices)
    if (found !== undefined && !known.includes(found))
      fail('impossible-value', { what, rule: `one of ${known.join(', ')}`, found });
}

type Range = [what: string, value: number | undefined, low: number, high: number, rule: string];

function checkRanges({ power: watts, drives, duty, duration, ambient, rise, cableTemperature }: PowerRequest): void {
  const total = drives ? drives.reduce((sum, drive) => sum + drive.power, 0) : watts;
  const ranges: Range[] = [
    ...(drives ?? []).flatMap(({ port, power: own, phase }): Range[] => [
      [`the power into ${port}`, own ?? Number.NaN, 0, 1e9, 'from 0 W to 1 GW'],
      [`the phase at ${port}`, phase, -360, 360, 'from -360 to 360 degrees'],
    ]),
    ['the time', duration, 1e-6, 1e7, 'from 1 us to 1e7 s, which is 115 days'],
    ['the power', total ?? Number.NaN, 1e-18, 1e9, 'from 1e-18 W to 1 GW'],
    ['the duty cycle', duty, 1e-9, 1, 'above 0 and at most 1, which is 100 %'],
    ['the ambient temperature', ambient, 173.15, 573.15, 'from 173.15 K to 573.15 K (-100 C to 300 C)'],
    ["a core's allowed rise", rise, 0.1, 500, 'from 0.1 K to 500 K'],
    ["a cable's highest temperature", cableTemperature, 273.15, 773.15, 'from 273.15 K to 773.15 K (0 C to 500 C)'],
  ];
  for (const [what, value, low, high, rule] of ranges) {
    if (value !== undefined && !(value >= low && value <= high))
      fail('impossible-value', { what, rule, found: String(value) });
  }
}

/** @internal Refuses a drive that is out of range, or at odds with itself. */
export function checkDrive(options: PowerRequest): void {
  checkChoices(options);
  checkRanges(options);
}

/** @internal As `power`, without the work of trying other uses. */
export function statedUse(
  transformer: Transformer,
  options: PowerRequest,
): Omit<PowerResult, 'worstCase' | keyof OverTime> {
  const { design, program } = transformer;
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
  return { ...flow, conditions, diagnostics: diagnostics.map((found) => program.withExcerpt(found)) };
}

/**
 * Where the watts go, and the safe power: for the listed frequencies or, without a list, for the whole band.
 * Temperatures are estimates, and none has been held against a measured one.
 */
export function power(transformer: Transformer, options: PowerRequest): PowerResult {
  const { design } = transformer;
  const stated = statedUse(transformer, options);
  return {
    ...stated,
    ...overTime(design, { ...options, loads: resolveLoads(design, options.loads) }, stated),
    worstCase: worstCaseOf(design, options, stated),
  };
}
