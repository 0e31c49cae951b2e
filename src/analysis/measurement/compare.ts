import { type Diagnostic, diagnostic, fail } from '../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../base/numeric/progress.js';
import { checkedBand } from '../../language/compiler/statements/require.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { frequenciesBeyondData } from '../../model/circuit/material-data.js';
import { type Network, selectPoints } from '../../model/circuit/network.js';
import type { Band } from '../../model/physics/core.js';
import { limitEntries } from '../solver/frequencies.js';
import { type Hookup, solveAsMeasured } from './measured-bench.js';
import { type Mismatch, measuredEntries, mismatchOf, type SEntry } from './measured-error.js';
import { type MeasuredRange, measuredRange } from './measured-range.js';

export interface CompareOptions extends Hookup {
  /** Use only the measured points in this band. The design's own band leaves none out. */
  band?: Band;
  /** Use only these S-parameters, as in `['S21']`. The others are then marked as unmeasured. */
  only?: string[];
  onProgress?: Progress;
}

/** The errors are those of complex S, over every point used and every entry that was measured. */
export interface Comparison extends Mismatch {
  /** The design on the measurement's own ports, references and frequencies. */
  model: Network;
  /** The points that were used, laid out as `model` is. */
  measurement: Network;
  /** Each S-parameter that was measured. */
  entries: (SEntry & Mismatch)[];
  /** With the option `range`. */
  range?: MeasuredRange;
  /** Notes on which points were used. */
  diagnostics: Diagnostic[];
}

const SOLVABLE: Band = { low: 1, high: 1e12 };

/** A band's ends are typed in MHz and a file's may be in GHz, so they can differ by rounding. */
const isWithin = ({ low, high }: Band, f: number): boolean => f >= low * (1 - 1e-12) && f <= high * (1 + 1e-12);

function withOnly(network: Network, names: string[]): Network {
  const entries = measuredEntries(network);
  const known = entries.map(({ name }) => name);
  const wanted = names.map((name) => name.toUpperCase());
  const stranger = names.find((name) => !known.includes(name.toUpperCase()));
  if (stranger !== undefined) fail('not-measured', { name: stranger, known });
  const others = entries.filter(({ name }) => !wanted.includes(name));
  const unmeasured = others.map(({ row, column }): [number, number] => [row, column]);
  return { ...network, unmeasured: [...(network.unmeasured ?? []), ...unmeasured] };
}

/** The points of a measurement that count, and a note of any that don't or that may surprise. */
function pointsToUse(
  transformer: Transformer,
  whole: Network,
  band: Band | undefined,
): { measurement: Network; diagnostics: Diagnostic[] } {
  const { frequencies } = whole;
  const total = frequencies.length;
  if (!total || !measuredEntries(whole).length) fail('unusable-measurement', { problem: 'empty' });
  if (!whole.s.every(Number.isFinite)) fail('unusable-measurement', { problem: 'not finite' });
  const wanted = band ? checkedBand(band) : SOLVABLE;
  const used = [...frequencies.keys()].filter((point) => isWithin(wanted, frequencies[point]));
  if (!used.length)
    fail('no-measured-points', { measured: { low: frequencies[0], high: frequencies[total - 1] }, wanted });
  limitEntries(used.length, transformer.ports.length, 'this comparison', 'use fewer points, with --band');
  const diagnostics: Diagnostic[] = [];
  if (used.length < total)
    diagnostics.push(diagnostic('points-left-out', { count: total - used.length, total, wanted, asked: !!band }));
  const beyond = band ? 0 : used.filter((point) => !isWithin(transformer.band, frequencies[point])).length;
  if (beyond)
    diagnostics.push(diagnostic('points-beyond-band', { count: beyond, total: used.length, band: transformer.band }));
  const frequenciesUsed = used.map((point) => frequencies[point]);
  diagnostics.push(...frequenciesBeyondData(transformer.design, frequenciesUsed, 'the measurement'));
  return { measurement: used.length < total ? selectPoints(whole, used) : whole, diagnostics };
}

/** Sets a design beside a measurement of it. With `range`, it also finds how much of that lies in the likely range. */
export function compare(
  transformer: Transformer,
  measured: Network,
  options: CompareOptions & { range?: boolean } = {},
): Comparison {
  // A choke reflects nearly all, so its fixture's parasitics swamp what the reflections could tell.
  const isThrough = options.fixture && options.fixture !== 'back-to-back' && measured.ports.length === 2;
  const only = options.only ?? (isThrough ? ['S21'] : undefined);
  const chosen = only ? withOnly(measured, only) : measured;
  const { measurement, diagnostics } = pointsToUse(transformer, chosen, options.band);
  const model = solveAsMeasured(transformer.design, measurement, options, options.onProgress);
  const entries = measuredEntries(measurement);
  return {
    ...mismatchOf(model, measurement, entries),
    model,
    measurement,
    entries: entries.map((entry) => ({ ...entry, ...mismatchOf(model, measurement, [entry]) })),
    ...(options.range && { range: measuredRange(transformer.design, measurement, options, options.onProgress) }),
    diagnostics,
  };
}
