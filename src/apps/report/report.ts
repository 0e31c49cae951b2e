import { reachWarnings } from '../../advice/assembly/cuts.js';
import { type CheckResult, orderWarnings, quickCheck } from '../../analysis/checks/check.js';
import { USE_OPTIONS } from '../../analysis/checks/safe-power.js';
import { BEHIND_TUNER, qualified, verdictState } from '../../analysis/checks/verdict.js';
import type { Comparison } from '../../analysis/measurement/compare.js';
import { describeInside } from '../../analysis/measurement/measured-range.js';
import { describeLoads } from '../../analysis/power/conditions.js';
import type { PowerOptions, PowerRequest } from '../../analysis/power/power.js';
import type { PulseShape } from '../../analysis/pulse/options.js';
import { type Diagnostic, diagnostic, placeOf, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { celsius, describeBand, significant } from '../../base/diagnostics/engineering.js';
import { withThousands } from '../../base/diagnostics/limits.js';
import { counted, listed } from '../../base/diagnostics/phrases.js';
import { TEMPLATES } from '../../generated/html-templates.js';
import { VERSION } from '../../generated/version.js';
import { valuesOf } from '../../language/compiler/options.js';
import type { Stepping } from '../../language/compiler/stepped.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { type Design, nodeText } from '../../model/circuit/design.js';
import { loadsOn } from '../../model/circuit/load.js';
import { describeMounting, mountingOf } from '../../model/circuit/mounting.js';
import type { Network } from '../../model/circuit/network.js';
import { rendererOf } from '../../model/formats/templates.js';
import { build } from '../../spice/build/build.js';
import type { Subcircuit } from '../../spice/build/subcircuit.js';
import { wiringDiagram } from './diagram.js';
import { likelyText } from './likely-text.js';
import type { Measurement } from './measured-plots.js';
import { partTables } from './parts-list.js';
import { bySection, type Plot } from './plot.js';
import { comparisonFor, type PlotOptions, plotsWith } from './plots.js';
import { plottedPower, powerConditions, powerPlots, powerTables, powerVerdicts } from './power-section.js';
import { type PulseSection, pulseSection } from './pulse-section.js';
import { sheetSection } from './sheet-section.js';
import { stepsSection } from './steps-section.js';
import { tableOf } from './table.js';
import { themeCss } from './theme.js';
import { inPrint, MARKS, quantity, residualRow, sweptBand, type Verdict } from './wording.js';

/** What the report reads of the result of `verify`. */
interface ReportedVerification {
  pass: boolean;
  maxError: number;
  accuracy: number;
  complaints: string[];
  simulated: Network;
  built?: Subcircuit;
}

export interface ReportOptions extends Omit<PlotOptions, 'through'> {
  /** Without it, the report says that ngspice was not run. Its points are drawn, unless `simulated` gives others. */
  verification?: ReportedVerification;
  /** By default the one that was verified, or else a newly built one. */
  subcircuit?: Subcircuit;
  /** `name` says where the measurement came from. */
  measurement?: Measurement & { name?: string };
  /** Adds the power analysis, across the band and into `loads`. A design with a `rating` has one without this. */
  power?: Omit<PowerOptions, 'loads' | 'frequencies' | 'points'>;
  /** In place of `power`, where several ports are driven. */
  driven?: Omit<PowerRequest, 'loads' | 'frequencies' | 'points'>;
  /** Adds plots with a curve for each of up to six values of a parameter. */
  step?: Stepping;
  /** The pulse that is plotted; by default a step of 1 V that is as fast as the band. */
  pulse?: PulseShape;
}

export interface Report {
  /** One page, with no script and no need of a network. */
  html: string;
  /** The wiring diagram, the pictures of the winding, and every plot. */
  figures: Plot[];
  /** Whether every requirement holds, and the verification passed if there was one. */
  pass: boolean;
  /** The warnings and notes on the page, and an error for each thing that fails. */
  diagnostics: Diagnostic[];
}

const MOST_NOTES = 50;
/** In pixels. On a phone, a diagram that is wider than this, and wide for its height, is turned on its side. */
const WIDEST_UPRIGHT = 700;
/** In pixels. A taller diagram is printed across several sheets, since shrunk to one it couldn't be read. */
const TALLEST_ON_SHEET = 1400;

/** A template's `{{values}}` are escaped; `{{{these}}}` are only for markup made here. */
const render = rendererOf(TEMPLATES);

function requirementVerdict(checked: CheckResult, loads: string): Verdict {
  const { requirements, uncovered } = checked;
  const [total, missed] = [requirements.length, requirements.filter(({ pass }) => !pass).length];
  const state = verdictState(checked);
  if (!total) return { state, text: 'The design states no requirements', detail: '' };
  const several = missed
    ? `${missed} of ${total} requirements ${missed === 1 ? 'fails' : 'fail'}`
    : `${total === 2 ? 'both' : `all ${total}`} requirements hold`;
  const text = inPrint(qualified(total === 1 ? `the requirement ${missed ? 'fails' : 'holds'}` : several, uncovered));
  const detail = `As the solver predicts, with ${loads || 'each port terminated in its own impedance'}${checked.isBehindTuner ? `; ${BEHIND_TUNER}` : ''}.`;
  return { state, text: text[0].toUpperCase() + text.slice(1), detail };
}

/** A miss there fails nothing, and leaves the matter open until the part is measured. */
function rangeVerdicts({ requirements }: CheckResult, design: Design): Verdict[] {
  const judged = requirements.filter(({ range }) => range);
  const missed = judged.filter(({ range }) => !range?.pass);
  const text = missed.length
    ? `In the likely range, a real build may miss ${missed.length} of ${counted(judged.length, 'requirement')}`
    : 'No requirement is missed in the likely range';
  const detail = `It holds 95 % of builds, with the usual tolerances and ${describeMounting(mountingOf(design))}.`;
  return judged.length ? [{ state: missed.length ? 'open' : 'pass', text, detail }] : [];
}

function ngspiceVerdict(verification: ReportedVerification | undefined): Verdict {
  if (!verification) return { state: 'open', text: 'The subcircuit was not run in ngspice', detail: '' };
  const { pass, maxError, accuracy, simulated, complaints } = verification;
  const figures = `|ΔS| is at most ${significant(maxError, 2)} at ${simulated.frequencies.length} frequencies, against a limit of ${accuracy}.`;
  return {
    state: pass ? 'pass' : 'fail',
    text: pass ? 'ngspice agrees with the solver' : 'The subcircuit is not verified in ngspice',
    detail: [figures, ...complaints].join(' '),
  };
}

function measuredSection(design: Design, comparison: Comparison, given: ReportOptions['measurement']): object {
  const { name = 'The measurement', fixture, loads } = given ?? {};
  const { model, entries, range } = comparison;
  const hookup = model.ports.map((port, k) => `port ${k + 1} on ${port} (${significant(model.references[k])} Ω)`);
  const bench = [...hookup, inPrint(describeLoads(design, loads))].filter(Boolean).join(', ');
  const how = fixture ? `in a ${fixture} fixture` : `with ${bench}`;
  const rows = [{ ...comparison, name: 'all' }, ...entries];
  return {
    text: `${name}: ${withThousands(model.frequencies.length)} points, ${describeBand(sweptBand(model))}, ${how}. The curves are the model, connected in the same way.${range ? ` ${describeInside(range)}.` : ''}`,
    tables: tableOf('Model against measurement', ['Entry', 'rms |ΔS|', 'Largest', 'At'], rows, residualRow),
  };
}

function framed(svg: string): object {
  const [width, height] = (svg.match(/viewBox="0 0 (\d+) (\d+)"/) as string[]).slice(1).map(Number);
  const turns = width > WIDEST_UPRIGHT && width > 1.3 * height;
  return { svg, width, height, turns, fitsSheet: height <= TALLEST_ON_SHEET };
}

const listOfNotes = (notes: Diagnostic[]): object => ({
  notes: notes.slice(0, MOST_NOTES).map((note) => ({
    ...note,
    fix: note.fix ?? '',
    // A folder's name is no business of those whom the page is sent to.
    place: placeOf({ file: note.file?.split(/[\\/]/).pop(), line: note.line }),
  })),
  moreNotes: Math.max(0, notes.length - MOST_NOTES),
});

/** The band or, where the requirements judge only a part of it, that part. */
function judgedBand({ band }: Transformer, { requirements, uncovered }: CheckResult): string {
  const judged = [...new Set(requirements.map((one) => describeBand(one.band)))];
  return uncovered && uncovered.extent !== 'band' && judged.length && !judged.includes(describeBand(band))
    ? `For ${listed(judged)}, and plotted over ${describeBand(band)}`
    : describeBand(band);
}

/** A design on one page: whether it meets its requirements, how to build and test it, its plots and its subcircuit. */
export function report(transformer: Transformer, options: ReportOptions = {}): Report {
  const { verification, measurement, range = true } = options;
  const { name, band, ports, design } = transformer;
  const loads = loadsOn(design, options.loads);
  const use = valuesOf(USE_OPTIONS, options.driven ?? options.power ?? {});
  const steps = options.step && stepsSection(transformer, options.step, options, use);
  const checked = quickCheck(transformer, { ...use, loads: options.loads, range });
  const orders = { diagnostics: orderWarnings(transformer, { loads }) };
  const subcircuit = options.subcircuit ?? verification?.built ?? build(transformer);
  const comparison = comparisonFor(transformer, options);
  const driven = options.driven ?? options.power ?? (design.rating && { power: design.rating.power });
  const flow = driven && plottedPower(transformer, { ...driven, loads });
  const simulated = options.simulated ?? verification?.simulated;
  const through = checked.requirements.flatMap((one) => [one, one.range ?? one].map(({ frequency }) => frequency));
  const plots = plotsWith(design, { ...options, simulated, through }, comparison);
  const wiring: Plot = { id: 'wiring', title: 'Wiring', svg: wiringDiagram(transformer) };
  const { pictures, ...sheet } = sheetSection(transformer, driven && { ...driven, loads });
  const powerFigures = flow ? powerPlots(flow, band) : [];
  // Only a pulse that was asked for may fail the report, or add to its warnings.
  const pulsed = (): PulseSection => pulseSection(transformer, { ...options.pulse, loads });
  const asked = options.pulse && pulsed();
  const pulse = asked ?? unlessRefused(pulsed);
  const reach = { diagnostics: reachWarnings(design).map((found) => transformer.program.withExcerpt(found)) };
  const sections = [checked, orders, reach, subcircuit, comparison, flow, asked];
  // The page has a verdict and a column for the likely range.
  const diagnostics = sections
    .flatMap((result) => result?.diagnostics ?? [])
    .filter(({ code }) => code !== 'missed-in-range');
  const notes = diagnostics.filter(({ code }) => code !== 'requirement-missed');
  // Those of other values have no place on the sheet of this one.
  diagnostics.push(...(steps?.diagnostics ?? []));
  if (verification?.pass === false) diagnostics.push(diagnostic('report-not-verified', verification));
  const { plots: response, loaded, measured } = bySection(plots);
  const loadText = inPrint(describeLoads(design, loads));
  const verdicts = [
    requirementVerdict(checked, loadText),
    ngspiceVerdict(verification),
    ...(flow ? powerVerdicts(flow) : []),
    ...rangeVerdicts(checked, design),
  ];

  const html = render('html/report', {
    name,
    version: VERSION,
    theme: themeCss(),
    ...sheet,
    band: judgedBand(transformer, checked) + (design.temperature ? inPrint(`, at ${celsius(design.temperature)}`) : ''),
    ports: ports.map((port) => ({
      ...port,
      z: significant(port.z),
      plus: nodeText(port.plus),
      minus: nodeText(port.minus),
    })),
    verdicts: verdicts.map((verdict) => ({ conditions: '', ...verdict, mark: MARKS[verdict.state] })),
    requirements: checked.requirements.map((one) => ({
      pass: one.pass,
      text: inPrint(one.text),
      band: describeBand(one.band),
      worst: inPrint(one.worstText),
      frequency: quantity(one.frequency, 'Hz'),
      likely: likelyText(one),
    })),
    hasRange: range,
    ...listOfNotes(notes),
    wiring: framed(wiring.svg),
    steps: steps !== undefined && { ...steps, ...listOfNotes(steps.diagnostics), loads: loadText },
    plots: response,
    loaded: loaded.length > 0 && { text: loadText, plots: loaded },
    measured: comparison !== undefined && { ...measuredSection(design, comparison, measurement), plots: measured },
    power: flow !== undefined && { text: powerConditions(flow), plots: powerFigures, tables: powerTables(flow) },
    pulse: pulse !== undefined && {
      ...pulse,
      tables: tableOf('Pulse figures', pulse.rows[0], pulse.rows.slice(1), (row) => row),
    },
    parts: partTables(design),
    parameters: transformer.parameters,
    subcircuit: {
      ...subcircuit,
      error: significant(subcircuit.error.size, 2),
      encoded: encodeURIComponent(subcircuit.text),
    },
  });
  return {
    html,
    figures: [
      wiring,
      ...pictures,
      ...plots,
      ...powerFigures,
      ...sheet.readings.plots,
      ...(steps?.plots ?? []),
      ...(pulse?.plots ?? []),
    ],
    pass: checked.pass && verification?.pass !== false,
    diagnostics,
  };
}
