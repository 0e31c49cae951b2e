// The page's measurement, compared with the model as `tlt compare` does it.

import { type Comparison, compare } from '../../../analysis/measurement/compare.js';
import type { Hookup } from '../../../analysis/measurement/measured-bench.js';
import { describeLoads } from '../../../analysis/power/conditions.js';
import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { type Design, GROUND, type Load } from '../../../model/circuit/design.js';
import type { Band } from '../../../model/physics/core.js';
import type { PlotOptions } from '../../report/plots.js';
import { inPrint, sweptBand } from '../../report/wording.js';
import type { Measurement } from '../store/records.js';
import type { Draft } from '../store/shelf.js';
import { attempt } from './attempt.js';
import { type InUse, measuredPart, networkIn } from './in-use.js';

export interface Overlay {
  /** How many ports the file has; 0 where it can't be read. */
  ports: number;
  /** The design's ports that the file's would be, if it was not measured on pins. Absent where they don't tally. */
  atPorts?: string[];
  diagnostics: Diagnostic[];
  /** Absent until the hookup is whole and sound. */
  mismatch?: Pick<Comparison, 'rmsError' | 'maxError' | 'frequency' | 'entries'> & {
    /** The span of the points that were used, and in words what was on the ports that were not measured. */
    band: Band;
    loads: string;
  };
}

const EVERY_POINT: Band = { low: 1, high: 1e12 };

/** The page's loads are also those of its antenna, so a port that the analyser itself was on goes without. */
function hookupOf(design: Design, loads: InUse['loads'], { pins, ground = [] }: Measurement, count: number): Hookup {
  if (!pins) return { loads: count === design.ports.length ? {} : loads };
  const measured = new Set(pins.map((pin) => pin.toLowerCase()));
  const held = new Set([...pins, ...ground, ...design.grounded, GROUND].map((pin) => pin.toLowerCase()));
  const isMeasured = ([name]: [string, Load]): boolean => {
    const legs = design.ports.filter((port) => port.name === name).flatMap(({ plus, minus }) => [plus, minus]);
    return legs.every((leg) => held.has(leg.toLowerCase())) && legs.some((leg) => measured.has(leg.toLowerCase()));
  };
  const kept = Object.entries(loads).filter((load) => !isMeasured(load));
  return { pins, ground: ground.length ? ground : undefined, loads: Object.fromEntries(kept) };
}

/** A fault in the measurement leaves the design's own results standing. */
export function overlayOf(
  draft: Draft,
  { transformer, loads, typedBand }: InUse,
): { overlay?: Overlay; plotted?: PlotOptions['measurement'] } {
  const { measurement } = draft;
  if (!measurement) return {};
  const read = attempt(() => networkIn(draft.files, measurement.file));
  if (read.faults) return { overlay: { ports: 0, diagnostics: read.faults } };
  const { network, diagnostics } = read.value;
  const { design } = transformer;
  const ports = network.ports.length;
  const all = design.ports.map(({ name }) => name);
  const atPorts = [all, all.filter((name) => !Object.hasOwn(loads, name))].find(({ length }) => length === ports);
  const overlay = { ports, atPorts, diagnostics };
  if (measurement.pins ? measurement.pins.includes('') : !atPorts) return { overlay };

  const hookup = hookupOf(design, loads, measurement, ports);
  const band = measuredPart(typedBand ?? EVERY_POINT, Object.values(hookup.loads ?? {}));
  const options = { ...hookup, only: measurement.only, band: band === EVERY_POINT ? undefined : band };
  const compared = attempt(() => compare(transformer, network, options));
  if (compared.faults) return { overlay: { ...overlay, diagnostics: [...compared.faults, ...diagnostics] } };
  const { rmsError, maxError, frequency, entries, model, diagnostics: notes } = compared.value;
  const bench = { band: sweptBand(model), loads: inPrint(describeLoads(design, hookup.loads)) };
  const mismatch = { rmsError, maxError, frequency, entries, ...bench };
  return {
    overlay: { ...overlay, diagnostics: [...diagnostics, ...notes], mismatch },
    plotted: { network, ...options },
  };
}
