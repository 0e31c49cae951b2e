import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { build, compile, simulate, sweep, verify } from '../../../src/index.js';
import { casesIn, distance } from '../../support/cases.js';
import { MU0 } from '../../support/closed-forms.js';
import { multiconductorS } from '../../support/multiconductor.js';
import { portabilityFaults } from '../../support/portable-spice.js';
import { onBench, runDeck } from '../../support/raw-ngspice.js';
import { runStage } from '../../support/stages.js';
import { faultsOf, hasProgram, scratch } from '../../support/tools.js';

const EPSILON_0 = 8.854187817e-12;
const { write } = scratch();

/** A port from each wire to the last, at both ends. */
function opened(cable, count, length = '1 m') {
  const end = (name) => Array.from({ length: count }, (_, wire) => `${name}${wire}`);
  const ports = (name, mode) =>
    end(name)
      .slice(0, -1)
      .map((node) => `port ${node} (${node}, ${name}${count - 1}) z = 50, mode = ${mode}`);
  const line = `line t (${end('a')}) -> (${end('b')}) cable = ${cable}, length = ${length}`;
  return compile(
    ['transformer T {', 'band 1 MHz to 60 MHz', ...ports('a', 'unbalanced'), ...ports('b', 'floating'), line, '}'].join(
      '\n',
    ),
  );
}
const cableOf = (text, count = 2) => opened(text, count).design.lines[0].cable;

describe.each(casesIn('bundles'))('$id', ({ stored, compiled }) => {
  test('has the L, C and weights of the full solution, within 0.2 %', () => {
    const { inductance, capacitance, weights } = compiled().design.lines[0].cable.bundle;
    for (const [found, wanted] of [
      [inductance.flat(), stored.l.flat()],
      [capacitance.flat(), stored.c.flat()],
      [weights, stored.weights],
    ]) {
      expect(found).toHaveLength(wanted.length);
      for (const [index, value] of wanted.entries()) expect(Math.abs(found[index] / value - 1)).toBeLessThan(2e-3);
    }
  });

  test('has its S-parameters, from the solver and from ngspice', async () => {
    const { frequencies, s } = stored;
    expect(distance(sweep(compiled(), { frequencies }), s)).toBeLessThan(5e-4);
    expect(distance(await simulate(compiled(), { frequencies }), s)).toBeLessThan(1.5e-3);
  });

  test('is portable in each model and form, and runs among transistors', async () => {
    for (const model of ['wideband', 'tline', 'lowfreq'])
      for (const plain of [false, true])
        expect(portabilityFaults(build(compiled(), { model, plain }).text, model)).toEqual([]);
    const options = { frequency: 7e6, stepsPerCycle: 70 };
    expect(await runStage('fet', compiled(), build(compiled()), options)).toBeGreaterThan(5);
  });
});

test('a trifilar passes verify in AC, noise and transient, and lossless modes on tline do too', async () => {
  const transformer = casesIn('bundles')[2].compiled();
  expect((await verify(transformer, { tran: true })).pass).toBe(true);
  const lossless = opened(
    'bundle(wire = wire(diameter = 1 mm, insulated = 1.1 mm, er = 3, sigma = 1e15 S/m), count = 4)',
    4,
  );
  expect((await verify(lossless, { model: 'tline', accuracy: 1e-4 })).pass).toBe(true);
});

test.runIf(hasProgram('ngspice'))('at DC each wire is its own resistance', () => {
  const three = opened('bundle(wire = wire(diameter = 1 mm, insulated = 1.1 mm, er = 3), count = 3)', 3);
  for (const model of ['wideband', 'tline', 'lowfreq']) {
    const { value } = runDeck(
      onBench(three, build(three, { model }), () => '', 'I1 0 a0 1\nR1 b0 0 1e-9\nI2 0 b2 2\n.op'),
    );
    expect([value('a0'), value('b2') / 2].map((ohms) => ohms * 5.8e7 * Math.PI * 0.25e-6)).toEqual([
      expect.closeTo(1, 2),
      expect.closeTo(1, 2),
    ]);
  }
});

