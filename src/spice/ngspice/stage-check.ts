import { centreFrequency } from '../../analysis/solver/ideal.js';
import { TltError } from '../../base/diagnostics/diagnostic.js';
import type { Design } from '../../model/circuit/design.js';
import { longestSafeStep, type SubcircuitText } from '../netlist/decks.js';
import { DRIVERS, INTEGRATIONS, renderStage, STAGE_OUTPUT, type Stage } from '../netlist/stage.js';
import { Simulator, type SimulatorOptions } from './simulator.js';

interface StageRun extends Pick<Stage, 'driver' | 'integration' | 'frequency'> {
  pass: boolean;
  /** In V, at the first load, where the run reached its end. */
  peak?: number;
  /** Why it failed, in ngspice's words where it has any. */
  fault?: string;
}

export interface StageChecks {
  /** They end at the first that fails. */
  runs: StageRun[];
  pass: boolean;
}

const CYCLES = 6;
const STEPS_PER_CYCLE = 300;
/** These mean that the circuit is at fault, and not the program. */
const CIRCUIT_FAULTS = /timestep too small|singular|did not finish/i;

export const peakOf = (samples: number[]): number => samples.reduce((peak, each) => Math.max(peak, Math.abs(each)), 0);

/** The volts at a stage's first load, and what ngspice said of its operating point. It throws where ngspice gives up. */
export async function stageWave(
  design: Design,
  subcircuit: SubcircuitText,
  stage: Stage & { cycles: number },
  options: SimulatorOptions,
): Promise<{ times: number[]; volts: number[]; complaints: string[] }> {
  const simulator = new Simulator(options);
  const [results] = await simulator.run(renderStage(design, subcircuit, stage), [
    { kind: 'tran', step: stage.step, stop: stage.cycles / stage.frequency, start: 0 },
  ]);
  return { times: results.sweep, volts: results.voltage(STAGE_OUTPUT).re, complaints: [...simulator.complaints] };
}

async function outcomeOf(...trial: Parameters<typeof stageWave>): Promise<Pick<StageRun, 'peak' | 'fault'>> {
  try {
    const { volts, complaints } = await stageWave(...trial);
    // Transistors may need gmin stepping whatever their load.
    return { peak: peakOf(volts), fault: complaints.find((complaint) => /singular/i.test(complaint)) };
  } catch (thrown) {
    const lines = thrown instanceof TltError ? thrown.diagnostics[0].message.split('\n') : [];
    const fault = lines.findLast((line) => CIRCUIT_FAULTS.test(line));
    if (!fault) throw thrown;
    return { fault: fault.trim() };
  }
}

/** Each driver with each way of integrating. They take the band's bottom, centre and top in turn. */
export async function checkStages(
  design: Design,
  subcircuit: SubcircuitText,
  options: SimulatorOptions,
): Promise<StageChecks> {
  const frequencies = [centreFrequency(design), design.band.high, design.band.low];
  const runs: StageRun[] = [];
  for (const [row, driver] of DRIVERS.entries()) {
    for (const [column, integration] of INTEGRATIONS.entries()) {
      const frequency = frequencies[(row + column) % frequencies.length];
      const step = Math.min(1 / (STEPS_PER_CYCLE * frequency), longestSafeStep(subcircuit));
      const outcome = await outcomeOf(
        design,
        subcircuit,
        { driver, integration, frequency, step, cycles: CYCLES },
        options,
      );
      runs.push({ driver, integration, frequency, pass: !outcome.fault, ...outcome });
      if (outcome.fault) return { runs, pass: false };
    }
  }
  return { runs, pass: true };
}
