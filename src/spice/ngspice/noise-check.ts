import { sAt } from '../../model/circuit/network.js';
import { type Analysis, drivenBenches, renderTestCircuit, type SubcircuitText } from '../netlist/decks.js';
import type { SimulatedBench } from './ac-bench.js';
import type { Simulator } from './simulator.js';

/** The thermal noise across each terminated port, against Nyquist's 4kT·Re Z. */
export interface NoiseCheck {
  /** The largest relative error in noise power, where it is, and what it was held to. */
  error: number;
  port: string;
  frequency: number;
  limit: number;
  pass: boolean;
}

/** In J: Boltzmann's constant times SPICE's default of 27 °C. */
const KT = 1.380649e-23 * 300.15;
/** The source makes half of a matched port's noise, so this is under 0.01 dB of noise figure. */
const LIMIT = 1e-3;

/** Z is taken from ngspice's own AC sweep, so a rough model is held only to being as noisy as it is lossy. */
export async function checkNoise(
  simulator: Simulator,
  subcircuit: SubcircuitText,
  bench: SimulatedBench,
  sweep: Analysis & { kind: 'ac' },
): Promise<NoiseCheck> {
  const { design } = bench;
  let worst = { error: 0, port: design.ports[0].name, frequency: design.band.low };
  for (const driven of drivenBenches(design, [...design.ports.keys()])) {
    const index = driven.driven;
    const { name, z, plus, minus } = driven.ports[index];
    const circuit = renderTestCircuit(subcircuit, [driven], { kind: 'ac' }, { savesAll: true });
    const [results] = await simulator.run(circuit, [{ ...sweep, kind: 'noise', plus, minus, source: index + 1 }]);
    const network = bench.sweep(results.sweep);
    for (const [point, density] of results.noise().entries()) {
      // A port that the part all but shorts has too little noise left to judge.
      const resistance = Math.max((z * (1 + sAt(network, point, index, index).re)) / 2, 1e-6 * z);
      const error = Math.abs(Math.max(density ** 2 / (4 * KT), 1e-6 * z) / resistance - 1);
      if (error > worst.error) worst = { error, port: name, frequency: results.sweep[point] };
    }
  }
  return { ...worst, limit: LIMIT, pass: worst.error <= LIMIT };
}
