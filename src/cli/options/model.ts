import type { SimulatorOptions } from '../../ngspice/simulator.js';
import { type BuildOptions, MODELS, type ModelName } from '../../subcircuit/subcircuit.js';
import { type Call, type Option, parseQuantity } from '../command.js';
import { interruptible } from '../terminal.js';

export const MODEL_OPTIONS: Record<string, Option> = {
  model: { choices: MODELS, help: 'How lines are written in SPICE; by default wideband' },
  accuracy: { help: 'The largest |dS| in the band; by default 0.001' },
  plain: {
    isSwitch: true,
    help: 'Write real inductors in place of waves: easier to read, and for gnucap, but it may stall among transistors',
  },
};

export const SATURATION_OPTION: Record<string, Option> = {
  saturation: { isSwitch: true, help: 'Let the cores saturate, in transient and under a direct current' },
};

export const NGSPICE_OPTIONS: Record<string, Option> = {
  ngspice: { help: 'Its path, or embedded; by default TLT_NGSPICE, else the one on PATH, else embedded' },
  timeout: { help: 'Seconds to allow each run of ngspice; by default 60' },
};

const LONGEST_TIMEOUT = 1e6;

export function modelOf(call: Call): BuildOptions {
  return {
    model: call.text<ModelName>('model'),
    accuracy: call.quantity('accuracy', 'number'),
    plain: call.has('plain') || undefined,
    saturation: call.has('saturation') || undefined,
    name: call.text('name'),
  };
}

/** Runs work that uses ngspice, with progress, and stops ngspice on Ctrl-C. */
export function withNgspice<T>(call: Call, work: (options: SimulatorOptions) => Promise<T>): Promise<T> {
  const seconds = call.text('timeout');
  const timeout =
    seconds === undefined
      ? undefined
      : Math.min(LONGEST_TIMEOUT, parseQuantity(seconds, /s\s*$/i.test(seconds) ? 'time' : 'number', '--timeout'));
  return interruptible((signal) =>
    call.terminal.waitingOn('Running ngspice', work({ ngspice: call.text('ngspice'), timeout, signal })),
  );
}
