import { describe, expect, test } from 'vitest';
import { build, compile, verify } from '../../../src/index.js';
import { CASES, caseNamed } from '../../support/cases.js';
import { onBench, runDeck, terminated } from '../../support/raw-ngspice.js';
import { hasProgram } from '../../support/tools.js';

const MODELS = ['wideband', 'tline', 'lowfreq'];
const copper = (diameter, bore = 0) => 4 / (5.8e7 * Math.PI * (diameter ** 2 - bore ** 2));

/** Sends 1 A from one pin to another, with the rest open. */
function resistanceBetween(subcircuit, from, to) {
  const nodes = subcircuit.pins.map((pin) => (pin === to ? '0' : pin));
  const run = runDeck(`dc\n${subcircuit.text}X1 ${nodes.join(' ')} ${subcircuit.name}\nI1 0 ${from} 1\n.op\n.end\n`);
  expect(run.trouble).toEqual([]);
  return run.value(from);
}

describe.runIf(hasProgram('ngspice')).each(MODELS)('%s at DC', (model) => {
  test.each(CASES)('$id has an operating point with any port terminated, open or shorted', ({ compiled }) => {
    const transformer = compiled();
    const subcircuit = build(transformer, { model });
    const count = transformer.ports.length;
    const states = model === 'wideband' ? 3 ** count : 3;
    for (let state = 0; state < states; state++) {
      const across = (port, index) => {
        const way = model === 'wideband' ? Math.floor(state / 3 ** index) % 3 : state;
        const drive = index === 0 ? `I1 ${port.minus} ${port.plus} 1e-9\n` : '';
        return drive + [terminated(port, port.z), '', `V${port.name} ${port.plus} ${port.minus} 0`][way];
      };
      const run = runDeck(onBench(transformer, subcircuit, across, '.op'));
      expect([run.status, run.trouble]).toEqual([0, []]);
      expect(Math.abs(run.value(transformer.ports[0].plus))).toBeLessThan(2);
    }
  });

  test.each(CASES)('$id has one with every pin open, and with every pin grounded', ({ compiled }) => {
    const { text, name, pins } = build(compiled(), { model });
    for (const nodes of [pins, pins.map(() => '0')]) {
      const run = runDeck(`dc\n${text}X1 ${nodes.join(' ')} ${name}\nV1 other 0 1\nR1 other 0 1\n.op\n.end\n`);
      expect([run.status, run.trouble, run.value('other')]).toEqual([0, [], 1]);
    }
  });

  const twist = Math.cos(Math.atan((Math.PI * 0.55) / 4));
  test.each([
    ['lossy-choke', 'in', 'outp', 0.8 * copper(0.51e-3)],
    ['lossy-choke', 'ref', 'outn', 0.8 * copper(2.2e-3, 1.68e-3)],
    ['lossy-twisted', 'in', 'out', (0.2 * copper(0.5e-3)) / twist],
    ['lossy-twisted', 'ref', 'in', (0.2 * copper(0.5e-3)) / twist],
    ['lossy-ratio-2.25', 'in', 'out', 0.5 * 0.21],
    // t2's centre, t3's centre backward, and t2's shield. t1's shield leads from there to ref as well.
    ['lossy-ratio-2.25', 'in', 'ref', 0.5 * (0.21 + (0.04 * 0.25) / 0.29)],
  ])('%s has the resistance of its copper from %s to %s', (id, from, to, expected) => {
    expect(resistanceBetween(build(caseNamed(id).compiled(), { model }), from, to) / expected).toBeCloseTo(1, 2);
  });

  test('a lossless conductor has under 0.1 mohm, and an inverter does not invert DC', () => {
    const subcircuit = build(caseNamed('inverter-pair').compiled(), { model });
    for (const [from, to] of [
      ['in', 'ref'],
      ['ref', 'out'],
    ])
      expect(resistanceBetween(subcircuit, from, to)).toBeLessThan(1e-4);
  });

  test('a winding, and a pair with an outer line, have the resistance of their wire', () => {
    const text = `transformer T {\n band 1 MHz to 30 MHz\n port a (a1, b1) z = 50\n port b (a2, b2) z = 50, mode = floating\n pin w1, w2\n core k shape = FT140, material = Mix43
      line t (a1, b1) -> (a2, b2) cable = pair(wire = 1 mm, spacing = 2 mm, er = 1), length = 50 cm, zcm = 200, core = k, turns = 3\n winding w (w1, w2) core = k, wire = 0.4 mm, length = 1 m\n}`;
    const subcircuit = build(compile({ text }), { model });
    for (const [from, to, expected] of [
      ['a1', 'a2', 0.5 * copper(1e-3)],
      ['b1', 'b2', 0.5 * copper(1e-3)],
      ['w1', 'w2', copper(0.4e-3)],
    ]) {
      expect(resistanceBetween(subcircuit, from, to) / expected).toBeCloseTo(1, 2);
    }
  });

  test('a loaded winding that touches nothing is held at ground, and still loads the core', async () => {
    const transformer = compile(`transformer T {\n band 1 MHz to 30 MHz\n port a (in, ref) z = 50\n core k al = 1 uH
      winding p (in, ref) core = k, turns = 4\n winding s (x, y) core = k, turns = 8\n resistor r (x, y) 200\n}`);
    const run = runDeck(`dc\n${build(transformer, { model, plain: true }).text}X1 in 0 T\nI1 0 x1.x 1e-3\n.op\n.end\n`);
    expect(run.trouble).toEqual([]);
    expect(run.value('x1.x')).toBeCloseTo(1e-3, 6);
    expect((await verify(transformer, { model })).maxError).toBeLessThan(1e-5);
  });
});
