// Takes one design through every simulator, and gives what went wrong.
import { build, sAt, sweep, TltError, verify } from '../../src/index.js';
import { inGnucap } from '../support/gnucap.js';
import { peakOf, STAGES, stage, stageWave } from '../support/stages.js';
import { dice, soakDesign } from './designs.js';

export const ENGINES = ['ngspice', 'embedded'];

/** Even a lossless resonance builds up only in step with time, so that its second half peaks at twice its first. */
function grows({ times, volts }) {
  const half = times.findIndex((time) => time > times.at(-1) / 2);
  return peakOf(volts.slice(half)) > 2.5 * peakOf(volts.slice(0, half)) + 0.01;
}

/**
 * At a step too long for a stage's ringing, the trapezium rule pumps energy through its diodes, with ordinary coupled
 * inductors too. Growth at this step is the subcircuit's own.
 */
const FINE_STEPS_PER_CYCLE = 1000;

/** The operating point and a transient. A short run may only be starting up, so a long, fine one judges growth. */
export async function faultInStage(kind, transformer, subcircuit, options) {
  try {
    const run = (cycles, stepsPerCycle) =>
      stageWave(kind, transformer, subcircuit, { ...options, cycles, stepsPerCycle });
    const wave = await run(4, options.stepsPerCycle);
    if (grows(wave) && grows(await run(60, Math.max(options.stepsPerCycle, FINE_STEPS_PER_CYCLE)))) return 'it grows';
    return wave.complaints.find((complaint) => /singular/i.test(complaint));
  } catch (thrown) {
    if (thrown instanceof TltError) return thrown.message;
    throw thrown;
  }
}

/** `lowfreq` is held to the error that its header states. */
async function faultOnBench(transformer, subcircuit, ngspice) {
  const accuracy = subcircuit.model === 'wideband' ? 1e-3 : 1.01 * subcircuit.error.size + 1e-5;
  const { maxError, noise, complaints } = await verify(transformer, { subcircuit, ngspice });
  if (maxError > accuracy) return `AC is out by ${maxError}`;
  return noise.pass ? complaints[0] : `noise is out by ${noise.error}`;
}

/** gnucap has no noise analysis and no saturating source, and takes the plain form. */
function faultInGnucap(transformer, frequency) {
  const subcircuit = build(transformer, { plain: true });
  const solved = sweep(transformer, { frequencies: [frequency] });
  const [waves] = inGnucap.waves(transformer, subcircuit, [frequency]);
  const error = Math.max(...waves.map((wave, port) => wave.sub(sAt(solved, 0, port, 0)).abs()));
  if (!(error <= 1e-3)) return `AC is out by ${error}`;
  const wave = inGnucap.transient(stage('generator', transformer, subcircuit, frequency), frequency);
  return (
    wave.trouble ?? (grows(wave) && grows(inGnucap.transient(wave.circuit, frequency, 60)) ? 'it grows' : undefined)
  );
}

export async function faultsOfSeed(seed) {
  const roll = dice(seed);
  const { transformer, description } = soakDesign(seed, roll);
  const model = roll.chance(0.75) ? 'wideband' : 'lowfreq';
  const saturation = roll.chance(1 / 3) && transformer.design.cores.every(({ material }) => material.saturation);
  const kind = roll.pick(STAGES);
  const frequency = roll.between(transformer.band.low, transformer.band.high);
  const stepsPerCycle = roll.whole(30, roll.pick([100, 400, 1500]));
  const subcircuit = build(transformer, { model, saturation });
  const faults = { gnucap: faultInGnucap(transformer, frequency) };
  for (const ngspice of ENGINES) {
    faults[`${ngspice}, on the bench`] = await faultOnBench(transformer, subcircuit, ngspice);
    faults[`${ngspice}, in a stage`] = await faultInStage(kind, transformer, subcircuit, {
      frequency,
      stepsPerCycle,
      ngspice,
    });
  }
  const setting = `${model}${saturation ? ', saturating' : ''}, ${kind} at ${frequency} Hz, ${stepsPerCycle} steps a cycle`;
  return Object.entries(faults).flatMap(([where, fault]) =>
    fault ? [`${where}: ${fault}\n${setting}\n${description}`] : [],
  );
}
