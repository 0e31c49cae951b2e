import { describeLoads } from '../../analysis/power/conditions.js';
import { type PulseOptions, type PulseResult, pulse, resistanceOf } from '../../analysis/pulse/pulse.js';
import { describeFlux, describePulse, figureRows } from '../../analysis/pulse/wording.js';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { loadsOn } from '../../model/circuit/load.js';
import { findPort } from '../../model/circuit/pin-ports.js';
import { extentOf, type Range } from './axes.js';
import { chartPlot } from './chart.js';
import type { Plot } from './plot.js';
import { inPrint } from './wording.js';

export interface PulseSection {
  text: string;
  /** A heading, and a row for each port that the pulse goes to. */
  rows: string[][];
  plots: Plot[];
  diagnostics: Diagnostic[];
}

const MOST_CURVES = 6;
/** Times the source's resistance: an open would flatten the rest of the trace. */
const HIGHEST_SHOWN = 6;

/** The ports' voltages and, where the result has it, the impedance. */
export function pulsePlots({ times, ports, width, impedance, port, source }: PulseResult): Plot[] {
  const until = times[times.length - 1];
  const axis = { againstTime: true, frequencyRange: [Math.min(times[0], -until / 50), until] as Range };
  const voltages = chartPlot('pulse', {
    ...axis,
    title: width ? 'Pulse response' : 'Step response',
    unit: 'V',
    series: ports
      .slice(0, MOST_CURVES)
      .map(({ name, voltage }) => ({ label: name, frequencies: times, values: voltage })),
  });
  if (!impedance) return [voltages];
  const [low, high] = extentOf(impedance) as Range;
  const yRange: Range = [Math.min(low, 0.95 * source), Math.min(HIGHEST_SHOWN * source, Math.max(high, 1.05 * source))];
  const series = [{ label: 'from the reflection of a step', frequencies: times, values: impedance }];
  return [voltages, chartPlot('tdr', { ...axis, title: `TDR impedance at ${port}`, unit: 'Ω', yRange, series })];
}

/** A page's loads are meant for its sweeps, so a port whose load is no resistance has its own impedance here. */
export function pulseSection(transformer: Transformer, options: PulseOptions): PulseSection {
  const { design } = transformer;
  const given = Object.entries(loadsOn(design, options.loads));
  const kept = given.filter(([, load]) => resistanceOf(load) !== undefined);
  const own = design.ports.filter(({ name }) =>
    given.some((one) => !kept.includes(one) && findPort(design, one[0]) === name),
  );
  const loads = { ...Object.fromEntries(kept), ...Object.fromEntries(own.map(({ name, z }) => [name, z])) };
  const result = pulse(transformer, { ...options, loads, tdr: true });
  const bench = describeLoads(design, loads) || 'each port terminated in its own impedance';
  const sentences = [
    `This is predicted for ${describePulse(result)}, with ${bench}.`,
    ...(own.length ? ['A reactive or measured load has no pulse response, and is left off.'] : []),
    ...describeFlux(result).slice(0, MOST_CURVES),
  ];
  const rows = figureRows(result).map((row) => row.map(inPrint));
  return { text: inPrint(sentences.join(' ')), rows, plots: pulsePlots(result), diagnostics: result.diagnostics };
}
