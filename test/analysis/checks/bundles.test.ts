import { describe, expect, test } from 'vitest';
import { check, compile, info, sAt, sweep } from '../../../src/index.js';
import { C0 } from '../../support/closed-forms.js';

const codesOf = (transformer) => check(transformer).diagnostics.map(({ code }) => code);
const design = (body, band = '1.8 MHz to 30 MHz') =>
  compile(`transformer T {\nband ${band}\nport low (in, ref) z = 50\n${body}\n}`);
const unun = (ends, { count = 3, z = 450, lay = 'flat', turns = 7, more = '', band = undefined } = {}) =>
  design(
    `port high (out, ref) z = ${z}
     core k shape = FT240, material = Mix43
     line t ${ends} cable = bundle(wire = PTFE18Thick, count = ${count}, lay = ${lay}), core = k, turns = ${turns}\n${more}`,
    band,
  );
const [GOOD, BAD] = ['(ref, in, m) -> (in, m, out)', '(in, ref, m) -> (m, in, out)'];
const advice = (transformer) => check(transformer).diagnostics.find(({ code }) => code === 'wire-order');

function vswrAtTop(transformer) {
  const reflection = sAt(sweep(transformer, { frequencies: [30e6] }), 0, 0, 0).abs();
  return (1 + reflection) / (1 - reflection);
}

describe('the order of wires', () => {
  test('is named where another is clearly better, by check alone', () => {
    expect(advice(unun(BAD)).fix).toBe(`lay them as ${GOOD}`);
    expect(unun(BAD).diagnostics).toEqual([]);
    expect([codesOf(unun(GOOD)), codesOf(unun(BAD, { more: 'allow "wire-order"' }))]).toEqual([[], []]);
  });

  test('makes no difference to three wires in a rope', () => {
    expect(advice(unun(BAD, { lay: 'round' }))).toBeUndefined();
  });

  test('of eight wires is one that does as promised', () => {
    const options = { count: 8, z: 200, turns: 3 };
    const given = unun('(ref, e, a, f, b, g, c, in) -> (a, f, b, g, c, out, in, e)', options);
    const { message, fix } = advice(given);
    const [before, after] = message
      .match(/from ([\d.]+) to ([\d.]+)/)
      .slice(1)
      .map(Number);
    expect(vswrAtTop(given) / before).toBeCloseTo(1, 2);
    expect(vswrAtTop(unun(fix.replace('lay them as ', ''), options)) / after).toBeCloseTo(1, 2);
    expect(after).toBeLessThan(before);
  });

  test('is not one that would break a requirement', () => {
    const more = `require vswr(low) >= ${0.95 * vswrAtTop(unun(BAD))} from 29.9 MHz to 30 MHz`;
    expect(advice(unun(BAD, { more }))).toBeUndefined();
  });
});

describe('other warnings on a bundle', () => {
  test('f_L is where the winding across the input has 50 ohm of reactance', () => {
    const transformer = unun(GOOD, { turns: 2, band: '1 MHz to 30 MHz' });
    const [{ lowFrequencyLimit, magnetizingInductance }] = info(transformer).lines;
    expect(2 * Math.PI * lowFrequencyLimit * magnetizingInductance).toBeCloseTo(50, 2);
    expect(codesOf(transformer)).toContain('low-frequency-limit');
  });

  test('two wires that start together are a fault only where they short it', () => {
    const tapped = unun('(ref, ref, ref) -> (in, out, spare)', {
      z: 50,
      more: 'resistor r (spare, ref) value = 1 Mohm',
    });
    expect(codesOf(tapped)).not.toContain('shorted-line');
    const shorted = check(unun('(ref, in, in) -> (in, out, ref)')).diagnostics.find(
      ({ code }) => code === 'shorted-line',
    );
    expect(shorted.message).toMatch(/^wires 2 and 3 of t are joined at its first end/);
  });
});

