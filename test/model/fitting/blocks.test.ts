import { Complex } from 'complex.js';
import { describe, expect, test } from 'vitest';
import { hamiltonianTest } from '../../../src/base/numeric/hamiltonian.js';
import { responseAt } from '../../../src/base/numeric/state-space.js';
import * as api from '../../../src/index.js';
import { runDeck } from '../../support/raw-ngspice.js';
import { faultsOf, hasProgram, scratch, tlt } from '../../support/tools.js';

const { build, compile, memoryHost, sAt, sweep } = api;
const native = hasProgram('ngspice');
const FREQUENCIES = Array.from({ length: 120 }, (_, k) => 1e6 * 1.04 ** k);

/** A Touchstone two-port, from its S11, S21, S12 and S22 at s = jω. */
const twoPort = (entries) =>
  `# Hz S RI R 50\n${FREQUENCIES.map(
    (f) =>
      `${f} ${entries(new Complex(0, 2 * Math.PI * f))
        .flatMap((s) => new Complex(s).toVector())
        .join(' ')}\n`,
  ).join('')}`;

/** A pi of 220 pF, 2 Ω with 1 µH, and 220 pF, by its even and odd modes. */
function lowPass(s) {
  const reflection = (y) => y.mul(-50).add(1).div(y.mul(50).add(1));
  const [even, odd] = [s.mul(220e-12), s.mul(220e-12).add(s.mul(0.5e-6).add(1).inverse())].map(reflection);
  return [even.add(odd).div(2), even.sub(odd).div(2)];
}
const FILES = {
  'lowpass.s2p': twoPort((s) => [...lowPass(s), ...lowPass(s).reverse()]),
  'one way.s2p': twoPort((s) => [...lowPass(s), 0, 0]),
  'isolator.s2p': twoPort((s) => [0.1, s.mul(-2e-9).exp().mul(0.8), 0.01, 0.05]),
  'amplifier.s2p': twoPort(() => [0.1, 10, 0.01, 0.1]),
  'drifted.s2p': twoPort(() => [0.01, 1.1, 1.1, 0.01]),
};
const host = memoryHost(FILES);
const measured = (file, more = {}) => compile({ file, measured: more }, { host });
const design = (body, band = '2 MHz to 30 MHz') =>
  compile(
    `transformer T {\nband ${band}\nport a (in, ref) z = 50\nport b (outp, outn) z = 50, mode = balanced\n${body}\n}`,
    { host },
  );
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const largestDifference = (one, other) => Math.max(...one.s.map((part, k) => Math.abs(part - other.s[k])));

const CHOKE =
  'core k al = 1 uH, rp = 100\nline t (m, ref) -> (outp, outn) cable = RG316, length = 30 cm, core = k, turns = 8';
const AS_BLOCK = `block f (in, ref, m, ref) file = "lowpass.s2p", dc = [[1, 2]]\n${CHOKE}`;
const AS_PARTS = `capacitor c1 (in, ref) 220 pF\nresistor r (in, x) 2\ninductor l (x, m) 1 uH\ncapacitor c2 (m, ref) 220 pF\n${CHOKE}`;

describe('the Hamiltonian test', () => {
  /** peak·2ζx/(1 + 2ζx + x²), a resonance a millionth of its frequency wide. */
  const spike = (peak) => {
    const pole = new Complex(-1, Math.sqrt(1e12 - 1));
    const outputs = [pole.mul(2 * peak).div(0, pole.im)];
    return { modes: [{ pole, inputs: [Complex.ONE], outputs }], direct: [[0]] };
  };

  test('finds a gain that no grid would', () => {
    const { suspects, withLoss } = hamiltonianTest(spike(1.001));
    expect(withLoss).toBeUndefined();
    expect(suspects[0] / 1e6).toBeCloseTo(1, 6);
  });

  test('gives a passive one the noise of its loss', () => {
    const { re, im } = responseAt(hamiltonianTest(spike(0.999)).withLoss, 1e6);
    expect(Math.hypot(re[0][1], im[0][1]) ** 2).toBeCloseTo(1 - 0.999 ** 2, 6);
  });
});

