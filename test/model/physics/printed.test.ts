import { readFileSync } from 'node:fs';
import { Complex } from 'complex.js';
import { describe, expect, test } from 'vitest';
import * as api from '../../../src/index.js';
import { withVariedParts } from '../../../src/model/circuit/variations.js';
import { C0 } from '../../support/closed-forms.js';
import { faultsOf } from '../../support/tools.js';

const { build, compile, info, sAt, simulate, sweep } = api;
const CASES = JSON.parse(readFileSync('test/fixtures/printed.json', 'utf8'));

/** Each conductor but the last has a port at each end. */
function bench(cable, conductors = 2, { band = '100 MHz to 500 MHz', more = 'length = 10 cm' } = {}) {
  const [near, far] = ['a', 'b'].map((end) => Array.from({ length: conductors - 1 }, (_, k) => end + k));
  const ports = [...near, ...far].map((node) => `port ${node} (${node}, ref) z = 50\n`).join('');
  return compile(
    `transformer T {\nband ${band}\n${ports}line t (${near}, ref) -> (${far}, ref) cable = ${cable}, ${more}\n}`,
  );
}
const cableOf = (...given) => bench(...given).design.lines[0].cable;
const worstShare = (found, expected) =>
  Math.max(...found.flat().map((value, k) => Math.abs(value / expected.flat()[k] - 1)));
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe('a cross-section', () => {
  test.each(CASES)('$cable has the L and C of a finite-element solution', ({ cable, l, c }) => {
    const { inductance, capacitance } = cableOf(cable, l.length + 1).constants;
    expect(Math.max(worstShare(inductance, l), worstShare(capacitance, c))).toBeLessThan(0.005);
  });

  const ellipticK = (k) => {
    let [a, b] = [1, Math.sqrt(1 - k * k)];
    for (let step = 0; step < 20; step++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
    return Math.PI / (2 * a);
  };
  const cohn = (k) => ((376.73 / 4) * ellipticK(Math.sqrt(1 - k * k))) / ellipticK(k) / Math.sqrt(2.2);
  const THIN = 'board = board(height = 1 mm, er = 2.2, copper = 0)';

  test.each([0.05, 0.5, 4])("of stripline %d mm wide has Cohn's Z0", (width) => {
    const [{ z0 }] = info(bench(`stripline(${THIN}, width = ${width} mm)`)).lines;
    expect(worstShare([z0], [cohn(Math.tanh((Math.PI * width) / 2))])).toBeLessThan(5e-4);
  });

  test("of coupled stripline has Cohn's even and odd Z0", () => {
    const [{ printed }] = info(bench(`stripline(${THIN}, width = 0.6 mm, count = 2, gap = 0.1 mm)`, 3)).lines;
    const [inner, outer] = [0.6, 0.7].map((size) => Math.tanh((Math.PI * size) / 2));
    expect(worstShare([printed.even.z0, printed.odd.z0], [cohn(inner * outer), cohn(inner / outer)])).toBeLessThan(
      2e-3,
    );
  });

  test.each([2.2, 10, 40].flatMap((er) => [0.05, 1, 20].map((u) => [er, u])))(
    "of microstrip, with er %d and %d heights wide, has Hammerstad and Jensen's L and C",
    (er, u) => {
      const inAir =
        59.9585 * Math.log((6 + (2 * Math.PI - 6) * Math.exp(-((30.666 / u) ** 0.7528))) / u + Math.hypot(1, 2 / u));
      const a = 1 + Math.log((u ** 4 + (u / 52) ** 2) / (u ** 4 + 0.432)) / 49 + Math.log(1 + (u / 18.1) ** 3) / 18.7;
      const effective = (er + 1) / 2 + ((er - 1) / 2) * (1 + 10 / u) ** (-a * 0.564 * ((er - 0.9) / (er + 3)) ** 0.053);
      const { inductance, capacitance } = cableOf(
        `microstrip(board = board(height = 1 mm, er = ${er}, copper = 0), width = ${u} mm)`,
      );
      expect(worstShare([inductance, capacitance], [inAir / C0, effective / inAir / C0])).toBeLessThan(3e-3);
    },
  );

  test('of wide broadside strips has the losses of parallel plates', () => {
    const cable = cableOf('broadside(board = board(height = 0.1 mm, er = 4, tand = 0.01), width = 40 mm)');
    const perRootHertz = Math.sqrt((Math.PI * 4e-7 * Math.PI) / 5.8e7);
    const expected = [(2 * perRootHertz) / 0.04, 2 / (5.8e7 * 0.04 * 35e-6), 0.01];
    expect(worstShare([cable.skinFactor, cable.resistance, cable.lossTangent], expected)).toBeLessThan(0.02);
  });

  test('has the permittivity that is stated, at the frequency that is stated', () => {
    const line = bench(
      'stripline(board = board(height = 1 mm, er = 4, at = 1 GHz, tand = 0.02, copper = 0), width = 0.47 mm)',
    );
    const [phase] = sweep(line, { frequencies: [1e9], metrics: ['phase(a0, b0)'] })
      .metrics()
      .at(-1).values;
    expect(phase / ((-360e9 * 0.1 * 2) / C0)).toBeCloseTo(1, 3);
  });
});

describe.each([
  ['the solver', sweep, 1e-6],
  ['ngspice', simulate, 1e-3],
])('in %s', (_, solve, within) => {
  const frequencies = [150e6, 300e6, 420e6];
  const quarter = `length = ${C0 / 4 / 300e6} m`;
  const ideal = (k) =>
    `coupled(z0e = ${50 * Math.sqrt((1 + k) / (1 - k))}, z0o = ${50 * Math.sqrt((1 - k) / (1 + k))})`;
  /** A matched coupler's coupled and through waves. */
  function coupler(k, f) {
    const [theta, root] = [(Math.PI / 2) * (f / 300e6), Math.sqrt(1 - k * k)];
    const below = new Complex(root * Math.cos(theta), Math.sin(theta));
    return [new Complex(0, k * Math.sin(theta)).div(below), below.inverse().mul(root)];
  }

  test('an ideal quarter-wave coupler has its closed form', async () => {
    const solved = await solve(bench(ideal(0.3), 3, { more: quarter }), { frequencies });
    for (const [point, f] of frequencies.entries())
      for (const [port, wave] of [0, ...coupler(0.3, f), 0].entries())
        expect(sAt(solved, point, port, 0).sub(wave).abs()).toBeLessThan(within);
  });

  test('an ideal Marchand balun is matched at its centre, and balanced everywhere', async () => {
    const cable = `cable = ${ideal(1 / Math.sqrt(3))}, ${quarter}`;
    const balun = compile(`transformer M {
      band 150 MHz to 450 MHz
      port a (in, ref) z = 50
      port b (p, ref) z = 50
      port c (n, ref) z = 50
      line t1 (in, ref, ref) -> (m, p, ref) ${cable}
      line t2 (m, n, ref) -> (-, ref, ref) ${cable}
    }`);
    const solved = await solve(balun, { frequencies });
    expect(sAt(solved, 1, 0, 0).abs()).toBeLessThan(within);
    for (const [point, f] of frequencies.entries()) {
      // The wave that reaches an output, by the flow graph of two couplers with two shorts and an open.
      const [c, t] = coupler(1 / Math.sqrt(3), f);
      const output = c.mul(t).mul(t.mul(t).div(c.mul(c).add(1)).sub(1));
      expect(Math.abs(sAt(solved, point, 1, 0).abs() - output.abs())).toBeLessThan(within);
      expect(
        sAt(solved, point, 1, 0)
          .add(sAt(solved, point, 2, 0))
          .abs(),
      ).toBeLessThan(2 * within);
    }
  });
});

test('even and odd modes have their own speeds', () => {
  const solved = sweep(bench('coupled(z0e = 50, z0o = 50, vfe = 0.5, vfo = 0.6)', 3), { frequencies: [400e6] });
  const [even, odd] = [0.5, 0.6].map((vf) => new Complex({ abs: 1, arg: (-2 * Math.PI * 400e6 * 0.1) / (vf * C0) }));
  expect(sAt(solved, 0, 3, 0).sub(even.sub(odd).div(2)).abs()).toBeLessThan(1e-6);
});

describe('a height over a plane', () => {
  const outerOf = (cable, more = '') => info(bench(cable, 2, { more: `length = 10 cm${more}` })).lines[0].outer;

  test("gives coax a wire's impedance over ground, on the line or on the cable", () => {
    const expected = { z0: expect.closeTo(59.9585 * Math.acosh(4), 2), vf: expect.closeTo(1, 9) };
    expect(outerOf('coax(z0 = 50, vf = 0.7, shield = 2 mm)', ', height = 4 mm')).toEqual(expected);
    expect(outerOf('coax(z0 = 50, vf = 0.7, shield = 2 mm, height = 4 mm)')).toEqual(expected);
  });

  test('gives a pair whose wires are far apart half that of one', () => {
    const { z0 } = outerOf('pair(wire = 1 mm, spacing = 1 m, er = 1)', ', height = 5 mm');
    expect(z0).toBeCloseTo((59.9585 * Math.acosh(10)) / 2, 1);
  });
});

describe('a printed line in use', () => {
  const STRIPS = 'microstrip(board = FR4, width = 2.5 mm, count = 2, gap = 0.3 mm)';

  test('is in every form of subcircuit', async () => {
    const coupler = bench('microstrip(board = RO4350B, width = 1.4 mm, count = 2, gap = 0.3 mm)', 3);
    for (const options of [{}, { plain: true }, { model: 'tline', accuracy: 0.02 }, { textbook: true }])
      expect(await api.verify(coupler, options), JSON.stringify(options)).toMatchObject({ pass: true });
  });

  test('chokes on a core', () => {
    const wound = bench('broadside(board = FR4, width = 3 mm)', 2, {
      more: 'length = 10 cm, core = k, turns = 2\ncore k al = 1 uH',
    });
    expect(info(wound).lines[0].magnetizingInductance).toBeGreaterThan(4e-6);
    expect(build(wound).error.size).toBeLessThan(1e-3);
  });

  test('varies as a board that is drawn that way does', () => {
    const factors = Object.entries({ etching: 25e-6, height: 0.1, er: 0.03 }).map(([kind, tolerance]) => ({
      kind,
      tolerance,
      parts: ['t'],
    }));
    const [{ cable }] = withVariedParts(bench(STRIPS, 3).design, factors, [0.8, -0.5, 0.6]).lines;
    const drawn = cableOf(
      'microstrip(board = board(like = FR4, height = 1.52 mm, er = 4.4792), width = 2.48 mm, count = 2, gap = 0.32 mm)',
      3,
    );
    expect(worstShare(cable.constants.capacitance, drawn.constants.capacitance)).toBeLessThan(3e-3);
    expect(api.tolerance(bench(STRIPS, 3), { runs: 3 }).factors.map(({ kind }) => kind)).toEqual([
      'etching',
      'height',
      'er',
    ]);
  });

  test("is limited by its gap's estimated voltage", () => {
    const { limits, lines } = api.power(bench(STRIPS, 3), { power: 10 });
    expect(limits.find(({ kind }) => kind === 'board-voltage')).toMatchObject({ allowed: expect.closeTo(300, 6) });
    expect(lines[0].temperatureRise[0]).toBeGreaterThan(0);
  });

  test('is drawn with its dimensions, and is etched and not cut', () => {
    const [{ svg }] = api.windingPictures(bench(STRIPS, 3));
    for (const label of ['width 2.5 mm', 'gap 0.3 mm', 'height 1.6 mm']) expect(svg).toContain(label);
    expect(api.instructions(bench(STRIPS, 3))).toMatchObject({ cuts: [], parts: [expect.stringContaining('FR4')] });
  });

  test.each([
    ['1 GHz', []],
    ['5 GHz', ['dispersive-line']],
    ['30 GHz', ['higher-mode']],
  ])('up to %s is doubted with %j', (high, expected) => {
    const line = bench('microstrip(board = FR4, width = 3 mm)', 2, {
      band: `100 MHz to ${high}`,
      more: 'length = 1 cm',
    });
    expect(codesOf(line).filter((code) => /dispersive|higher/.test(code))).toEqual(expected);
  });

  test.each([
    ['microstrip(board = FR4, width = 0 mm)', 2, /width must be more than zero/],
    ['coplanar(board = FR4, width = 1 mm, gap = -1 mm)', 2, /gap must be more than zero/],
    ['microstrip(board = FR4, width = 3 m)', 2, /width must be from 1.6 um to 1.6 m/],
    ['microstrip(board = FR4, width = 1 mm, count = 2)', 3, /gap/],
    ['coupled(z0e = 30, z0o = 70)', 3, /z0e must be at least z0o/],
    [STRIPS, 2, /3 conductors.*strip A, strip B, ground/],
  ])('%s is refused in words', (cable, conductors, words) => {
    const [{ message, fix }] = faultsOf(() => bench(cable, conductors));
    expect(`${message} ${fix}`).toMatch(words);
  });
});
