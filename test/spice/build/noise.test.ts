import { describe, expect, test } from 'vitest';
import { build, compile, compileFile, listLibrary, memoryHost, sAt, sweep, verify } from '../../../src/index.js';
import { onBench, runDeck, terminated } from '../../support/raw-ngspice.js';
import { hasProgram } from '../../support/tools.js';

const FOUR_KT = 4 * 1.380649e-23 * 300.15;
const named = (wanted) => listLibrary().flatMap(({ kind, name }) => (kind === wanted ? [name] : []));
const impedance = (transformer, f) => {
  const s11 = sAt(sweep(transformer, { frequencies: [f] }), 0, 0, 0);
  return s11.add(1).div(s11.neg().add(1)).mul(50);
};

// A ferrite whose μ′ peaks, as a table and as a measured core.
const ferrite = (f) => {
  const x = f / 3e6;
  const norm = (1 - x * x) ** 2 + (1.2 * x) ** 2;
  return [20 + (800 * (1 - x * x + 0.96 * x * x)) / norm, (800 * (1.2 * x - 0.8 * x * (1 - x * x))) / norm];
};
const grid = Array.from({ length: 61 }, (_, k) => 1e5 * 10 ** (k / 20));
const host = memoryHost({
  'mix.csv': grid.map((f) => [f, ...ferrite(f)].join()).join('\n'),
  'core.s1p': `# Hz Z RI R 1\n${grid
    .map((f) =>
      [
        f,
        ...ferrite(f)
          .toReversed()
          .map((mu) => 6e-9 * f * mu),
      ].join(' '),
    )
    .join('\n')}`,
});
const shaped = (material) => `shape = FT140, material = ${material}`;
const CORES = [
  ...named('material').map(shaped),
  shaped('table("mix.csv")'),
  'measured = "core.s1p", turns = 1',
  'al = 1 uH, rp = 40',
  // Terms that share a pole, and a resonance that cancels one of its own.
  shaped('material(mu = 0, terms = [relaxation(weight = 900, at = 2 MHz), relaxation(weight = -300, at = 2 MHz)])'),
  shaped('material(mu = 1, terms = [resonance(weight = 500, slope = 500, at = 5 MHz, damping = 1)])'),
  shaped('material(mu = 0, terms = [resonance(weight = 500, at = 50 MHz, damping = 0.3)])'),
];

describe.runIf(hasProgram('ngspice'))('in ngspice', () => {
  test.each(CORES)('a winding on %s has an open-circuit noise of 4kT·Re Z', (core) => {
    const coil = compile(
      `transformer Coil {\n band 10 kHz to 1 GHz\n port p (a, b) z = 50\n core k ${core}\n winding w (a, b) core = k, turns = 8, wire = 1 mm, length = 30 cm\n}`,
      { host },
    );
    for (const plain of [false, true]) {
      const analysis = '.noise v(a) I1 dec 3 1e4 1e9\n.print noise onoise_spectrum';
      const { rows } = runDeck(onBench(coil, build(coil, { plain }), () => 'I1 0 a DC 0 AC 1', analysis));
      expect(rows.length).toBeGreaterThan(14);
      for (const [f, density] of rows)
        expect(density ** 2 / (FOUR_KT * impedance(coil, f).re), `${f} Hz`).toBeCloseTo(1, 2);
    }
  });

  const transformers = named('transformer').map((name) => [name, () => compile({ library: name })]);
  test.each([...transformers, ['receiving', () => compileFile('test/fixtures/faults/receiving.tlt')]])(
    "%s's noise figure is its available loss",
    (_, compiled) => {
      const transformer = compiled();
      // The load is silent, being G sources. What terminates another port, or the load's common mode, is warm.
      const across = (port, index) => {
        const { plus, minus, z, mode } = port;
        if (index !== 1) return `${terminated(port, z)}${index ? '' : `\nI1 ${minus} ${plus} DC 0 AC 1`}`;
        const leg = (node) => `G${node} ${node} 0 ${node} 0 ${2 / z}\nGwarm${node} ${node} 0 warm 0 ${z ** -0.5}`;
        const load =
          mode === 'balanced'
            ? `Rwarm warm 0 1\n${leg(plus)}\n${leg(minus)}`
            : `Gload ${plus} ${minus} ${plus} ${minus} ${1 / z}`;
        return `${load}\nEout sensed 0 ${plus} ${minus} 1`;
      };
      const { low, high } = transformer.band;
      const analysis = `.noise v(sensed) I1 lin 4 ${low} ${high}\n.print noise inoise_spectrum`;
      const { rows } = runDeck(onBench(transformer, build(transformer), across, analysis));
      expect(rows).toHaveLength(4);
      for (const [f, density] of rows) {
        const network = sweep(transformer, { frequencies: [f] });
        const [s21, s22] = [sAt(network, 0, 1, 0), sAt(network, 0, 1, 1)];
        const figure = (density ** 2 * transformer.ports[0].z) / FOUR_KT;
        expect(Math.abs(10 * Math.log10((figure * s21.abs() ** 2) / (1 - s22.abs() ** 2)))).toBeLessThan(0.02);
      }
    },
  );
});

test.each([false, true])(
  'verify fails a subcircuit that is right in AC but not in noise, with plain %s',
  async (plain) => {
    const transformer = compileFile('test/fixtures/faults/receiving.tlt');
    const text = build(transformer, { plain, accuracy: 1e-5 }).text.replace(
      /^(R(?:k|noise)_1 \w+ 0) 1e0$/m,
      '$1 1.2e0',
    );
    const { pass, maxError, noise } = await verify(transformer, { subcircuit: { text } });
    expect([pass, maxError < 1e-5, noise.pass]).toEqual([false, true, false]);
  },
);
