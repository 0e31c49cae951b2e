import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import type { Design } from '../../model/circuit/design.js';
import { frequenciesBeyondData } from '../../model/circuit/material-data.js';
import { lawAt } from '../../model/physics/core-loss.js';
import { vswrOf } from '../solver/metrics.js';
import type { PowerFlow } from './flow.js';
import { CURIE_MARGIN, coreCeiling, pathHeatLacks } from './limits.js';
import { describeLimit, roundedDown } from './wording.js';

/** In T. Ferrite's tables are for far less. */
const HIGH_FLUX = 5e-3;
/** Beyond this VSWR a tuner would raise every loss by an eighth or more. */
const MISMATCH = 2;

/** The largest value, and its index. An unknown counts as zero. */
export function largestOf(values: (number | null)[]): { value: number; index: number } {
  let best = { value: values[0] ?? 0, index: 0 };
  for (const [index, value] of values.entries()) if (value !== null && value > best.value) best = { value, index };
  return best;
}

function coreCautions(design: Design, flow: PowerFlow): Diagnostic[] {
  return design.cores.flatMap((core, index) => {
    const { name, at, stack, material } = core;
    const found: Diagnostic[] = [];
    const lacks = flow.unchecked.find(({ kind, part }) => kind === 'core-heating' && part === name)?.lacks;
    if (lacks) found.push(diagnostic('core-not-rated', { core: name, lacks }, at));
    const lawless = flow.cores[index].flux.filter((_, point) => !lawAt(material.lossLaws, flow.frequencies[point]));
    const flux = largestOf(lawless).value;
    const safeFlux = flux * Math.sqrt((flow.safePower ?? 0) / flow.power);
    if (flux > HIGH_FLUX) found.push(diagnostic('high-flux', { core: name, flux, above: HIGH_FLUX }, at));
    else if (safeFlux > HIGH_FLUX)
      found.push(diagnostic('high-flux-at-limit', { core: name, flux: safeFlux, above: HIGH_FLUX }, at));
    const temperature = flow.ambient + largestOf(flow.cores[index].temperatureRise).value;
    const curie = material.curieTemperature;
    if (curie && temperature > coreCeiling(core))
      found.push(diagnostic('near-curie', { core: name, temperature, curie, margin: CURIE_MARGIN }, at));
    if (!lacks && !curie && core.origin === 'measured') found.push(diagnostic('curie-unknown', { core: name }, at));
    if (!lacks && stack > 1) found.push(diagnostic('stacked-cores', { core: name, stack }, at));
    return found;
  });
}

/** The circuit has a winding's skin effect, but its neighbours' share of that only where they have been laid. */
function proximityEffect(design: Design, flow: PowerFlow): Diagnostic[] {
  return design.windings.flatMap(({ name, at, wire, laid, turns }, index) => {
    const { value: watts, index: point } = largestOf(flow.windings[index].loss);
    if (!wire || laid || Math.abs(turns) <= 1 || watts <= flow.dissipated[point] / 2) return [];
    return [diagnostic('winding-skin-effect', { winding: name, watts, frequency: flow.frequencies[point] }, at)];
  });
}

function assumedSizes({ lines }: Design): Diagnostic[] {
  const assumed = lines.filter((line) => line.cable.assumedSize && !pathHeatLacks(line));
  const names = assumed.map(({ name }) => name);
  return names.length ? [diagnostic('heat-of-assumed-size', { names }, assumed[0].at)] : [];
}

function mismatch({ drives, ports, frequencies, tuned }: PowerFlow): Diagnostic[] {
  return drives.flatMap(({ port, power }) => {
    const leaving = ports.find(({ name }) => name === port);
    if (tuned || !power || !leaving) return [];
    const { value, index } = largestOf(
      leaving.power.map((watts, point) => (watts - leaving.commonMode[point]) / power),
    );
    const vswr = vswrOf(Math.sqrt(value));
    const details = { port, vswr, frequency: frequencies[index], isAlone: drives.length === 1 };
    return vswr > MISMATCH ? [diagnostic('mismatched-drive', details)] : [];
  });
}

function overload({ power, limits: [limit] }: PowerFlow, conditions: string): Diagnostic[] {
  if (!limit || power <= limit.power) return [];
  const { frequency } = limit;
  return [
    diagnostic('over-safe-power', {
      power,
      most: roundedDown(limit.power),
      cause: describeLimit(limit),
      frequency,
      conditions,
    }),
  ];
}

/** Where the power is too much, and where a figure is unknown or known to be optimistic. */
export function powerWarnings(design: Design, flow: PowerFlow, conditions: string): Diagnostic[] {
  return [
    ...coreCautions(design, flow),
    ...frequenciesBeyondData(design, flow.frequencies, 'the list of frequencies'),
    ...proximityEffect(design, flow),
    ...assumedSizes(design),
    ...design.blocks.map(({ name, at }) => diagnostic('block-not-rated', { name }, at)),
    ...mismatch(flow),
    ...overload(flow, conditions),
  ].filter(({ code }) => !design.allowed.includes(code));
}
