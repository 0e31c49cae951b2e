import type { Options } from '../../../language/compiler/options.js';
import { readQuantity } from '../../../language/compiler/quantities.js';
import { MODELS } from '../../../spice/build/in-plain-form.js';
import type { BuildOptions } from '../../../spice/build/subcircuit.js';
import type { SimulatorOptions } from '../../../spice/ngspice/simulator.js';
import type { Call } from '../command.js';
import { interruptible } from '../terminal.js';

export const MODEL_OPTIONS = {
  model: { choices: MODELS, help: 'How lines are written in SPICE', default: 'wideband' },
  accuracy: { kind: 'number', default: 0.001, help: 'The largest |dS| in the band' },
  plain: {
    isSwitch: true,
    help: 'Write real inductors in place of waves: easier to read, and for gnucap, but it may stall among transistors',
  },
} as const satisfies Options;

export const TEXTBOOK_OPTION = {
  textbook: {
    isSwitch: true,
    help: 'The design as Trask draws it, with parameters to set in the simulator; the accuracy is then 0.02 by default',
  },
} as const satisfies Options;

export const SATURATION_OPTION = {
  saturation: { isSwitch: true, help: 'Let the cores saturate, in transient and under a direct current' },
} as const satisfies Options;

export const NGSPICE_OPTIONS: Options = {
  ngspice: { help: 'Its path, or embedded; by default TLT_NGSPICE, else the one on PATH, else embedded' },
  timeout: { help: 'Seconds to allow each run of ngspice; by default 60' },
};

const LONGEST_TIMEOUT = 1e6;

export const modelOf = (call: Call): BuildOptions => ({
  ...call.values({ ...MODEL_OPTIONS, ...TEXTBOOK_OPTION, ...SATURATION_OPTION }),
  name: call.text('name'),
});

/** Runs work that uses ngspice, with progress, and stops ngspice on Ctrl-C. */
export function withNgspice<T>(call: Call, work: (options: SimulatorOptions) => Promise<T>): Promise<T> {
  const text = call.text('timeout');
  // A plain number, or an expression for one, is in seconds.
  const kind = /[^\d.)k\s]\s*$/.test(text ?? '') ? 'time' : 'number';
  const timeout = text === undefined ? undefined : Math.min(LONGEST_TIMEOUT, readQuantity(text, kind, '--timeout'));
  return interruptible((signal) =>
    call.terminal.waitingOn('Running ngspice', work({ ngspice: call.text('ngspice'), timeout, signal })),
  );
}