test('random bundles follow the full equations', () => {
  const bundles = fc.record({
    count: fc.integer({ min: 3, max: 8 }),
    lay: fc.constantFrom('flat', 'round'),
    diameter: fc.double({ min: 0.5, max: 2, noNaN: true }),
    over: fc.double({ min: 1.06, max: 2.5, noNaN: true }),
    apart: fc.constantFrom(1, 1.3),
    length: fc.double({ min: 0.1, max: 0.6, noNaN: true }),
  });
  fc.assert(
    fc.property(bundles, ({ count, lay, diameter, over, apart, length }) => {
      const wire = `wire(diameter = ${diameter} mm, insulated = ${diameter * over} mm, er = 3)`;
      const transformer = opened(
        `bundle(wire = ${wire}, count = ${count}, lay = ${lay}, spacing = ${diameter * over * apart} mm)`,
        count,
        `${length} m`,
      );
      const frequencies = [1e5, 5e6, 6e7];
      const expected = frequencies.map((f) => multiconductorS(transformer.design.lines[0].cable.bundle, length, f));
      const gap = distance(sweep(transformer, { frequencies }), expected);
      expect(gap).toBeLessThan(5e-4);
    }),
    { seed: 13, numRuns: 25 },
  );
});

test.each([1.01, 1.2, 3])('a bare pair at %f diameters meets its closed forms', (ratio) => {
  const cable = cableOf(`bundle(wire = 1 mm, count = 2, spacing = ${ratio} mm)`);
  const skin = (Math.sqrt((Math.PI * MU0) / 5.8e7) * 2 * ratio) / (Math.PI * 1e-3 * Math.sqrt(ratio ** 2 - 1));
  expect(cable.inductance / ((MU0 / Math.PI) * Math.acosh(ratio))).toBeCloseTo(1, 4);
  expect(cable.capacitance / ((Math.PI * EPSILON_0) / Math.acosh(ratio))).toBeCloseTo(1, 4);
  expect(cable.skinFactor / skin).toBeCloseTo(1, 3);
});

test('twist lengthens the wires, and a loss tangent counts for the share of the field in the insulation', () => {
  const wire = 'wire(diameter = 1 mm, insulated = 2 mm, er = 3, tand = 0.01)';
  const [straight, twisted] = ['', ', pitch = 10 mm'].map((pitch) =>
    cableOf(`bundle(wire = ${wire}, count = 2, spacing = 2 mm${pitch})`),
  );
  for (const figure of ['inductance', 'capacitance', 'resistance', 'skinFactor'])
    expect(twisted[figure] / straight[figure]).toBeCloseTo(1 / Math.cos(Math.atan(Math.PI / 5)), 9);
  // Far apart, each sleeve is a capacitor in series with the air.
  const sleeve = Math.log(2) / 3;
  expect(cableOf(`bundle(wire = ${wire}, count = 2, spacing = 100 mm)`).lossTangent).toBeCloseTo(
    (0.01 * sleeve) / (sleeve + Math.log(100)),
    6,
  );
});

