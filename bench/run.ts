// Measures each figure of docs/maintainers/performance.md beside its peer. It needs ngspice on PATH, and chromium for the slider.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { table } from '../src/apps/cli/text/format.js';
import { coupledInductors } from './coupled-inductors.js';
import { DESIGN_REQUESTS } from './design.js';
import { fittingCommand } from './fitting.js';
import {
  type Figure,
  median,
  medianTimes,
  milliseconds,
  peakMemory,
  processorTime,
  runProgram,
  times,
} from './measure.js';
import { benchDeck, ltraGuanella, ngspiceTask } from './peers.js';
import { newPrintedDesign } from './printed.js';

// The built package, which is what users run.
const PACKAGE = pathToFileURL(resolve('dist/index.js')).href;
const api: typeof import('../src/index.js') = await import(PACKAGE);
const POINTS = 10_001;
const folder = mkdtempSync(join(tmpdir(), 'tlt-bench-'));
const balun = api.compile({ library: 'Guanella4' });
const model = api.build(balun);

function faster(name: string, [ours, peer]: number[], peerName: string, goal: number): Figure {
  return {
    name,
    ours: milliseconds(ours),
    peer: `${milliseconds(peer)}, ${peerName}`,
    result: `${times(peer / ours)} as fast`,
    goal: `at least ${goal}x`,
    met: peer / ours >= goal,
  };
}

function within(name: string, [ours, peer]: number[], peerName: string, goal: number, shown = milliseconds): Figure {
  return {
    name,
    ours: shown(ours),
    peer: `${shown(peer)}, ${peerName}`,
    result: times(ours / peer),
    goal: `at most ${goal}x`,
    met: ours / peer <= goal,
  };
}

const under = (name: string, time: number, goal: number): Figure => ({
  name,
  ours: milliseconds(time),
  peer: '',
  result: '',
  goal: `within ${goal} ms`,
  met: time <= goal,
});

const megabytes = (size: number): string => `${size.toFixed(0)} MB`;

function sweepFigures(): Figure[] {
  const { low, high } = balun.band;
  const ngspice = ngspiceTask(
    folder,
    'ac',
    benchDeck(api.build(balun, { plain: true }).text, model.name, 'AC 1', `.ac lin ${POINTS} ${low} ${high}`),
    POINTS - 1,
  );
  const sweep = (points: number) => (): unknown => api.sweep(balun, { points });
  const [ours, peer, tenfold] = medianTimes([sweep(POINTS), ngspice, sweep(10 * POINTS)], 41);
  const memory = (points: number): number =>
    peakMemory([
      '--input-type=module',
      '-e',
      `import * as api from '${PACKAGE}'; api.sweep(api.compile({ library: 'Guanella4' }), { points: ${points} });`,
    ]);
  return [
    faster('a warm S matrix at 10,001 frequencies', [ours, peer], 'ngspice AC, plain form', 15),
    within('ten times the frequencies', [tenfold, ours], '10,001', 12),
    within('the same, peak memory', [memory(10 * POINTS), memory(POINTS)], '10,001', 12, megabytes),
  ];
}

function startFigures(): Figure[] {
  const commands = [
    ['dist/tlt.cjs', 'build', 'Guanella4'],
    ['dist/tlt.cjs', 'build', 'docs/examples/balun.tlt'],
    ['-e', '0'],
  ];
  const [fromLibrary, fromFile, bare] = medianTimes(
    commands.map((args) => (): unknown => runProgram(process.execPath, args)),
    21,
  );
  const memory = peakMemory(commands[1]);
  return [
    within('tlt build, from the library', [fromLibrary, bare], 'node -e 0', 10),
    within('tlt build, from a file', [fromFile, bare], 'node -e 0', 10),
    {
      name: 'the same, peak memory',
      ours: megabytes(memory),
      peer: '',
      result: '',
      goal: 'under 150 MB',
      met: memory < 150,
    },
  ];
}

/** The two-FET stage of the tests, on a 600 W output network whose band takes in the fifth harmonic of 54 MHz, or doesn't. */
function amplifierFigures(): Figure[] {
  const stage = readFileSync('test/fixtures/faults/output-stage.cir', 'utf8').split('.control')[0];
  const task = (name: string, { text }: { text: string }): (() => void) =>
    ngspiceTask(folder, name, `${stage.replace('.include pa.lib', text)}.save v(out)\n.tran 0.5n 20u 0 0.5n\n`, 40_000);
  return [270e6, 54e6].map((high) => {
    const network = api.compileFile('test/fixtures/faults/output-network.tlt', {
      top: 'Out9',
      band: { low: 1.8e6, high },
    });
    const tasks = [task('waves', api.build(network)), task('coupled', coupledInductors(network))];
    return within(
      `an amplifier's transient, band to ${high / 1e6} MHz`,
      medianTimes(tasks, 7, 0),
      'coupled inductors',
      8,
    );
  });
}

