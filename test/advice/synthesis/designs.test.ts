import { describe, expect, test } from 'vitest';
import { check, design, power, verify } from '../../../src/index.js';
import { RUNS_SLOW } from '../../support/slow.js';
import { faultsOf } from '../../support/tools.js';
import { commentsOf, coresOf, expectSound, HF, SLOW } from './support.js';

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const bodiesOf = ({ design: { cores } }) => cores.map(({ shape, stack }) => ({ ...shape.body, stack }));

async function designed(specification) {
  const result = design(specification);
  expect([result.pass, result.text]).toEqual([true, result.proposals[0].text]);
  const transformer = expectSound(specification, result.proposals[0]);
  expect((await verify(transformer)).pass).toBe(true);
  return { result, transformer, best: result.proposals[0] };
}

describe('the usual jobs', { timeout: SLOW }, () => {
  test.runIf(RUNS_SLOW)(
    'a choke for 1.5 kW is on a few cores of a broad mix, and keeps its figures as they vary',
    async () => {
      const { transformer, result } = await designed({ choke: 3000, band: HF, power: 1500, mode: 'ssb' });
      expect(result.diagnostics).toEqual([]);
      expect(coresOf(transformer)).toBeLessThanOrEqual(4);
      for (const { material } of transformer.design.cores) expect(['Mix31', 'Mix43']).toContain(material.name);
      for (const permeability of [0.8, 1.2]) expect(check(transformer.with({ set: { permeability } })).pass).toBe(true);
    },
  );

  test("an end-fed's 1:49 is an autotransformer with a capacitor that it needs, and turns rewinds all of it", async () => {
    const specification = { from: 50, to: 2450, band: HF, power: 100, mode: 'ssb', vswr: 2, loss: 1.2 };
    const { transformer, best } = await designed(specification);
    expect([best.ratio, best.lines, transformer.design.strays.length]).toEqual([[1, 7], 0, 1]);
    expect(check(transformer.with({ set: { c: 0 } })).pass).toBe(false);
    const ranged = check(transformer, { range: true }).requirements.map(({ range }) => range);
    expect(best.range).toMatchObject({ pass: false, vswr: Math.max(ranged[0].worst, ranged[1].worst) });
    expect(commentsOf(best.text)).toMatch(/may miss vswr\(input\).* trim the capacitor shunt1: try values from/);
    expect(transformer.with({ set: { turns: 3 } }).design.windings.map(({ turns }) => turns)).toEqual([3, 18]);
  });

  test('a 1:9 from the drawer is trifilar', async () => {
    const { best } = await designed({ from: 50, to: 450, band: HF, have: ['FT140-43', '18 AWG hook-up wire'] });
    expect(best.description).toMatch(/^1:9 trifilar unun: \d+ turns of 3 x PVC18 on 1 x FT-140-43$/);
  });

  test('an isolated receiving transformer is on one small binocular', async () => {
    const { transformer } = await designed({ from: 75, to: 450, band: { low: 0.5e6, high: 7e6 }, isolated: true });
    const [body, ...others] = bodiesOf(transformer);
    expect([body.form, body.stack, body.width < 0.015, others]).toEqual(['binocular', 1, true, []]);
    const [first, second] = transformer.design.windings;
    expect(new Set([...first.nodes, ...second.nodes]).size).toBe(4);
  });

  test.runIf(RUNS_SLOW)("a television's balun is small, and says that its balance gave way", async () => {
    const band = { low: 5e6, high: 860e6 };
    const { transformer, result } = await designed({
      from: 75,
      to: 300,
      band,
      balanced: true,
      power: 0.01,
      vswr: 2,
      loss: 1.5,
    });
    for (const { outer, width = outer, height, length = height, stack } of bodiesOf(transformer))
      expect(Math.max(width, stack * length)).toBeLessThanOrEqual(0.015);
    expect(codesOf(result)).toEqual(['lesser-balance', 'rests-on-capacitance']);
    expect(result.text).toContain('require cmrr(input, output) >= 20 dB');
  });

  test.runIf(RUNS_SLOW)("an amplifier's balanced 5.6 ohm is matched, with a word on its joints", async () => {
    const band = { low: 1.8e6, high: 54e6 };
    const { best, transformer } = await designed({
      from: 5.6,
      to: 50,
      band,
      balancedInput: true,
      power: 1000,
      mode: 'ssb',
    });
    expect([best.ratio, coresOf(transformer) <= 4]).toEqual([[1, 3], true]);
    expect(commentsOf(best.text)).toMatch(/10 mm of lead adds about 2.7 ohm at 54 MHz/);
  });
});

// Naming the parts keeps these quick, and leaves one form that can serve.
describe('each form', { timeout: SLOW }, () => {
  test.each([
    [/Guanella current balun: 2 lines of RG62/, { to: 200, balanced: true, have: ['2 x FT240-43', 'RG62'] }],
    [/^9:1 .* 2 lines|^9:1 .* 3 lines/, { from: 150, to: 16.7, have: ['FT240-43', 'RG316'] }],
    [/^1:1 bifilar transformer/, { to: 50, isolated: true, have: ['FT50-43', '26 AWG'] }],
    [/; and a choke of/, { to: 450, choke: 1000, have: ['2 x FT140-43', '22 AWG PTFE', 'RG316'] }],
    [/^1:4 /, { from: 100, to: 400, balanced: true, balancedInput: true, have: ['FT140-43', '22 AWG PTFE'] }],
    [/^quarter-wave line/, { to: 112, band: { low: 144e6, high: 148e6 }, vswr: 1.1, have: ['RG59', 'FT50-61'] }],
    [/^plain line/, { to: 50, power: 1500 }],
  ])('%s', async (description, asked) => {
    const { best } = await designed({ from: 50, band: HF, ...asked });
    expect(best.description).toMatch(description);
  });
});