describe('a file in place of a design', () => {
  test('follows the closed form between its points, and is passive far outside them', () => {
    const frequencies = [1.01e6, 9.9e6, 14.3e6, 99e6];
    const solved = sweep(measured('lowpass.s2p'), { frequencies });
    for (const [point, f] of frequencies.entries())
      expect(
        sAt(solved, point, 1, 0)
          .sub(lowPass(new Complex(0, 2 * Math.PI * f))[1])
          .abs(),
      ).toBeLessThan(3e-4);
    const wide = sweep(measured('lowpass.s2p'), { frequencies: Array.from({ length: 600 }, (_, k) => 1.047 ** k) });
    // A 2 by 2 matrix's larger singular value, from its Frobenius norm and its determinant.
    const gains = wide.frequencies.map((_, k) => {
      const [a, b, c, d] = [0, 1, 2, 3].map((entry) => sAt(wide, k, entry >> 1, entry & 1));
      const [squares, determinant] = [
        Math.hypot(...[a, b, c, d].map((s) => s.abs())) ** 2,
        a.mul(d).sub(b.mul(c)).abs(),
      ];
      return (Math.sqrt(squares + 2 * determinant) + Math.sqrt(Math.max(0, squares - 2 * determinant))) / 2;
    });
    expect(Math.max(...gains)).toBeLessThanOrEqual(1);
    expect(codesOf(wide)).toEqual(['beyond-block-data']);
  });

  test('has the pins of its ports, and says where DC is only the fit', () => {
    expect(build(measured('lowpass.s2p'))).toMatchObject({ name: 'lowpass', pins: ['p1', 'p2', 'ref'], form: 'waves' });
    expect(codesOf(measured('lowpass.s2p'))).toEqual(['block-fitted', 'block-dc-unstated']);
    expect(build(measured('lowpass.s2p', { poles: 5 })).fit.poles).toBe(5);
  });

  test('keeps a part that is not reciprocal so', () => {
    const solved = sweep(measured('isolator.s2p'), { frequencies: [10e6] });
    expect([sAt(solved, 0, 1, 0).abs(), sAt(solved, 0, 0, 1).abs()]).toEqual(
      [0.8, 0.01].map((size) => expect.closeTo(size, 3)),
    );
  });

  test('is referred to other impedances', () => {
    const solved = sweep(measured('lowpass.s2p', { impedances: [75, 200] }), { frequencies: [7e6] });
    const parts = compile(
      `transformer T {\nport a (in, ref) z = 75\nport b (m, ref) z = 200\n${AS_PARTS.replace(CHOKE, '')}}`,
    );
    expect(largestDifference(solved, sweep(parts, { frequencies: [7e6] }))).toBeLessThan(5e-4);
  });

  test('is completed only by a symmetry that is stated', () => {
    expect(faultsOf(() => measured('one way.s2p'))).toMatchObject([
      { code: 'block-unmeasured', file: 'one way.s2p', fix: expect.stringContaining('--symmetry mirror') },
    ]);
    expect(faultsOf(() => measured('one way.s2p', { symmetry: 'reciprocal' }))[0].message).toContain('lacks S22,');
    expect(
      largestDifference(sweep(measured('one way.s2p', { symmetry: 'mirror' })), sweep(measured('lowpass.s2p'))),
    ).toBeLessThan(1e-9);
  });

  test('with gain is named as that', () => {
    expect(faultsOf(() => measured('amplifier.s2p'))[0].message).toMatch(
      /has gain at 120 of its 120 points, up to 20 dB/,
    );
    expect(codesOf(measured('drifted.s2p'))).toContain('block-has-gain');
  });

  test.each([
    [{ dc: [[1, 3]] }, 'block-bad-dc'],
    [{ poles: 5000 }, 'limit-exceeded'],
    [{ balanced: [[1, 1]] }, 'impossible-value'],
    [{ impedances: [50] }, 'impossible-value'],
  ])('refuses %j', (more, code) => {
    expect(faultsOf(() => measured('lowpass.s2p', more))[0].code).toBe(code);
  });
});

describe.skipIf(!native)('in ngspice', () => {
  test.each(['lowpass.s2p', 'isolator.s2p', 'drifted.s2p'])(
    '%s is within 1e-5 of its fit, with its noise',
    async (file) => {
      expect(await api.verify(measured(file), { accuracy: 1e-5 })).toMatchObject({ pass: true, noise: { pass: true } });
    },
  );

  test('a stated DC is a milliohm, and isolation from ground', () => {
    const { text } = build(measured('lowpass.s2p', { dc: [[1, 2]] }));
    const run = runDeck(`dc\n${text}\nX1 a 0 0 lowpass\nI1 0 a 1\nX2 b c 0 lowpass\nI2 0 b 1n\n.op\n.end\n`);
    expect(run.value('a') / 1e-3).toBeCloseTo(1, 2);
    expect(run.value('b') / 1e-9).toBeGreaterThan(4e7);
  });

  test('a design with a block runs among transistors', async () => {
    expect(await api.verify(design(AS_BLOCK), { stage: true })).toMatchObject({ pass: true, built: { form: 'waves' } });
  });
});

