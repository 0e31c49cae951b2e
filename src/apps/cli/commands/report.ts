import { basename, join } from 'node:path';
import { compare } from '../../../analysis/measurement/compare.js';
import { PULSE_OPTIONS } from '../../../analysis/pulse/options.js';
import { resolveLoads } from '../../../analysis/solver/loads.js';
import { type Diagnostic, fail, TltError } from '../../../base/diagnostics/diagnostic.js';
import { logSpaced } from '../../../base/numeric/grid.js';
import { flagOf } from '../../../language/compiler/options.js';
import { MOST_OVERLAID, stepped } from '../../../language/compiler/stepped.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { build } from '../../../spice/build/build.js';
import { simulate, verify } from '../../../spice/ngspice/simulate.js';
import type { Plot } from '../../report/plot.js';
import { type ReportOptions, report } from '../../report/report.js';
import { byFlag, type Call, type Command, OUTPUT_OPTION } from '../command.js';
import { checkDestination } from '../files/destination.js';
import { makeFolder, saveFiles } from '../files/output.js';
import { LOAD_OPTION, loadsOf, readNetwork } from '../options/bench.js';
import { DESIGN_OPTIONS, loadDesign } from '../options/design.js';
import { DRIVE_OPTIONS, driveOf } from '../options/drive.js';
import { compareOptionsOf, MEASUREMENT_OPTIONS } from '../options/measurement.js';
import { MODEL_OPTIONS, modelOf, NGSPICE_OPTIONS, withNgspice } from '../options/model.js';
import { STEP_OPTION, steppingOf } from '../options/step.js';

const SIMULATED_POINTS = 25;

/** --rise and --for are the power analysis's here, so each of these begins with --pulse. */
const PULSE_FLAGS = Object.fromEntries(
  Object.entries(PULSE_OPTIONS).map(([name, option]) => [name, { ...option, flag: `pulse-${flagOf(name, option)}` }]),
) as unknown as typeof PULSE_OPTIONS;

/** What `compare` calls --load is --measured-load here. */
function ofMeasuredLoad(found: Diagnostic): Diagnostic {
  const renamed = (text: string): string => text.replace(/--load\b/g, '--measured-load');
  return { ...found, message: renamed(found.message), fix: found.fix && renamed(found.fix) };
}

function measurementOf(call: Call, transformer: Transformer): ReportOptions['measurement'] {
  const file = call.text('measured');
  if (file === undefined) {
    call.refuse(['fixture', 'pins', 'ground', 'ports', 'measured-load'], 'without --measured');
    return undefined;
  }
  const network = readNetwork(call, file);
  const hookup = compareOptionsOf(call, 'measured-load');
  // A wrong hookup is refused before ngspice is started.
  try {
    compare(transformer, network, hookup);
  } catch (thrown) {
    throw thrown instanceof TltError ? new TltError(thrown.diagnostics.map(ofMeasuredLoad)) : thrown;
  }
  return { name: basename(file), network, ...hookup };
}

/** Verifies the subcircuit, and runs it again where the plots need more than its ports' S-parameters. */
async function withSimulations(call: Call, transformer: Transformer, options: ReportOptions): Promise<ReportOptions> {
  const { band, ports } = transformer;
  const { measurement } = options;
  return withNgspice(call, async (simulator) => {
    const settings = { ...modelOf(call), ...simulator };
    const verification = await verify(transformer, settings);
    const frequencies = [...new Set(logSpaced(band.low, band.high, SIMULATED_POINTS))];
    const isBalanced = ports.some(({ mode }) => mode === 'balanced');
    const simulated = isBalanced ? await simulate(transformer, { ...settings, frequencies }) : undefined;
    if (!measurement?.pins || call.has('measured-load') || measurement.network.references.some((z) => z !== 50))
      return { ...options, verification, simulated };
    const { pins, ground } = measurement;
    const onPins = await simulate(transformer, { ...settings, frequencies, pins, ground });
    return { ...options, verification, simulated, measurement: { ...measurement, simulated: onPins } };
  });
}

async function saveFigures(call: Call, folder: string, figures: Plot[]): Promise<void> {
  const files = figures.map(({ id, svg }) => ({ path: join(folder, `${id}.svg`), output: svg }));
  for (const { path } of files) if (call.isInput(path)) fail('figure-is-input', { path });
  for (const { path } of files) checkDestination(path, ['picture']);
  await saveFiles(call.terminal, files);
}

export const reportCommand: Command = {
  name: 'report',
  operands: 'DESIGN',
  summary: 'Write one HTML page: a sheet to build from, with the plots and the subcircuit',
  options: {
    ...OUTPUT_OPTION,
    svg: { help: 'Also save the diagram and each plot in this folder, as SVG files' },
    ...DESIGN_OPTIONS,
    points: { kind: 'whole', range: [2, 20_000], default: 401, help: 'How many log-spaced frequencies to plot' },
    'no-range': { isSwitch: true, help: 'Leave out the likely range' },
    ...STEP_OPTION,
    ...LOAD_OPTION,
    ...DRIVE_OPTIONS,
    power: { ...DRIVE_OPTIONS.power, help: 'Add the power analysis for this peak envelope power (PEP), as in 100W' },
    ...byFlag(PULSE_FLAGS),
    measured: { help: 'Draw this Touchstone or CSV file over the model' },
    fixture: MEASUREMENT_OPTIONS.fixture,
    pins: MEASUREMENT_OPTIONS.pins,
    ground: MEASUREMENT_OPTIONS.ground,
    ports: MEASUREMENT_OPTIONS.ports,
    'measured-load': MEASUREMENT_OPTIONS.load,
    ...MODEL_OPTIONS,
    'solver-only': { isSwitch: true, help: "Don't run ngspice" },
    ...NGSPICE_OPTIONS,
  },
  writes: ['page'],
  examples: [
    ['report balun.tlt -o balun.html', "With ngspice's points over the solver's curves"],
    [
      'report balun.tlt --power 400W --svg figures -o balun.html',
      'With heat and the safe power, and each picture as a file',
    ],
    ['report balun.tlt --step turns=8,10,12 -o balun.html', 'With a curve for each value'],
    ['report balun.tlt --measured bench.s3p --pins in,outp,outn -o balun.html', 'With a measurement'],
  ],
  async run(call) {
    const solverOnly = call.has('solver-only');
    if (solverOnly) call.refuse(Object.keys(NGSPICE_OPTIONS), 'with --solver-only');
    const transformer = loadDesign(call, { quiet: true });
    const driven = driveOf(call, transformer.design.rating);
    if (!driven) call.refuse(Object.keys(DRIVE_OPTIONS), 'without --power');
    const pulse = call.values(PULSE_FLAGS);
    const asked = {
      pulse: Object.keys(pulse).length ? pulse : undefined,
      points: call.number('points'),
      range: !call.has('no-range'),
      driven,
      step: steppingOf(call),
      loads: loadsOf(call),
      measurement: measurementOf(call, transformer),
    };
    resolveLoads(transformer.design, asked.loads);
    // A bad step is refused before ngspice is started.
    if (asked.step) stepped(transformer, asked.step, MOST_OVERLAID);
    const folder = call.text('svg');
    if (folder !== undefined) makeFolder(folder);
    const options = solverOnly
      ? { ...asked, subcircuit: build(transformer, modelOf(call)) }
      : await withSimulations(call, transformer, asked);
    const { html, figures, pass, diagnostics } = report(transformer, options);
    call.terminal.show(diagnostics);
    if (folder !== undefined) await saveFigures(call, folder, figures);
    return { output: html, status: pass ? 0 : 1 };
  },
};