describe('a load', { timeout: SLOW }, () => {
  const asked = { from: 50, to: 450, band: HF, power: 130, mode: 'ssb', have: ['3 x FT240-43', '18 AWG PTFE'] };

  test('that a tuner drives is safe, as the design for a matched one is not', () => {
    const wire = { load: { re: 1500, im: -1500 }, tuned: true };

    const matched = expectSound(asked, design(asked).proposals[0]);
    expectSound({ ...asked, ...wire }, design({ ...asked, ...wire }).proposals[0]);
    expect(
      power(matched, { power: 130, mode: 'ssb', tuned: true, loads: { output: wire.load } }).safePower,
    ).toBeLessThan(130);
  });

  test('behind a tuner lets the usual match give way', () => {
    const specification = {
      from: 50,
      to: 450,
      band: HF,
      have: ['FT140-61', '18 AWG enamelled'],
      load: 900,
      tuned: true,
    };
    const result = design(specification);
    expect(codesOf(result)).toContain('lesser-match');
    expectSound({ ...specification, vswr: 2.5, loss: 1.5 }, result.proposals[0]);
  });

  test('chooses the ratio, and is held to the VSWR where it can be', () => {
    const load = { re: 190, im: 25 };
    const specification = { ...asked, to: undefined, load };
    const [best] = design(specification).proposals;
    const transformer = expectSound({ ...specification, to: 200 }, best);
    const [match] = check(transformer, { loads: { output: load } }).requirements;
    expect([match.pass, match.worst]).toEqual([true, expect.closeTo(best.loaded.vswr, 3)]);
  });

  test('that no ratio can match is warned of, and one that was measured must cover the band', () => {
    // 900 ohm, against the file's 50.
    const antenna = {
      ports: ['1'],
      references: [50],
      frequencies: [3e6, 31e6],
      s: Float64Array.of(17 / 19, 0, 17 / 19, 0),
    };
    const result = design({ ...asked, power: 10, load: antenna });
    expect([result.pass, codesOf(result)]).toEqual([true, ['load-unmatched']]);
    // A perfect 1:9 would leave 2, and the core's loss hides a little of that.
    expect(result.proposals[0].loaded.vswr).toBeCloseTo(2, 0);
    expect(() => design({ ...asked, load: antenna, band: { low: 1.8e6, high: 30e6 } })).toThrow(/measured from 3 MHz/);
  });
});

describe('where nothing will do', { timeout: SLOW }, () => {
  test('the power that is offered can be had, and what is to be bought does serve', () => {
    const specification = { from: 50, to: 50, band: HF, balanced: true, power: 800, have: ['FT140-43', 'RG316'] };
    const result = design(specification);
    expect([result.pass, result.text, result.proposals.length]).toEqual([false, '', 1]);
    expect(codesOf(result)).toEqual(['no-design', 'power-missed', 'parts-to-buy']);
    expect(result.proposals[0].text).toContain('does NOT meet');
    expect(design({ ...specification, power: 0.99 * result.proposals[0].hardestUse.safePower }).pass).toBe(true);
    const bought = [...result.diagnostics[2].fix.matchAll(/--have "(.*?)"/g)].map(([, part]) => part);
    expect(design({ ...specification, have: [...specification.have, ...bought] }).pass).toBe(true);
  });

  test('a size that no core is within is named', () => {
    const { pass, diagnostics } = design({ choke: 1000, band: HF, maxSize: 0.003 });
    expect([pass, diagnostics[0].message]).toEqual([false, expect.stringMatching(/every core is larger than 3 mm/)]);
  });

  test.each([
    [{ from: 0 }, ['bad-specification']],
    [{ to: undefined }, ['bad-specification']],
    [{ to: Number.NaN, vswr: 1 }, ['bad-specification', 'bad-specification']],
    [{ band: { low: 30e6, high: 2e6 } }, ['bad-specification']],
    [{ band: { low: 1e6, high: 1e12 } }, ['bad-specification']],
    [{ band: undefined }, ['bad-specification', 'bad-specification']],
    [{ power: 1e9 }, ['bad-specification']],
    [{ loss: 0 }, ['bad-specification']],
    [{ duty: 50 }, ['bad-specification']],
    [{ choke: 1e9, maxSize: 40 }, ['bad-specification', 'bad-specification']],
    [{ load: 0 }, ['bad-specification']],
    [{ load: { re: 0, im: 50 } }, ['bad-specification']],
    [{ load: { re: 50, im: Number.NaN } }, ['bad-load']],
    [{ mode: 'am' }, ['impossible-value']],
    [{ mode: 'ssb', duty: 0.5 }, ['conflicting-options']],
    [{ from: 1, to: 5000 }, ['ratio-out-of-reach']],
    [{ cmrr: 30 }, ['conflicting-options']],
  ])('%o is refused', (change, codes) => {
    expect(faultsOf(() => design({ from: 50, to: 200, band: HF, ...change })).map(({ code }) => code)).toEqual(codes);
  });
});

test('progress only rises, and throwing from it stops the work', { timeout: SLOW }, () => {
  const specification = { from: 50, to: 200, band: HF, have: ['FT140-43', '18 AWG'] };
  const shares = [];
  design(specification, { onProgress: (done, total) => shares.push(done / total) });
  expect(shares.length).toBeGreaterThan(1);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  const onProgress = () => {
    throw new Error('stop');
  };
  expect(() => design(specification, { onProgress })).toThrow('stop');
});
