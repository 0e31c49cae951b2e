// Takes one design through every simulator, and gives what went wrong.
import { coupledInductors } from '../../bench/coupled-inductors.js';
import { build, sAt, sweep, TltError, verify } from '../../src/index.js';
import { DRIVERS, INTEGRATIONS, renderStage } from '../../src/spice/netlist/stage.js';
import { Simulator } from '../../src/spice/ngspice/simulator.js';
import { peakOf } from '../../src/spice/ngspice/stage-check.js';
import { inGnucap } from '../support/gnucap.js';
import { stageWave } from '../support/stages.js';
import { dice, soakDesign } from './designs.js';
import { soakAmplifier } from './networks.js';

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

async function faultOf(trial) {
  try {
    return await trial();
  } catch (thrown) {
    if (thrown instanceof TltError) return thrown.message;
    throw thrown;
  }
}

/** The operating point and a transient. A short run may only be starting up, so a long, fine one judges growth. */
export function faultInStage(kind, transformer, subcircuit, options) {
  return faultOf(async () => {
    const run = (cycles, stepsPerCycle) =>
      stageWave(kind, transformer, subcircuit, { ...options, cycles, stepsPerCycle });
    const wave = await run(4, options.stepsPerCycle);
    if (grows(wave) && grows(await run(60, Math.max(options.stepsPerCycle, FINE_STEPS_PER_CYCLE)))) return 'it grows';
    return wave.complaints.find((complaint) => /singular/i.test(complaint));
  });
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
  const wave = inGnucap.transient(
    renderStage(transformer.design, subcircuit, { driver: 'generator', integration: 'default', frequency }),
    frequency,
  );
  return (
    wave.trouble ?? (grows(wave) && grows(inGnucap.transient(wave.circuit, frequency, 60)) ? 'it grows' : undefined)
  );
}

/** The faults, and how many runs didn't count because coupled inductors fail there too. */
function outcomeOf(faults, controlFaults, description) {
  const own = Object.entries(faults).filter(([where, fault]) => fault && !controlFaults[where]);
  return {
    faults: own.map(([where, fault]) => `${where}: ${fault}\n${description}`),
    uncounted: Object.values(controlFaults).filter(Boolean).length,
    excused: Object.keys(controlFaults).filter((where) => controlFaults[where] && faults[where]).length,
  };
}

const formFault = (subcircuit) => subcircuit.diagnostics.find(({ code }) => code === 'no-wave-form')?.message;

/** One design on the bench, and in a stage of `verify --stage`. */
export async function designOutcome(seed) {
  const roll = dice(seed);
  const { transformer, description } = soakDesign(seed, roll);
  const model = roll.chance(0.75) ? 'wideband' : 'lowfreq';
  const saturation = roll.chance(1 / 3) && transformer.design.cores.every(({ material }) => material.saturation);
  const kind = roll.pick(DRIVERS);
  const frequency = roll.between(transformer.band.low, transformer.band.high);
  const stepsPerCycle = roll.whole(30, roll.pick([100, 400, 1500]));
  const integration = roll.pick(INTEGRATIONS);
  const subcircuit = build(transformer, { model, saturation });
  const faults = { form: formFault(subcircuit), gnucap: faultInGnucap(transformer, frequency) };
  const controlFaults = {};
  for (const ngspice of ENGINES) {
    const [where, options] = [`${ngspice}, in a stage`, { frequency, stepsPerCycle, integration, ngspice }];
    faults[`${ngspice}, on the bench`] = await faultOnBench(transformer, subcircuit, ngspice);
    faults[where] = await faultInStage(kind, transformer, subcircuit, options);
    controlFaults[where] = await faultInStage(kind, transformer, coupledInductors(transformer), options);
  }
  const setting = `${model}${saturation ? ', saturating' : ''}, ${kind} at ${frequency} Hz, ${stepsPerCycle} steps a cycle, ${integration}`;
  return outcomeOf(faults, controlFaults, `${setting}\n${description}`);
}

/** One whole amplifier. */
export async function amplifierOutcome(seed) {
  const roll = dice(seed);
  const { transformers, stage, analysis, description } = soakAmplifier(roll);
  const options = { model: roll.chance(0.8) ? 'wideband' : 'lowfreq', saturation: roll.chance(0.25) };
  const subcircuits = transformers.map((transformer) => build(transformer, options));
  const faultWith = (models, ngspice) =>
    faultOf(async () => {
      const simulator = new Simulator({ ngspice, timeout: 30 });
      await simulator.run(models.map(({ text }) => text).join('') + stage, [analysis]);
      return [...simulator.complaints].find((complaint) => /singular/i.test(complaint));
    });
  const [faults, controlFaults] = [{ form: subcircuits.map(formFault).find(Boolean) }, {}];
  for (const ngspice of ENGINES) {
    faults[ngspice] = await faultWith(subcircuits, ngspice);
    controlFaults[ngspice] = await faultWith(transformers.map(coupledInductors), ngspice);
  }
  return outcomeOf(faults, controlFaults, `${JSON.stringify(options)}\n${description}`);
}