/** A deck that takes ngspice about ten seconds. The peer runs it on a subcircuit that was built beforehand. */
function runFigures(): Figure[] {
  const design = resolve('test/fixtures/faults/output-network.tlt');
  const stage = readFileSync('test/fixtures/faults/output-stage.cir', 'utf8').split('.control')[0];
  const analysis = '.tran 0.5n 160u 0 0.5n\n.meas tran volts RMS v(out) from=150u to=160u\n.end\n';
  const [ours, peer] = [`.include "${design}"`, api.build(api.compileFile(design)).text].map((model, index) => {
    const file = join(folder, `run-${index}.cir`);
    writeFileSync(file, stage.replace('.include pa.lib', model) + analysis);
    return file;
  });
  const commands = [
    [process.execPath, 'dist/tlt.cjs', 'run', ours],
    ['ngspice', '-b', peer],
  ];
  const processor: number[][] = [[], []];
  const tasks = commands.map((words, index) => (): unknown => processor[index].push(processorTime(words)));
  return [
    within('tlt run, on a deck of ten seconds', medianTimes(tasks, 3, 0), 'ngspice alone', 1.2),
    within('the same, processor time', processor.map(median), 'ngspice alone', 1.2),
  ];
}

function transientFigures(): Figure[] {
  const task = (text: string, name: string): (() => void) =>
    ngspiceTask(folder, name, benchDeck(text, name, 'SIN(0 1 1.8e6)', '.tran 5n 20u'), 4000);
  return [
    faster(
      '20 us of transient at 1.8 MHz',
      medianTimes([task(model.text, model.name), task(ltraGuanella(api, balun), 'Peer')], 7, 0),
      'LTRA',
      15,
    ),
  ];
}

function sizeFigures(): Figure[] {
  const guanella = (n: number) => (): unknown => {
    const transformer = api.compile({ library: 'Guanella' }, { set: { n }, band: balun.band });
    return [api.sweep(transformer, { points: 1001 }), api.build(transformer)];
  };
  return [within('40 lines: compile, sweep and build', medianTimes([guanella(40), guanella(4)], 15, 5), '4 lines', 10)];
}

async function sliderFigures(): Promise<Figure[]> {
  const { sliderRedraw } = await import('./slider.js');
  return [
    under('playground slider, 401 points', median(await sliderRedraw('Guanella4')), 50),
    under('the same, on a trifilar', median(await sliderRedraw('Trifilar9')), 50),
    under('the same, with a load', median(await sliderRedraw('Guanella4', '150+j80')), 50),
  ];
}

/** Every call has a size of its own, since an answer that is remembered would take no time. */
function windingFigures(): Figure[] {
  let calls = 0;
  const fresh = (): string => `${1.1 + 1e-6 * calls++} mm`;
  const compiled = (body: string): unknown =>
    api.compile(`transformer T {\nband 1 MHz to 30 MHz\nport a (in, ref) z = 50\n${body}\n}`);
  const bundles = (lines: number, lay: string) => (): unknown =>
    compiled(`for i in 1 to ${lines} {
      line t[i] (ref, in, a[i], b[i], c[i]) -> (in, a[i], b[i], c[i], ref) length = 30 cm,
        cable = bundle(wire = AWG18, count = 5, lay = ${lay}, spacing = ${fresh()})\n}`);
  const turns = (): unknown =>
    compiled(`core k shape = FT240, material = Mix43, layout = spread, gap = ${fresh()}
      winding p (ref, in) core = k, turns = 6, wire = AWG18
      winding s (in, out) core = k, turns = 36, wire = AWG18
      port b (out, ref) z = 2450`);
  const eight = api.compile(`transformer T {
    band 1.8 MHz to 30 MHz
    port low (in, ref) z = 28
    port high (out, ref) z = 50
    core k shape = FT240, material = Mix43, layout = spread
    line t (ref, a, b, c, d, e, in, f) -> (a, b, c, d, e, in, f, out) cable = bundle(wire = AWG18, count = 8), core = k, turns = 4
  }`);
  const [flat, round, twenty, laid, ordered] = medianTimes(
    [bundles(1, 'flat'), bundles(1, 'round'), bundles(20, 'round'), turns, () => api.check(eight)],
    9,
  );
  return [
    under('five wires, flat: compile', flat, 100),
    under('five wires, round: compile', round, 100),
    within('twenty lines of that bundle', [twenty, round], 'one line', 2),
    under('42 turns laid: compile', laid, 50),
    under('check, with the orders of eight wires', ordered, 1000),
  ];
}