test.runIf(hasProgram('atlc', '-C'))(
  'an insulated pair agrees with atlc, within its own error on a sleeved coax',
  () => {
    // Half of the pair over its plane of symmetry, in a box; or the same wire in a tube. Ten pixels make the copper's radius.
    const [width, height, sleeve, tube] = [240, 160, 23.5, 30];
    const capacitance = (centre, wall) => {
      const pixels = Buffer.alloc(3 * width * height);
      for (let y = 0; y < height; y++)
        for (let x = 0; x < width; x++) {
          const radius = Math.hypot(x + 0.5 - width / 2, y - 0.5 - centre);
          const isWall = radius > wall || !x || !y || x === width - 1 || y === height - 1;
          pixels.writeUIntLE(
            isWall ? 0x00ff00 : radius < 10 ? 0xff0000 : radius < sleeve ? 0x8235ee : 0xffffff,
            3 * (y * width + x),
            3,
          );
        }
      const header = Buffer.alloc(54);
      header.write('BM');
      for (const [offset, value] of [
        [2, 54 + pixels.length],
        [10, 54],
        [14, 40],
        [18, width],
        [22, height],
        [26, 1 + (24 << 16)],
        [34, pixels.length],
      ])
        header.writeUInt32LE(value, offset);
      const { stdout } = spawnSync(
        'atlc',
        ['-s', '-S', '-d', '8235ee=2.1', write('pair.bmp', Buffer.concat([header, pixels]))],
        { encoding: 'utf8' },
      );
      return Number(stdout.match(/C=\s*([\d.]+)/)[1]) * 1e-12;
    };
    const ownError =
      capacitance(80, tube) / ((2 * Math.PI * EPSILON_0) / (Math.log(sleeve / 10) / 2.1 + Math.log(tube / sleeve))) - 1;
    const ours = cableOf('bundle(wire = wire(diameter = 1 mm, insulated = 2.35 mm, er = 2.1), count = 2)').capacitance;
    expect(Math.abs(ownError)).toBeLessThan(0.13);
    expect(Math.abs(capacitance(sleeve, Infinity) / 2 / ours - 1)).toBeLessThan(Math.abs(ownError));
  },
);

test.each([
  ['bundle(wire = AWG, count = 4)', 'conductor-count', 'its cable has 4 conductors'],
  ['RG316', 'conductor-count', 'its cable has 2 conductors'],
  ['bundle(wire = AWG, count = 9)', 'impossible-value', 'from 2 to 8 wires'],
  ['bundle(wire = AWG, count = 3, spacing = 1.05 mm)', 'wires-overlap', 'need 1.1 mm'],
  ['bundle(wire = 1 mm, count = 3, spacing = 1 mm)', 'wires-overlap', 'touch bare'],
  ['bundle(wire = 1 mm, count = 3)', 'missing-argument', 'spacing'],
  ['bundle(wire = wire(diameter = 1 mm, insulated = 2 mm), count = 3)', 'missing-argument', 'er'],
  [
    'bundle(wire = wire(diameter = 1 mm, insulated = 0.9 mm, er = 3), count = 3)',
    'impossible-value',
    'more than the bare diameter',
  ],
])('three wires of %s are refused', (cable, code, words) => {
  const [fault, ...others] = faultsOf(() =>
    opened(cable.replace('AWG', 'wire(diameter = 1 mm, insulated = 1.1 mm, er = 3)'), 3),
  );
  expect([fault.code, fault.message, fault.line, others]).toEqual([code, expect.stringContaining(words), 7, []]);
});

describe('wires of 1 mm, and 2 mm over their insulation', () => {
  const laid = (count, more) =>
    cableOf(`bundle(wire = wire(diameter = 1 mm, insulated = 2 mm, er = 3), count = ${count}, ${more})`, count);

  test.each([
    [2, 'round', 4, 2],
    [3, 'flat', 6, 2],
    // The circle round three that touch.
    [3, 'round', 2 + 4 / Math.sqrt(3), 2 + 4 / Math.sqrt(3)],
  ])('%i laid %s take the room that geometry gives', (count, lay, width, thickness) => {
    const { outline } = laid(count, `lay = ${lay}`);
    expect(1000 * outline.width).toBeCloseTo(width, 6);
    expect(1000 * outline.thickness).toBeCloseTo(thickness, 6);
  });

  test('three that are twisted are each as long as their helix', () => {
    const helix = Math.hypot(1, (2 * Math.PI * (2 / Math.sqrt(3))) / 15);
    const { wireResistance } = laid(3, 'lay = round, pitch = 15 mm').bundle;
    expect(wireResistance * 5.8e7 * (Math.PI / 4) * 1e-6).toBeCloseTo(helix, 4);
  });
});
