import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { build, buildMany, compile, compileFile, listLibrary, verify } from '../../../src/index.js';
import { DRIVERS } from '../../../src/spice/netlist/stage.js';
import { Simulator } from '../../../src/spice/ngspice/simulator.js';
import { runDeck } from '../../support/raw-ngspice.js';
import { runStage } from '../../support/stages.js';
import { hasProgram, scratch, tlt } from '../../support/tools.js';

const native = hasProgram('ngspice');
const { write } = scratch();
const LIBRARY = listLibrary().flatMap(({ kind, name }) => (kind === 'transformer' ? [name] : []));

describe.runIf(native)('the two-FET stage', () => {
  const amplifier = readFileSync('test/fixtures/faults/amplifier.cir', 'utf8');
  const run = (model, step, options = '') =>
    runDeck(amplifier.replace('.include PushPull.lib', model.text + options).replace('.tran 0.2n', `.tran ${step}`));
  const pushPull = compile({ library: 'PushPull' });

  test.each(['wideband', 'lowfreq'])('on %s, gives what the plain form gives with looser abstol and vntol', (model) => {
    for (const step of ['0.1n', '1n']) {
      const expected = run(build(pushPull, { model, plain: true }), step, '.options abstol=1e-3 vntol=1e-3\n').value(
        'vrms',
      );
      expect(expected).toBeGreaterThan(40);
      const { trouble, value } = run(build(pushPull, { model }), step);
      expect(trouble).toEqual([]);
      expect(value('vrms') / expected).toBeCloseTo(1, 2);
    }
  });
});

describe('a 600 W amplifier, with its bypass and blocking capacitors inside the design,', () => {
  const band = { low: 1.8e6, high: 270e6 };
  const networks = ['In9', 'Out9'].map((top) => compileFile('test/fixtures/faults/output-network.tlt', { top, band }));
  const { text } = buildMany(networks);
  const circuitOf = (file, models) =>
    readFileSync(`test/fixtures/faults/${file}`, 'utf8')
      .split('.control')[0]
      .replace(/^/, '* ')
      .replace('.include pa.lib', () => models)
      .concat('.save v(out)\n');
  const run = async (circuit, ngspice, step, stop, start = 0) => {
    const simulator = new Simulator({ ngspice });
    const [{ sweep, voltage }] = await simulator.run(circuit, [{ kind: 'tran', step, stop, start }]);
    expect([...simulator.complaints]).toEqual([]);
    const volts = voltage('out').re;
    const energy = volts.reduce((sum, each, k) => (k ? sum + each * volts[k - 1] * (sweep[k] - sweep[k - 1]) : 0), 0);
    return energy / (50 * (stop - start));
  };

  test.runIf(native).each(['', '.options method=gear\n'])(
    'starts at any step and drive, with "%s"',
    async (options) => {
      const stage = circuitOf('output-stage.cir', text + options);
      for (const drive of [0.3, 1.5, 3])
        for (const step of [1e-11, 5e-11, 2e-10, 1e-9])
          expect(await run(stage.replaceAll('1.5 14e6', `${drive} 14e6`), 'ngspice', step, 100 * step)).toBeLessThan(
            3000,
          );
    },
  );

  test.each(native ? ['ngspice', 'embedded'] : ['embedded'])(
    'gives in %s the two-tone power that the plain form gives with looser tolerances',
    async (ngspice) => {
      const plain = `${buildMany(networks, { plain: true }).text}.options abstol=1e-3 vntol=1e-3\n`;
      const [found, expected] = [
        await run(circuitOf('two-tone.cir', text), ngspice, 5e-10, 3e-6, 1e-6),
        await run(circuitOf('two-tone.cir', plain), native ? 'ngspice' : ngspice, 5e-10, 3e-6, 1e-6),
      ];
      expect(expected).toBeGreaterThan(10);
      expect(found / expected).toBeCloseTo(1, 2);
    },
  );
});

describe('verify --stage', () => {
  test('runs each driver in each way, with the supply on a DC feed', async () => {
    const { pass, stage } = await verify(compile({ library: 'PushPull' }), { stage: true });
    expect([pass, stage.runs.length]).toEqual([true, 9]);
    expect(stage.runs[0]).toMatchObject({ driver: 'fet', peak: expect.toSatisfy((volts) => volts > 50) });
  });

  test.runIf(native)('fails a subcircuit that is right in AC and stops among transistors', () => {
    const file = write('plain.lib', build(compile({ library: 'PushPull' }), { plain: true }).text);
    const run = tlt(['verify', 'PushPull', '--subcircuit', file, '--stage', '--json', '--timeout', '10']);
    expect([run.status, run.json()]).toMatchObject([1, { pass: false, noise: { pass: true }, stage: { pass: false } }]);
    expect(run.json().stage.runs.at(-1).fault).toMatch(/too small|did not finish/i);
  });
});

test.each(['wideband', 'lowfreq'])(
  "PushPull's own blocking capacitors get through the shortest first steps, on %s",
  async (model) => {
    const transformer = compile({ library: 'PushPull' });
    const options = { frequency: 1e7, stepsPerCycle: 1500 };
    expect(await runStage('fet', transformer, build(transformer, { model }), options)).toBeGreaterThan(10);
  },
);

// Thick wire has so little resistance that SPICE may refuse to pivot on it.
test.each(['EndFed36', 'EndFed49', 'EndFed64'])('the thick windings of %s start at any step', async (name) => {
  const transformer = compile({ library: name }, { set: { material: 'Mix52' } });
  const subcircuit = build(transformer, { saturation: true });
  for (const stepsPerCycle of [42, 78, 160, 345, 755, 983])
    expect(await runStage('fet', transformer, subcircuit, { frequency: 28e6, stepsPerCycle })).toBeGreaterThan(10);
});

// `npm run soak` runs every transformer on every model, band and step. Here each gets one mixture of those.
test.each(LIBRARY.map((name, index) => ({ name, index })))('$name runs in a stage', async ({ name, index }) => {
  const transformer = compile({ library: name });
  const { low, high } = transformer.band;
  const peak = await runStage(
    DRIVERS[index % 3],
    transformer,
    build(transformer, { model: index % 2 ? 'wideband' : 'lowfreq' }),
    {
      frequency: index % 5 < 2 ? low : Math.sqrt(low * high),
      stepsPerCycle: index % 4 ? 70 : 350,
      ngspice: index % 8 ? undefined : 'embedded',
    },
  );
  expect(peak).toBeGreaterThan(0.1);
  expect(peak).toBeLessThan(3000);
});
