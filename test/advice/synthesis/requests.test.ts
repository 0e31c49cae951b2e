import { describe, expect, test } from 'vitest';
import { goalOf } from '../../../src/advice/synthesis/goal/specification.js';
import { worstOf } from '../../../src/advice/synthesis/proposal/describe.js';
import { meets } from '../../../src/advice/synthesis/search/search.js';
import { synthesise } from '../../../src/advice/synthesis/search/synthesise.js';
import { check, compile, design, power } from '../../../src/index.js';
import { searchOutcome } from '../../soak/requests.js';
import { faultsOf } from '../../support/tools.js';
import { commentsOf, HF, SLOW } from './support.js';

/** Without the advice, which takes several searches more. */
const bestFor = (request) => synthesise(goalOf(request), { anyWillDo: true }).designs[0];
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test.each([
  [{ ratio: '1:49' }, { kind: 'end-fed', from: 50, to: 2450, vswr: 2, loss: 1.5 }],
  [
    { ratio: '1:64', vswr: 1.3 },
    { kind: 'end-fed', to: 3200, vswr: 1.3, loss: 1.5 },
  ],
  [
    { ratio: '49:1', kind: 'end-fed' },
    { from: 50, to: 2450 },
  ],
  [{ ratio: '4:1' }, { kind: 'unun', from: 50, to: 12.5, vswr: 1.5, loss: 0.5 }],
  [
    { ratio: '1:4', to: 300, balanced: true },
    { kind: 'balun', from: 75 },
  ],
  [
    { from: 2, to: 50 },
    { kind: 'unun', vswr: 1.5 },
  ],
  [{ kind: 'choke' }, { from: 50, to: 50, choke: 3000 }],
  [
    { kind: 'balun', to: 200 },
    { from: 50, modes: ['unbalanced', 'balanced'] },
  ],
  [
    { kind: 'antenna', load: 440 },
    { kind: 'antenna', to: 450 },
  ],
  [
    { kind: 'antenna', load: 2500 },
    { to: 2450, vswr: 2 },
  ],
  // Each drain swings √(600 W × 5.56 Ω / 2) = 40.8 V, which is 85 % of 48 V.
  [
    { kind: 'amplifier', ratio: '1:9', power: 600 },
    { to: 50, modes: ['balanced', 'unbalanced'], supply: { voltage: 48, current: 21 } },
  ],
])('%o is read as %o', (request, goal) => {
  expect(goalOf({ band: HF, ...request })).toMatchObject(goal);
});

test.each([
  [{ ratio: '49' }, 'bad-specification'],
  [{ ratio: '0:4' }, 'bad-specification'],
  [{ ratio: '1:4', from: 50, to: 200 }, 'conflicting-options'],
  [{ kind: 'dipole' }, 'bad-specification'],
  [{ kind: 'balun' }, 'bad-specification'],
  [{ kind: 'antenna' }, 'bad-specification'],
  [{ kind: 'unun', to: 200, balanced: true }, 'conflicting-options'],
  [{ ratio: '1:4', supplyVoltage: 50 }, 'conflicting-options'],
  [{ from: 5.56, to: 50, supply: true, power: 600, supplyVoltage: 13.8 }, 'bad-specification'],
])('%o is refused', (request, code) => {
  expect(faultsOf(() => design({ band: HF, ...request })).map((fault) => fault.code)).toEqual([code]);
});

