import { Complex } from 'complex.js';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { engineering } from '../../../src/base/diagnostics/engineering.js';
import { logSpaced } from '../../../src/base/numeric/grid.js';
import { build, compile, compileFile, listLibrary, sweep, verify } from '../../../src/index.js';
import { acAnalysis } from '../../../src/spice/netlist/decks.js';
import { atFrequency, simulateAc } from '../../../src/spice/ngspice/ac-bench.js';
import { Simulator } from '../../../src/spice/ngspice/simulator.js';
import { dice } from '../../soak/designs.js';
import { distance, nested } from '../../support/cases.js';
import { onBench, runDeck } from '../../support/raw-ngspice.js';
import { hasProgram } from '../../support/tools.js';

const native = hasProgram('ngspice');
const DESIGNS = [
  ...listLibrary('transformer').map(({ name }) => ({ id: name, compiled: () => compile({ library: name }) })),
  { id: 'Out9', compiled: () => compileFile('test/fixtures/faults/output-network.tlt', { top: 'Out9' }) },
];
const pinsOf = ({ pins }, copy) => pins.map((_, pin) => `c${copy}n${pin}`);

/** Runs the circuit, and gives these nodes' voltages at each frequency. */
async function voltages(circuit, analysis, nodes) {
  const saved = nodes.map((node) => `.save v(${node})\n`).join('');
  const [{ sweep: frequencies, voltage }] = await new Simulator({}).run(`${circuit}\n${saved}`, [analysis]);
  const vectors = nodes.map((node) => voltage(node.toLowerCase()));
  return frequencies.map((_, point) => vectors.map(({ re, im }) => new Complex(re[point], im[point])));
}

const largest = (values) => Math.max(0, ...values.map((value) => value.abs()));
const gap = (found, expected) => largest(found.map((value, k) => value.sub(expected[k])));

describe.runIf(native).each(DESIGNS)('the waves of $id', ({ id, compiled }) => {
  const transformer = compiled();
  const waves = build(transformer);

  test('are R, C and G alone, and have no gain from 1 Hz to 1 THz', async () => {
    expect([waves.form, waves.diagnostics, waves.text.match(/^[^RCG*.]/m)]).toEqual(['waves', [], null]);
    const count = waves.pins.length;
    const copies = waves.pins.map((_, copy) => pinsOf(waves, copy));
    const benches = copies.flatMap((nodes, copy) => [
      `X${copy} ${nodes.join(' ')} ${waves.name}`,
      `I${copy} 0 ${nodes[copy]} AC ${2 / 50}`,
      ...nodes.map((node) => `R${node} ${node} 0 50`),
    ]);
    for (const all of await voltages(
      waves.text + benches.join('\n'),
      acAnalysis({ low: 1, high: 1e12 }, 8),
      copies.flat(),
    )) {
      const s = Matrix.zeros(2 * count, 2 * count);
      for (const [index, { re, im }] of all.entries()) {
        const [row, column] = [index % count, Math.floor(index / count)];
        const real = re - Number(row === column);
        s.set(row, column, real).set(row + count, column + count, real);
        s.set(row, column + count, -im).set(row + count, column, im);
      }
      const gains = new EigenvalueDecomposition(s.transpose().mmul(s), { assumeSymmetric: true }).realEigenvalues;
      expect(Math.max(...gains)).toBeLessThan(1 + 1e-10);
    }
  });

  test('hold as far above the band as the header says', async () => {
    const header = waves.text.replaceAll('\n* ', ' ');
    expect(waves.aboveBand.length).toBeGreaterThan(0);
    for (const { size, frequency } of waves.aboveBand) {
      expect(header).toContain(`within ${size} up to ${engineering(frequency, 'Hz')}`);
      const frequencies = logSpaced(transformer.band.high, frequency, 12);
      const bench = await simulateAc(new Simulator({}), transformer.design, waves, frequencies.map(atFrequency));
      expect(distance(bench.sweep(frequencies), nested(sweep(transformer, { frequencies })))).toBeLessThan(size);
    }
  });

  test('follow the plain form with pins grounded, open, on a drain and on a near short', async () => {
    const plain = build(transformer, { plain: true, name: 'Plain' });
    const turns = [...plain.text.matchAll(/ (\w+_turn) /g)].map(([, node]) => node);
    const { pick, whole } = dice(id.length);
    for (let trial = 0; trial < 4; trial++) {
      const [driven, grounded] = [whole(0, 1), whole(2, waves.pins.length) - 1];
      const loads = waves.pins.map((_, pin) =>
        pin === driven
          ? pick(['R 1e4', 'C 300p', 'R 2'])
          : pin === grounded
            ? 'V 0'
            : pick(['R 1e7', 'C 300p', 'R 0.5', 'V 0']),
      );
      const benches = [waves, plain].flatMap(({ name }, copy) => [
        `X${copy} ${pinsOf(waves, copy).join(' ')} ${name}`,
        `I${copy} 0 ${pinsOf(waves, copy)[driven]} AC 1`,
        ...pinsOf(waves, copy).map((node, pin) => loads[pin].replace(' ', `${node} ${node} 0 `)),
      ]);
      const groups = [0, 1].flatMap((copy) => [pinsOf(waves, copy), turns.map((node) => `x${copy}.${node}`)]);
      const circuit = waves.text + plain.text + benches.join('\n');
      for (const all of await voltages(circuit, acAnalysis(transformer.band, 20), groups.flat())) {
        const [pins, cores, plainPins, plainCores] = groups.map(({ length }) => all.splice(0, length));
        // A dead short shows the roll-off's picohenry, so no voltage counts as less than that of 1 A in 1 Ω.
        const scale = Math.max(1, largest(plainPins));
        expect(gap(pins, plainPins), loads.join()).toBeLessThan(1e-3 * scale);
        // A core is held to 1e-4 of its matched response, and 1 A in 50 Ω is about 5 V a turn.
        expect(gap(cores, plainCores), loads.join()).toBeLessThan(1e-3 * largest(plainCores) + 5e-4 * scale);
      }
    }
  });
});

