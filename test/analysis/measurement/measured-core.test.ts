import { Complex } from 'complex.js';
import { describe, expect, it } from 'vitest';
import { compile, memoryHost, sAt, sweep } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';
import { codesOf } from './synthetic.js';

const FREQUENCIES = Array.from({ length: 61 }, (_, k) => 1e5 * 10 ** (k / 20));
const [ONE, ZERO] = [Complex.ONE, Complex.ZERO];
const jOmega = (f) => new Complex(0, 2 * Math.PI * f);
/** 1 uH across 60 ohm, for each turn squared. */
const winding = (turns, f) =>
  jOmega(f)
    .mul(1e-6)
    .inverse()
    .add(1 / 60)
    .inverse()
    .mul(turns ** 2);

const inSeries = (z) => [ONE, z, ZERO, ONE];
const across = (z) => [ONE, ZERO, z.inverse(), ONE];
const cascade = (...parts) =>
  parts.reduce(([a, b, c, d], [e, f, g, h]) => [
    a.mul(e).add(b.mul(g)),
    a.mul(f).add(b.mul(h)),
    c.mul(e).add(d.mul(g)),
    c.mul(f).add(d.mul(h)),
  ]);

/** S11, S21, S12 and S22 of a reciprocal ABCD matrix. */
function scattering([a, b, c, d], ohms) {
  const [bn, cn] = [b.div(ohms), c.mul(ohms)];
  return [a.add(bn).sub(cn).sub(d), new Complex(2), new Complex(2), d.add(bn).sub(cn).sub(a)].map((top) =>
    top.div(a.add(bn).add(cn).add(d)),
  );
}

const touchstone = (entriesAt, ohms = 50) =>
  `# Hz S RI R ${ohms}\n${FREQUENCIES.map((f) => [f, ...entriesAt(f).flatMap(({ re, im }) => [re, im])].join(' ')).join('\n')}`;
const twoPort = (matrixAt, ohms = 50, saved = (entries) => entries) =>
  touchstone((f) => saved(scattering(matrixAt(f), ohms)), ohms);
const reflected = (ohms) => touchstone((f) => [winding(4, f).sub(ohms).div(winding(4, f).add(ohms))], ohms);
const series = (f) => inSeries(winding(4, f));
const shunt = (f) => across(winding(4, f));
const onePath = ([s11, s21]) => [s11, s21, ZERO, ZERO];
const stray = (f) => across(jOmega(f).mul(5e-12).inverse());
const lead = (f) => inSeries(jOmega(f).mul(20e-9));

function rewound(name, content, settings) {
  const text = `transformer T() {
    band 200 kHz to 50 MHz
    port p (a, ref) z = 50
    core k measured = "${name}", turns = 4, ${settings}
    winding w (a, ref) core = k, turns = 8
  }`;
  return compile({ text }, { host: memoryHost({ [name]: content }) });
}

describe('a measured core', () => {
  it.each([
    ['reflection', 'x.s1p', reflected(50), 'fixture = reflect', 1],
    ['reflection at 75 ohm, with a shape', 'x.s1p', reflected(75), 'shape = FT240', 1],
    ['reflection, stacked and scaled', 'x.s1p', reflected(50), 'stack = 2, scale = 0.8', 1.6],
    ['series', 'x.s2p', twoPort(series, 75), 'fixture = series', 1],
    ['shunt', 'x.s2p', twoPort(shunt, 75), 'fixture = shunt', 1],
    ['series, forward only', 'x.s2p', twoPort(series, 75, onePath), 'fixture = series', 1],
    ['shunt, forward only', 'x.s2p', twoPort(shunt, 75, onePath), 'fixture = shunt', 1],
    ['series, with stand-ins', 'x.s2p', twoPort(series, 50, ([a, b]) => [a, b, b, ZERO]), 'fixture = series', 1],
    ['series, with strays', 'x.s2p', twoPort((f) => cascade(stray(f), series(f), stray(f))), 'fixture = series', 1],
    ['shunt, with leads', 'x.s2p', twoPort((f) => cascade(lead(f), shunt(f), lead(f))), 'fixture = shunt', 1],
  ])('predicts twice the turns from %s', (_, name, content, settings, factor) => {
    const design = rewound(name, content, settings);
    const solved = sweep(design, { points: 15 });
    for (const [point, f] of solved.frequencies.entries()) {
      const s11 = sAt(solved, point, 0, 0);
      const z = s11.add(1).div(ONE.sub(s11)).mul(50);
      expect(z.div(winding(8, f).mul(factor)).sub(1).abs(), `${f} Hz`).toBeLessThan(0.01);
    }
    expect(codesOf(design.diagnostics)).not.toContain('reflection-with-through');
  });

  it.each([
    ['x.s1p', reflected(50), 'fixture = series', 'wrong-fixture'],
    ['x.s2p', twoPort(series), 'stack = 1', 'wrong-fixture'],
    ['x.s2p', twoPort(series), 'fixture = shunt', 'not-a-winding'],
    ['x.s2p', twoPort(shunt), 'fixture = series', 'not-a-winding'],
    ['x.s2p', twoPort(shunt, 50, ([a]) => [a, ZERO, ZERO, ZERO]), 'fixture = shunt', 'fixture-needs-s21'],
  ])('refuses the wrong fixture (%#)', (name, content, settings, code) => {
    expect(codesOf(faultsOf(() => rewound(name, content, settings)))).toEqual([code]);
  });

  it("warns that a reflection counts port 2's load", () => {
    const { diagnostics } = rewound('x.s2p', twoPort(shunt), 'fixture = reflect');
    expect(codesOf(diagnostics)).toContain('reflection-with-through');
  });
});