describe('a designed file', { timeout: SLOW }, () => {
  test('carries its use, and fails its check where the power is missed', () => {
    const use = { mode: 'ssb', enclosure: 'box', tuned: true };
    const load = { re: 400, im: -200 };
    const request = { ratio: '1:4', band: HF, power: 30, load, ...use, have: ['FT114-43', '20 AWG PTFE'] };
    const { text } = design(request);
    const transformer = compile(text);
    const own = power(transformer, { power: 100 });
    const unrated = compile(text.replace(/^ {2}rating .*$/m, ''));
    expect([transformer.design.rating.power, check(transformer).pass]).toEqual([30, true]);
    expect(own.safePower).toBe(power(unrated, { power: 100, ...use, loads: { output: load } }).safePower);

    const missed = design({ ratio: '1:4', band: HF, power: 150, have: ['FT50-43', '26 AWG'] }).proposals[0];
    expect([missed.pass, missed.shortfalls]).toEqual([false, [expect.stringMatching(/^150 W is more than/)]]);
    const failed = check(compile(missed.text)).requirements.filter(({ pass }) => !pass);
    expect(failed.map(({ metric }) => metric)).toEqual(['safepower(input)']);
  });

  test('with a supply feeds both drains, and lets no DC out', () => {
    const have = ['3 x FT140-43', 'RG316', '16 AWG PTFE'];
    const { text, proposals } = design({ from: 12.5, to: 50, supply: true, band: HF, power: 100, have });
    const transformer = compile(text);
    expect(transformer.design.pins).toEqual(['inp', 'inn', 'out', 'ref', 'supply']);
    expect(check(transformer, { dc: { supply: 6, inp: -3.3, inn: -2.7 } }).pass).toBe(true);
    for (const pin of ['out', 'ref'])
      expect(faultsOf(() => check(transformer, { dc: { supply: 1, [pin]: -1 } }))[0].code).toBe(
        'direct-current-trapped',
      );
    const { worstCase, unchecked, cores } = power(transformer, { power: 100 });
    expect([unchecked, cores.some(({ bias }) => bias > 0)]).toEqual([[], true]);
    expect(worstCase.safePower / proposals[0].hardestUse.safePower).toBeCloseTo(1, 3);
    // 100 W in 50 Ω is 1.41 A, and the supply is 29 V.
    for (const { ratings } of transformer.design.lumped.filter(({ name }) => name.startsWith('block')))
      expect([ratings.imax > 2 * 1.41, ratings.vmax > 2 * 29]).toEqual([true, true]);
  });

  test('says how to make its line', () => {
    const { text } = design({ ratio: '1:4', balanced: true, band: HF, have: ['2 x FT240-43', 'Pair100'] });
    expect(commentsOf(text).replace(/\n# +/g, ' ')).toMatch(
      /sample of the 101 ohm pair.*AWG14.* 2.53 mm between centres/s,
    );
  });
});

describe('the search', { timeout: SLOW }, () => {
  // These seeds are quick, and the soak has the rest.
  test.each([1, 2])('loses no design, and its advice succeeds: %i', (seed) => {
    const { faults, held } = searchOutcome(seed, { withLibrary: false });
    expect([faults, held > 0]).toEqual([[], true]);
  });

  test('finds for 394 W what it rates at more', () => {
    const request = { ratio: '1:4', band: HF, have: ['FT140-43'], power: 394 };
    expect(meets(bestFor(request))).toBe(true);
  });

  test.each([
    [
      'past a quarter wave',
      {
        ratio: '4:1',
        band: { low: 7e6, high: 54e6 },
        have: ['FT240-43', 'RG316'],
        power: 1669,
        mode: 'ssb',
        vswr: 1.0424,
        loss: 0.1842,
      },
    ],
    [
      'of a thicker wire',
      {
        ratio: '1:4',
        isolated: true,
        band: { low: 7e6, high: 14.35e6 },
        have: ['FT114-43'],
        power: 517.7,
        mode: 'ssb',
        vswr: 1.221,
        loss: 0.1641,
      },
    ],
    [
      'of a thicker bundle',
      {
        from: 50,
        to: 112.5,
        band: { low: 1.8e6, high: 7.3e6 },
        have: ['FT82-43'],
        power: 149,
        vswr: 1.01831,
        loss: 0.0582,
      },
    ],
    [
      'on each of two cores',
      {
        choke: 1649,
        band: { low: 1.8e6, high: 29.7e6 },
        have: ['2 x FT140-43'],
        power: 840,
        mode: 'ssb',
        vswr: 1.0593,
        loss: 0.303,
      },
    ],
    ['just short of a resonance', { ratio: '1:9', band: HF, have: ['FT140-43', '1.3 m of AWG18'] }],
  ])('finds a design that its estimates put behind: one %s', (_, request) => {
    expect(meets(bestFor(request))).toBe(true);
  });

  test('warns of a design that passes only by its capacitance, and not of one with room', () => {
    const request = { choke: 1000, band: { low: 14e6, high: 54e6 }, have: ['FT240-31', 'RG316'] };
    const roomy = design(request);
    const edge = design({ ...request, choke: 0.98 * worstOf(bestFor({ ...request, choke: 2e4 }).nominal, 'rcm') });
    expect([roomy, edge].map((result) => codesOf(result).includes('rests-on-capacitance'))).toEqual([false, true]);
  });

  test('never offers a bare line as the nearest to a transformer', () => {
    const request = {
      ratio: '1:9',
      band: { low: 7e6, high: 7.3e6 },
      power: 5000,
      have: ['FT37-43', '26 AWG', 'RG316'],
    };
    expect(bestFor(request).recipe.stages[0].network.ratio).toEqual([1, 3]);
  });

  test('shows the smallest design beside the best', () => {
    const have = ['FT140-43', 'FT114-43', 'FT82-43', 'FT50-43', '24 AWG'];
    const request = { ratio: '1:4', band: HF, power: 20 };
    const smallest = have.slice(0, -1).findLast((core) => meets(bestFor({ ...request, have: [core, '24 AWG'] })));
    const shown = design({ ...request, have }).proposals.map(({ description }) => description.replace('FT-', 'FT'));
    expect(shown.filter((description) => description.includes(smallest))).not.toEqual([]);
  });
});