describe('a block in a design', () => {
  test('is the parts that were measured', () => {
    expect(largestDifference(sweep(design(AS_BLOCK)), sweep(design(AS_PARTS)))).toBeLessThan(5e-4);
  });

  test('has isolated ports, which may also share a node that is not grounded', () => {
    const alone = sweep(measured('lowpass.s2p'), { frequencies: [7e6] });
    const isolated = design('block f (in, ref, outp, outn) file = "lowpass.s2p"');
    expect(largestDifference(sweep(isolated, { frequencies: [7e6] }), alone)).toBeLessThan(5e-4);
    const lifted = (body) => sweep(design(`${body.replaceAll('ref', 'up')}\nresistor e (up, ref) 20`));
    expect(largestDifference(lifted(AS_BLOCK), lifted(AS_PARTS))).toBeLessThan(5e-4);
  });

  test('has the heat of its resistor, and no rating', () => {
    const [block, parts] = [AS_BLOCK, AS_PARTS].map((body) =>
      api.power(design(body), { power: 100, frequencies: [7e6] }),
    );
    expect(block.blocks[0].loss[0] / parts.lumped[1].loss[0]).toBeCloseTo(1, 1);
    expect(block.dissipated[0] / parts.dissipated[0]).toBeCloseTo(1, 1);
    expect(codesOf(block)).toContain('block-not-rated');
  });

  test('is fitted for a requirement outside the band, and warns of a band outside the data', () => {
    const [{ worst }] = api.check(
      design(`${AS_BLOCK}\nrequire loss(a, b) >= 40 dB at 90 MHz`, '7 MHz to 7.2 MHz'),
    ).requirements;
    expect(worst).toBeCloseTo(
      api.check(design(`${AS_PARTS}\nrequire loss(a, b) >= 40 dB at 90 MHz`)).requirements[0].worst,
      0,
    );
    expect(codesOf(design(AS_BLOCK, '100 kHz to 30 MHz'))).toContain('beyond-block-data');
  });

  test('is in the report, and in every form but the textbook one', () => {
    expect(api.report(design(AS_BLOCK)).html).toMatch(/data-measured="0"[\s\S]*f port 2 live[\s\S]*Measured blocks/);
    for (const options of [{ plain: true }, { model: 'tline' }])
      expect(build(design(AS_BLOCK), options).error.size).toBeLessThan(
        build(design(AS_PARTS), options).error.size + 1e-3,
      );
    expect(faultsOf(() => build(design(AS_BLOCK), { textbook: true }))[0].code).toBe('block-in-textbook');
  });

  test('needs a pair of nodes for each port', () => {
    expect(faultsOf(() => design('block f (in, outp, outn) file = "lowpass.s2p"'))[0].code).toBe('block-node-count');
  });
});

describe('the command', () => {
  const { write } = scratch();

  test('builds a file', () => {
    const { fit, text } = tlt([
      'build',
      write('lowpass.s2p', FILES['lowpass.s2p']),
      '--dc-paths',
      '1=2',
      '--poles',
      '6',
      '--json',
    ]).json();
    expect([fit.poles, fit.rmsError < 1e-3, /^\.subckt lowpass p1 p2 ref$/m.test(text)]).toEqual([6, true, true]);
  });

  test.each([
    ['series', (z) => z.div(100).add(1).inverse()],
    ['shunt', (z) => z.div(z.add(25))],
  ])("shows a choke's R + jX in %s", (fixture, s21) => {
    const file = write(
      `${fixture}.s2p`,
      twoPort((s) => [0.5, s21(s.mul(1e-5).add(900)), 0, 0]),
    );
    const { impedance } = tlt(['show', file, '--fixture', fixture, '--json']).json();
    expect(impedance[0]).toEqual([900, 20 * Math.PI].map((ohms) => expect.closeTo(ohms, 6)));
  });
});
