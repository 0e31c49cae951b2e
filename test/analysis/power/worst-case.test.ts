import { expect, test } from 'vitest';
import { compile, design, power, report } from '../../../src/index.js';

test("a hybrid's worst case is the drive of one side", () => {
  const hybrid = compile({ library: 'Hybrid0' });
  const { safePower, worstCase } = power(hybrid, { power: 300 });
  const sides = ['left', 'right'].map((port) => power(hybrid, { power: 300, port }).safePower);
  expect(safePower).toBeGreaterThan(300);
  expect(worstCase.safePower).toBeCloseTo(Math.min(...sides), 6);
  expect(worstCase.why).toMatch(/driven at (left|right), set by the flux in k1/);
  expect(report(hybrid, { power: { power: 300 }, points: 5 }).html).toMatch(/In the worst case, only 15\.\d.W is safe/);
});

test('a grounded leg doubles the voltage along a choke, which leaves a quarter of the power', () => {
  const choke = compile(`transformer T {
    band 1.8 MHz to 2 MHz
    port a (in, ref) z = 50
    port b (p, n) z = 50, mode = balanced
    core k shape = FT140, material = Mix31
    line t (in, ref) -> (p, n) cable = coax(z0 = 50, vf = 1, shield = 1 mm), core = k, turns = 20
  }`);
  const { safePower, worstCase } = power(choke, { power: 1 });
  expect(worstCase.safePower / safePower).toBeCloseTo(1 / 4, 2);
  expect(worstCase.why).toContain('the leg p of b grounded');
});

test('a use that no tuner or source could have is no error', () => {
  const balun = compile({ library: 'Ruthroff4Balun' });
  const { safePower, worstCase } = power(balun, {
    power: 1,
    tuned: true,
    frequencies: [7e6],
    loads: { high: { re: 0, im: 90 } },
  });
  expect(worstCase.safePower).toBeLessThanOrEqual(safePower);
});

test('an unknown safe power has an unknown worst case', () => {
  const ideal = compile(
    'transformer T {\nband 1 MHz to 2 MHz\nport a (x, y) z = 50\ncore k al = 1 uH\nwinding w (x, y) core = k\n}',
  );
  expect(power(ideal, { power: 1 }).worstCase.safePower).toBeNull();
});

test('design picks a resistive choke, gives its worst case, and hints where it offers bare cable', () => {
  const asked = { from: 50, to: 50, band: { low: 1.8e6, high: 30e6 }, power: 1500 };
  const { text, proposals, diagnostics } = design({ ...asked, balanced: true });
  expect([text.match(/Mix\d+/)[0], diagnostics]).toEqual([
    expect.stringMatching(/^Mix(31|43)$/),
    [expect.objectContaining({ code: 'much-ferrite', severity: 'note' })],
  ]);
  expect(design({ ...asked, balanced: true, mode: 'ssb' }).diagnostics).toEqual([]);
  expect(compile(text).diagnostics.map(({ code }) => code)).not.toContain('reactive-choke');
  const { worstCase } = power(compile(text), { power: 1500 });
  expect(proposals[0].hardestUse.safePower).toBeCloseTo(worstCase.safePower, 3);
  expect(design(asked).diagnostics).toMatchObject([{ code: 'plain-line', fix: expect.stringContaining('--balanced') }]);
});
