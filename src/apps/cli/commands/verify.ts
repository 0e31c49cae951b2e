import { besideLimit, describeBand, engineering, percent, significant } from '../../../base/diagnostics/engineering.js';
import type { Band } from '../../../model/physics/core.js';
import { numberText } from '../../../spice/netlist/helpers.js';
import type { Driver, Integration } from '../../../spice/netlist/stage.js';
import { type VerifyResult, verify } from '../../../spice/ngspice/simulate.js';
import { type Command, RESULT_OPTIONS } from '../command.js';
import { DESIGN_OPTIONS, loadDesign } from '../options/design.js';
import { FIT_OPTIONS } from '../options/measured-design.js';
import {
  MODEL_OPTIONS,
  modelOf,
  NGSPICE_OPTIONS,
  SATURATION_OPTION,
  TEXTBOOK_OPTION,
  withNgspice,
} from '../options/model.js';
import { STEP_OPTION, steppingOf } from '../options/step.js';
import { json, passOrFail, table } from '../text/format.js';

const rough = (value: number): string => significant(value, 2);

const DRIVERS: Record<Driver, string> = { fet: 'FET', bipolar: 'bipolar', generator: 'generator' };
const INTEGRATIONS: Record<Integration, string> = {
  default: 'default options',
  gear: 'method=gear',
  edges: 'beside very short edges',
};

function summary(name: string, band: Band, result: VerifyResult): string {
  const { built, noise, transient, maxError, accuracy, simulated } = result;
  const rows: string[][] = [];
  const add = (pass: boolean, test: string, finding: string): void => void rows.push([passOrFail(pass), test, finding]);
  const at = (frequency: number, digits?: number): string => `at ${engineering(frequency, 'Hz', digits)}`;
  const sweep = `${simulated.frequencies.length} points, ${describeBand(band)}`;
  const largest = `|dS| at most ${besideLimit(maxError, accuracy)} (${at(result.frequency)})`;
  add(maxError <= accuracy, 'AC', `${largest}, limit ${accuracy}; ${sweep}`);
  for (const { pass, parameter, value, ...trial } of result.trials ?? [])
    add(
      pass,
      `${parameter}=${numberText(value)}`,
      `|dS| at most ${besideLimit(trial.maxError, accuracy)} (${at(trial.frequency)}), limit ${accuracy}`,
    );
  if (noise) {
    const { pass, error, port, frequency, limit } = noise;
    add(pass, 'noise', `${percent(error)} from 4kT Re Z at most (${port}, ${at(frequency)}), limit ${percent(limit)}`);
  }
  if (transient) {
    for (const { pass, frequency, error, amplitudeError, phaseError } of transient.sines) {
      const polar = `${amplitudeError.toFixed(4)} dB, ${phaseError.toFixed(3)} deg`;
      add(pass, 'sine', `|dS| ${rough(error)} ${at(frequency)}, limit ${rough(transient.limit)}; ${polar}`);
    }
    const { pass, width, duration, remainder, energyRatio } = transient.pulse;
    const decay = `${percent(remainder)} of a ${engineering(width, 's', 3)} pulse is left after ${engineering(duration, 's', 3)}`;
    add(pass, 'pulse', `${decay}; energy out over in ${energyRatio.toFixed(3)}`);
  }
  for (const { pass, cores, frequency, peakFlux, error, limit } of result.saturation ?? []) {
    const found = `${percent(error)} rms from a direct integration and the plain form, limit ${percent(limit)}`;
    const drive = `driven to ${engineering(peakFlux, 'T', 3)} ${at(frequency)}`;
    add(pass, 'saturation', `${cores.join(', ')}: ${found}; ${drive}`);
  }
  for (const { pass, driver, integration, frequency, peak, fault } of result.stage?.runs ?? []) {
    const outcome = fault ?? `ran to the end, with peaks of ${engineering(peak ?? 0, 'V', 3)} at the load`;
    add(pass, 'stage', `${DRIVERS[driver]} ${at(frequency, 3)}, ${INTEGRATIONS[integration]}: ${outcome}`);
  }
  for (const complaint of result.complaints) add(false, 'ngspice', complaint);
  const subject = built
    ? `${built.model}, ${built.form === 'waves' ? 'wave' : built.form} form, ${built.elementCount} elements`
    : 'as given';
  return `${table(rows)}${name} (${subject}) is ${result.pass ? 'verified' : 'NOT verified'}: ${result.engine} ngspice against the solver\n`;
}

export const verifyCommand: Command = {
  name: 'verify',
  operands: 'DESIGN',
  summary: 'Run the subcircuit in ngspice, and compare it with the solver',
  options: {
    ...DESIGN_OPTIONS,
    ...MODEL_OPTIONS,
    ...FIT_OPTIONS,
    ...TEXTBOOK_OPTION,
    ...SATURATION_OPTION,
    step: { ...STEP_OPTION.step, help: 'With --textbook, the values to set on the X line, as in turns=8,10,12' },
    tran: { isSwitch: true, help: 'Also run sines to steady state, and a pulse that must die away' },
    stage: { isSwitch: true, help: 'Also run it among transistors and diodes, where it must reach the end' },
    subcircuit: { help: 'Verify the subcircuit in this file, and not a newly built one' },
    name: { help: "The subcircuit's name; by default the transformer's" },
    ...NGSPICE_OPTIONS,
    ...RESULT_OPTIONS,
  },
  examples: [
    ['verify balun.tlt --tran', 'In AC and in transient'],
    ['verify balun.tlt --stage', 'Will it run in an amplifier?'],
    ['verify balun.tlt --textbook', 'The textbook form, at several values of each parameter'],
    ['verify balun.tlt --ngspice embedded', 'With no ngspice installed'],
    ['verify balun.tlt --subcircuit balun.lib', 'Is the saved model still this design?'],
  ],
  async run(call) {
    const transformer = loadDesign(call);
    const file = call.text('subcircuit');
    const options = {
      ...modelOf(call),
      step: steppingOf(call),
      tran: call.has('tran'),
      stage: call.has('stage'),
      subcircuit: file === undefined ? undefined : { text: call.read(file), file },
    };
    const result = await withNgspice(call, (simulator) => verify(transformer, { ...options, ...simulator }));
    const { simulated, built, ...figures } = result;
    call.terminal.show(built?.diagnostics ?? []);
    const more = {
      model: built?.model,
      form: built?.form,
      elementCount: built?.elementCount,
      points: simulated.frequencies.length,
    };
    return {
      output: call.has('json') ? json({ ...figures, ...more }) : summary(transformer.name, transformer.band, result),
      status: result.pass ? 0 : 1,
    };
  },
};
