import { Complex } from 'complex.js';
import { drivenCore } from '../../analysis/solver/driven-core.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import type { Core, Design } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { turnImpedance } from '../../model/physics/core.js';
import { saturationCurve } from '../../model/physics/saturation.js';
import type { ModelName } from '../build/in-plain-form.js';
import { buildSubcircuit, woundCores } from '../build/subcircuit.js';
import { drivenBenches, type SubcircuitText } from '../netlist/decks.js';
import { renderSpice } from '../netlist/render.js';
import { loneCore } from '../plain/builder.js';
import { atFrequency } from './ac-bench.js';
import type { Simulator } from './simulator.js';

/**
 * A sine on a core's volts per turn drives it into saturation. The subcircuit is held there to a newly built plain one,
 * and that one's core to a direct integration of the curve.
 */
export interface SaturationCheck {
  /** Those with the same curve and material. */
  cores: string[];
  /** In Hz and T. */
  frequency: number;
  peakFlux: number;
  /** The sum of those two rms differences in the volts per turn, each as a share of their own rms. */
  error: number;
  limit: number;
  pass: boolean;
}

const LIMIT = 0.01;
const CYCLES = 2;
const STEPS_PER_CYCLE = 1500;
/** The generator alone would take the flux to this many times bsat. */
const OVERDRIVE = 4;

function rmsShare(times: number[], found: number[], expected: number[]): number {
  let [missed, whole] = [0, 0];
  for (const [point, time] of times.entries()) {
    const weight = time - (times[point - 1] ?? 0);
    missed += weight * (found[point] - expected[point]) ** 2;
    whole += weight * expected[point] ** 2;
  }
  return Math.sqrt(missed / whole);
}

async function checkCore(
  simulator: Simulator,
  design: Design,
  core: Core,
  subcircuits: [subject: SubcircuitText, plain: SubcircuitText],
): Promise<Pick<SaturationCheck, 'peakFlux' | 'error'>> {
  const [curve, frequency] = [saturationCurve(core, 'a saturating subcircuit'), design.band.low];
  const { turn, sections } = loneCore(design, core);
  if (!subcircuits[0].text.toLowerCase().split(/\s+/).includes(turn.toLowerCase()))
    fail('no-core-section', { name: core.name, node: turn });
  const peak = OVERDRIVE * TWO_PI * frequency * curve.area * curve.saturation;
  const [loneResistance, step] = [turnImpedance(core, frequency).abs() / 2, 1 / (STEPS_PER_CYCLE * frequency)];
  const copies = drivenBenches(design, [0, 1]).map(({ driven, nodes, ports }) => ({
    id: driven,
    name: subcircuits[driven].name,
    nodes,
    resistors: ports.flatMap(({ resistors }) => resistors),
  }));
  const circuit = (resistance: number): string =>
    subcircuits.map(({ text }) => `${text}\n`).join('') +
    renderSpice('driven-core', { form: 'plain', turn, sections, copies, peak, frequency, loneResistance, resistance });
  const nodes = copies.map(({ id }) => `x${id}.${turn}`.toLowerCase());

  // The windings load the core, so its generator needs half the impedance that the node really has.
  const [small] = await simulator.run(circuit(loneResistance), [atFrequency(frequency)]);
  const share = new Complex(small.voltage(nodes[1]).re[0], small.voltage(nodes[1]).im[0]);
  const resistance = (loneResistance * share.div(Complex.ONE.sub(share)).abs()) / 2;
  const [{ sweep, voltage }] = await simulator.run(circuit(resistance), [
    { kind: 'tran', step, stop: CYCLES / frequency, start: 0 },
  ]);

  const { volts, peakFlux } = drivenCore(core, curve, {
    generator: (time) => peak * Math.sin(TWO_PI * frequency * time),
    resistance: loneResistance,
    step,
    steps: CYCLES * STEPS_PER_CYCLE + 1,
  });
  const integrated = sweep.map((time) => {
    const index = Math.floor(time / step);
    return volts[index] + (volts[index + 1] - volts[index]) * (time / step - index);
  });
  const [subject, plain] = nodes.map((node) => voltage(node).re);
  return { peakFlux, error: rmsShare(sweep, subject, plain) + rmsShare(sweep, voltage('lone').re, integrated) };
}

export async function checkSaturation(
  simulator: Simulator,
  design: Design,
  subcircuit: SubcircuitText,
  model?: ModelName,
): Promise<SaturationCheck[]> {
  const name = subcircuit.name.toLowerCase() === 'plain_form' ? 'other_form' : 'plain_form';
  const plain = buildSubcircuit(design, [], { model, name, plain: true, saturation: true });
  const checks = new Map<string, SaturationCheck>();
  for (const core of woundCores(design)) {
    const found = await checkCore(simulator, design, core, [subcircuit, plain]);
    const key = JSON.stringify([found.peakFlux, core.permeance, core.material.permeability]);
    const { cores = [], error: earlier = 0 } = checks.get(key) ?? {};
    const error = Math.max(earlier, found.error);
    checks.set(key, {
      cores: [...cores, core.name],
      frequency: design.band.low,
      peakFlux: found.peakFlux,
      error,
      limit: LIMIT,
      pass: error <= LIMIT,
    });
  }
  return [...checks.values()];
}