function printedFigures(): Figure[] {
  const compiled = (strips: number, lines: number) => (): unknown => api.compile(newPrintedDesign(strips, lines));
  const [two, four, twice] = medianTimes([compiled(2, 1), compiled(4, 1), compiled(4, 2)], 9);
  return [
    under('a new cross-section of two strips: compile', two, 200),
    under('the same, of four strips', four, 200),
    within('two lines of that cross-section', [twice, four], 'one line', 1.3),
  ];
}

async function editorFigures(): Promise<Figure[]> {
  const { keystrokeTime } = await import('./keystroke.js');
  const { file, time } = await keystrokeTime();
  const name = `a keystroke's diagnostics, ${file}`;
  return [{ name, ours: milliseconds(time), peer: '', result: '', goal: 'under 50 ms', met: time < 50 }];
}

/** Whole commands, so that the helper's start and its own warming up are counted. */
function threadFigures(): Figure[] {
  const commands = {
    'tolerance, 10,000 builds': ['tolerance', 'Guanella4', '--runs', '10000'],
    'optimize, four parameters': ['optimize', 'Guanella4', '--vary', 'turns,stack,cp,z'],
  };
  return Object.entries(commands).map(([name, words]) => {
    const on = (threads: string) => (): unknown =>
      runProgram(process.execPath, ['dist/tlt.cjs', ...words, '--threads', threads]);
    return faster(`${name}, two threads`, medianTimes([on('2'), on('1')], 3, 0), 'one thread', 1.2);
  });
}

function fittingFigures(): Figure[] {
  const [usual, tenfold] = [1601, 16_010].map((points) => fittingCommand(folder, points));
  const [time, longer] = medianTimes(
    [usual, tenfold].map((words) => (): unknown => runProgram(process.execPath, words)),
    3,
    0,
  );
  const memory = peakMemory(usual);
  return [
    under('tlt build, from a 3-port of 1,601 points', time, 5000),
    { ...under('the same, peak memory', memory, 300), ours: megabytes(memory), goal: 'under 300 MB' },
    within('ten times the points', [longer, time], '1,601', 10),
  ];
}

/** Each call has a design of its own, with a new gap, so that no build or field solution is remembered. */
function rangeFigures(): Figure[] {
  let calls = 0;
  const ranged = (): unknown => {
    const transformer = api.compile({ library: 'EndFed49' }, { set: { gap: `${0.5 + 1e-6 * calls++} mm` } });
    return api.sweep(transformer, { range: true }).metrics();
  };
  return [under('the likely range of EndFed49, 101 points', medianTimes([ranged], 5, 1)[0], 1000)];
}

function designFigures(): Figure[] {
  return Object.entries(DESIGN_REQUESTS).map(([name, flags]) => {
    const run = (): unknown => runProgram(process.execPath, ['dist/tlt.cjs', 'design', ...flags.split(' ')]);
    return under(`tlt design, ${name}`, medianTimes([run], 3, 0)[0], 10_000);
  });
}

const GROUPS = {
  design: designFigures,
  range: rangeFigures,
  fitting: fittingFigures,
  amplifier: amplifierFigures,
  run: runFigures,
  sweep: sweepFigures,
  start: startFigures,
  transient: transientFigures,
  size: sizeFigures,
  windings: windingFigures,
  printed: printedFigures,
  threads: threadFigures,
  slider: sliderFigures,
  editor: editorFigures,
};
const chosen = process.argv.slice(2);
try {
  const figures: Figure[] = [];
  for (const [name, measure] of Object.entries(GROUPS))
    if (!chosen.length || chosen.includes(name)) figures.push(...(await measure()));
  console.log(
    `${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.version}; Guanella4 is ${model.elementCount} elements\n`,
  );
  const rows = figures.map(({ name, ours, peer, result, goal, met }) => [
    name,
    ours,
    peer,
    result,
    goal,
    met ? 'met' : 'MISSED',
  ]);
  console.log(table([['figure', 'tlt', 'beside', 'ratio', 'goal', ''], ...rows]));
  process.exitCode = figures.length && figures.every(({ met }) => met) ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