describe.runIf(native)('in waves', () => {
  const design = (body) => compile(`transformer T {\nband 1.8 MHz to 30 MHz\nport a (in, ref) z = 50\n${body}\n}`);

  test('windings with no capacitance between them pass no current at all', () => {
    const isolated =
      design(`port b (p, n) z = 200, mode = floating\ncore k shape = FT140, material = Mix43, layout = none
      winding w1 (in, ref) core = k, turns = 4, wire = AWG20\nwinding w2 (p, n) core = k, turns = 8, wire = AWG20`);
    const across = ({ plus, minus }, index) => (index ? `V1 ${plus} 0 DC 1000 AC 1000` : `R1 ${plus} ${minus} 50`);
    const { rows, trouble } = runDeck(
      onBench(isolated, build(isolated), across, '.ac dec 1 1e3 1e9\n.print ac vm(in) mag(i(V1))'),
    );
    expect([trouble, rows.length]).toEqual([[], 7]);
    // The leak of 1 GΩ takes 1 µA.
    for (const [, volts, amperes] of rows) expect([volts < 1e-6, amperes < 1.01e-6]).toEqual([true, true]);
  });

  test('a blocking capacitor holds off 50 V beside 20 A in the feed', () => {
    const network = DESIGNS.at(-1).compiled();
    const [waves, plain] = [false, true].map((plain) => {
      const cards = 'X1 d1 d2 out 0 vdd Out9\nV1 vdd 0 50\nI1 d1 0 12\nI2 d2 0 8\nR1 out 0 1e6\n.op\n.end\n';
      const { value, trouble } = runDeck(`dc\n${build(network, { plain }).text}${cards}`);
      expect(trouble).toEqual([]);
      return { drop: 50 - value('d1'), out: value('out') };
    });
    expect(waves.drop / plain.drop).toBeCloseTo(1, 3);
    expect(Math.abs(waves.out)).toBeLessThan(1e-6);
  });

  test('a time constant of hours is kept beside a band of 900 MHz', async () => {
    const text = `transformer T {\nband 1 MHz to 900 MHz\nport a (in, ref) z = 50\nport b (out, ref) z = 50
      capacitor c (in, x) 100 uF\ncapacitor d (x, out) 100 uF\ninductor l (out, ref) 1 H\ninductor m (out, ref) 0.1 H\n}`;
    const { pass, built } = await verify(compile({ text }));
    expect([pass, built.form]).toEqual([true, 'waves']);
  });

  test('resistors alone need no poles', async () => {
    const { pass, built } = await verify(design('port b (out, ref) z = 50\nresistor r (in, out) 30'));
    expect([pass, built.form, built.text.includes('\nCx')]).toEqual([true, 'waves', false]);
  });

  test('a design with too many ports for one block is written in several, which run in a stage', async () => {
    const tapped = design(`port b (n[18], ref) z = 50\ninductor l0 (in, n[0]) 50 nH
      for i in 1 to 18 {\ninductor l[i] (n[i - 1], n[i]) 50 nH\ncapacitor c[i] (n[i], ref) 20 pF\npin n[i - 1]\n}`);
    const { pass, built } = await verify(tapped, { stage: true });
    expect([pass, built.form, built.text.match(/^\* The poles/gm).length > 1]).toEqual([true, 'waves', true]);
  });

  test('values that are too far apart for rounding leave it plain, and the warning says so', () => {
    const text = `transformer T {\nband 0.1 MHz to 300 MHz\nport a (in, ref) z = 50\nport b (out, ref) z = 1e-20
      core k al = 1075 nH, rp = 45\nlet wires = pair(z0 = 100, vf = 0.7, wire = 1 mm, spacing = 1.6 mm)
      line t (in, ref) -> (out, in) cable = wires, length = 40 cm, core = k, turns = 8\n}`;
    const { form, diagnostics } = build(compile({ text }));
    expect([form, diagnostics]).toMatchObject(['plain', [{ message: expect.stringContaining('rounding') }]]);
  });

  test('a core with too many windings to convert stays plain, and the warning says why', () => {
    const crowded = design(`core k al = 1 uH\nwinding w (in, ref) core = k, turns = 4
      for i in 1 to 70 {\npin p[i]\nwinding s[i] (p[i], ref) core = k, turns = 1\n}`);
    const { form, diagnostics, text } = build(crowded);
    expect(diagnostics).toMatchObject([{ code: 'no-wave-form', message: expect.stringContaining('too many') }]);
    expect([form, text]).toEqual(['plain', expect.stringContaining('Form: plain')]);
    expect(build(crowded, { plain: true }).diagnostics).toEqual([]);
  });
});