describe('layouts', () => {
  const coil = (core, ...windings) =>
    design(
      `core k shape = FT240, material = Mix43, ${core}\n${windings.map((rest, k) => `winding w${k} ${rest}, core = k, wire = AWG18`).join('\n')}`,
    );
  const tapped = (first, second) =>
    coil('layout = spread', `${first} turns = 3`, `${second} turns = 6`, '(out, ref) turns = 9');

  test.each([
    ['one layer', () => coil('layout = spread', '(in, ref) turns = 10'), []],
    [
      'three layers',
      () => coil('layout = spread', ...[1, 2, 3].map((n) => `(in, ref) turns = 9, layer = ${n}`)),
      ['layout-out-of-range'],
    ],
    ['a long wire', () => coil('layout = spread', '(in, ref) turns = 60'), ['layout-out-of-range']],
    ['a wide gap', () => coil('layout = spread, gap = 14 mm', '(in, ref) turns = 3'), ['layout-out-of-range']],
    ['one pass', () => coil('layout = spread', '(in, ref) turns = 1'), ['ignored-argument']],
    [
      'too many turns for auto',
      () => coil('layout = auto', '(in, ref) turns = 120'),
      ['second-layer', 'strays-not-predicted'],
    ],
    ['a tapped coil', () => tapped('(ref, in)', '(in, out)'), []],
    ['the same, backwards', () => tapped('(in, ref)', '(out, in)'), ['laid-backwards']],
    [
      'a flat air coil',
      () =>
        design(
          'line t (in, ref) -> (x, x) cable = RG58, former = 20 cm, turns = 2, layout = close\nallow "shorted-line"',
        ),
      ['layout-out-of-range'],
    ],
  ])('%s', (_, compiled, codes) => {
    expect(codesOf(compiled())).toEqual(codes);
  });

  test('info gives the resonance and the leakage that a sweep shows', () => {
    const windings = ['(ref, in) turns = 12', '(x, y) turns = 4'];
    const on = (load) =>
      design(`core k shape = FT240, material = Mix43, layout = spread
        ${windings.map((rest, k) => `winding w${k} ${rest}, core = k, wire = AWG18`).join('\n')}
        resistor r (x, y) value = ${load}`);
    const impedance = (transformer, f) => {
      const reflection = sAt(sweep(transformer, { frequencies: [f] }), 0, 0, 0);
      return reflection.add(1).div(reflection.neg().add(1)).mul(50);
    };
    const [{ paths, couplings }] = info(on('1000 Mohm')).strays;
    const phases = [0.93, 1.07].map((share) => impedance(on('1000 Mohm'), share * paths[0].selfResonance).arg());
    expect(phases.map(Math.sign)).toEqual([1, -1]);
    expect(impedance(on('0 ohm'), 1e6).im / (2e6 * Math.PI * couplings[0].leakage)).toBeCloseTo(1, 1);
  });
});

describe('info', () => {
  test('of three bare wires in a rope has the figures of thin wires in air', () => {
    const cable = 'bundle(wire = 0.1 mm, count = 3, lay = round, spacing = 10 mm)';
    const [{ bundle }] = info(
      design(`port high (out, ref) z = 450\nline t ${GOOD} cable = ${cable}, length = 1 m`),
    ).lines;
    const pair = 119.917 * Math.log(200);
    for (const z0 of [...bundle.neighbourZ0, ...bundle.modes.map((mode) => mode.z0)])
      expect(z0 / pair).toBeCloseTo(1, 4);
    for (const { vf } of bundle.modes) expect(vf).toBeCloseTo(1, 6);
    expect((bundle.inductance[0][1] * C0) / pair).toBeCloseTo(0.5, 4);
    expect(bundle.capacitance[0][0] * C0 * pair).toBeCloseTo(4 / 3, 4);
    for (const weight of bundle.weights) expect(weight).toBeCloseTo(1 / 3, 9);
  });

  test("marks the band edges that leave a material's data, and gives volt-seconds", () => {
    const choke = compile({ library: 'Choke' }, { set: { material: 'Mix61', turns: 10 } });
    const { bandEdges, beyondData, lines } = info(choke);
    // Mix 61's table starts at 1 MHz, and ends above the 900 MHz that is searched.
    expect(bandEdges[0].extrapolated).toEqual(['low']);
    expect(beyondData.map(({ material, data }) => [material, data.low])).toEqual([['Mix61', 1e6]]);
    expect(lines[0].voltSeconds / (10 * 158e-6 * 0.215)).toBeCloseTo(1, 3);
  });
});
