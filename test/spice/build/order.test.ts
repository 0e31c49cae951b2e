import { expect, test } from 'vitest';
import { build, compile, compileFile, verify } from '../../../src/index.js';
import { caseNamed } from '../../support/cases.js';
import { RUNS_SLOW } from '../../support/slow.js';
import { faultsOf } from '../../support/tools.js';

const cable = (length, band, z = 50) =>
  compile(
    `transformer T {\nband ${band}\nport a (in, ref) z = ${z}\nport b (out, ref) z = ${z}\nline t (in, ref) -> (out, ref) cable = RG316, length = ${length}\n}`,
  );

test('a two-core Guanella 1:4 on mix 43 takes at most 200 plain elements, even at 1e-4', () => {
  const { text, elementCount } = build(compileFile('docs/examples/balun.tlt'), { accuracy: 1e-4, plain: true });
  expect(text.match(/^[A-Z]/gm)).toHaveLength(elementCount);
  expect(elementCount).toBeLessThanOrEqual(200);
});

test('each tighter accuracy is met with more elements, and is not overshot', async () => {
  const transformer = caseNamed('lossy-twisted').compiled();
  let fewer = 0;
  for (const accuracy of [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6]) {
    const { maxError, built } = await verify(transformer, { accuracy });
    expect(maxError).toBeLessThan(accuracy);
    expect(maxError).toBeGreaterThan(accuracy / 10);
    expect(built.elementCount).toBeGreaterThan(fewer);
    fewer = built.elementCount;
  }
});

test.each([
  ...(RUNS_SLOW ? [['19 wavelengths', '39 m', '1 MHz to 100 MHz']] : []),
  ['six decades', '1 m', '1 kHz to 1 GHz'],
  ['one frequency', '1 m', '14 MHz to 14 MHz'],
  ['one amateur band', '3 m', '14 MHz to 14.35 MHz'],
])('wideband holds over %s', async (_, length, band) => {
  expect((await verify(cable(length, band))).pass).toBe(true);
});

test('past 20 wavelengths it points to tline, which builds', () => {
  const long = cable('50 m', '1 MHz to 100 MHz');
  expect(faultsOf(() => build(long))).toMatchObject([
    { code: 'too-long-for-wideband', line: 5, fix: expect.stringContaining('tline') },
  ]);
  expect(build(long, { model: 'tline' }).diagnostics).toMatchObject([{ code: 'model-error' }]);
});

test('an accuracy that cannot be met is refused, with the reason and the best that was reached', () => {
  expect(faultsOf(() => build(cable('1 m', '1 MHz to 30 MHz'), { accuracy: 1e-12 }))).toMatchObject([
    { code: 'accuracy-not-met', message: expect.stringMatching(/at best \|dS\| is .* because/) },
  ]);
});

test('lowfreq is right where the lines are short', async () => {
  for (const id of ['inverter-pair', 'voltage-balun', 'guanella4-two-cores']) {
    const { pass, built } = await verify(
      caseNamed(id)
        .compiled()
        .with({ band: { low: 1e3, high: 30e3 } }),
      { model: 'lowfreq' },
    );
    expect([pass, built.text.match(/^T/m)]).toEqual([true, null]);
  }
});

test.each(['tline', 'wideband'])("a sharp lossless resonance isn't damped away in %s", async (model) => {
  const tank = compile(
    'transformer T {\nband 1 MHz to 30 MHz\nport a (in, ref) z = 50\ncapacitor couple (in, x) 3 pF\ninductor l (x, ref) 1 uH\ncapacitor c (x, ref) 1 nF\n}',
  );
  expect((await verify(tank, { model })).pass).toBe(true);
});

test("the header's error takes in a resonance that is 500 times narrower than its grid", async () => {
  const tangle = compile(`transformer T {
    band 1.8 MHz to 54 MHz
    port one (p1, ref) z = 14.6
    port two (p2, n2) z = 180, mode = floating
    core k shape = FT240, material = Mix67, layout = spread
    line a (n2, n2, y, n2) -> (y, p2, p2, y) cable = bundle(wire = AWG34Single, count = 4, lay = round), core = k, turns = 3
    line b (p2, p1) -> (p2, ref) cable = Coax12, length = 39.6 cm, zcm = 200, vfcm = 0.9
    inductor l (p2, p1) value = 4520 nH
  }`);
  const { pass, maxError, built } = await verify(tangle);
  expect(pass).toBe(true);
  expect(maxError).toBeLessThan(1.01 * built.error.size);
});
