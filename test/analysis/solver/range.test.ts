import { describe, expect, test } from 'vitest';
import { check, compare, compile, designPlots, format, report, sAt, sweep } from '../../../src/index.js';
import { suggestionsAt } from '../../../src/language/editor/complete.js';
import { spansOf } from '../../../src/language/editor/highlight.js';
import { faultsOf, tlt } from '../../support/tools.js';

const F = 30e6;
const W = 2 * Math.PI * F;
const inBody = (body: string, band = '1 MHz to 30 MHz') => `transformer T {\n  band ${band}\n  ${body}\n}\n`;
const made = (body: string, band?: string) => compile({ text: inBody(body, band) });
const only = (given: object) =>
  `mounting ${Object.entries({ leads: 0, ground: 0, across: 0, ...given }).map(([name, value]) => `${name} = ${value}`)}`;
const rangeOf = (transformer, more = {}) => sweep(transformer, { frequencies: [F], range: true, ...more }).range;
const expectNear = (found: number, wanted: number) => expect(Math.abs(found / wanted - 1)).toBeLessThan(0.01);

const LOAD = 'port p (a, gnd) z = 50\n resistor r (a, gnd) 50';
const SERIES = 'port p (a, gnd) z = 50\n port q (b, gnd) z = 50\n resistor r (a, b) 1e9';
const CHOKE = `port p (a, b) z = 50\n port q (c, d) z = 50, mode = floating\n core k al = 1 uH
  line t (a, b) -> (c, d) cable = RG316, length = 1 cm, core = k, turns = 10, cp = 0 pF`;

describe('one stray, uniform from zero, has its edge at 97.5 % of its largest value', () => {
  test('a lead', () => {
    const x = (0.975 * W * 40e-9) / 50;
    const { low, high } = rangeOf(made(`${LOAD}\n ${only({ leads: '40 nH' })}`));
    expectNear(high[0][0][0], x / Math.hypot(2, x));
    expect(low[0][0][0]).toBeLessThan(1e-9);
  });

  test('capacitance to ground', () => {
    const b = 0.975 * W * 10e-12 * 50;
    expectNear(rangeOf(made(`${LOAD}\n ${only({ ground: '10 pF' })}`)).high[0][0][0], b / Math.hypot(2, b));
  });

  test('capacitance between the ports', () => {
    const b = 0.975 * W * 2e-12 * 100;
    expectNear(rangeOf(made(`${SERIES}\n ${only({ across: '2 pF' })}`)).high[0][1][0], b / Math.hypot(1, b));
  });

  test("and that lowers a choke's own impedance as it does the whole part's", () => {
    const text = `${CHOKE}\n ${only({ across: '20 pF' })}\n require zcm(t) >= 1 ohm at 30 MHz\n require zcm(p, q) >= 1 ohm at 30 MHz`;
    const { requirements } = check(made(text), { range: true });
    expect(requirements).toHaveLength(2);
    for (const { range } of requirements) expectNear(range.worst, 1 / (0.975 * W * 20e-12 - 1 / (W * 100e-6)));
  });
});

test('with no mounting, the range is that of the permeability', () => {
  const text = 'port p (a, gnd) z = 50\n core k al = 100 nH\n winding w (a, gnd) core = k\n resistor r (a, gnd) 50';
  const { low, high } = rangeOf(made(`${text}\n mounting none`));
  const reflection = (scale: number) => 1 / Math.hypot(1, (2 * W * 100e-9 * scale) / 50);
  expectNear(low[0][0][0], reflection(1.19));
  expectNear(high[0][0][0], reflection(0.81));
});

test('the usual mounting shrinks with the part, with a low impedance and with a high band, but not with --band', () => {
  const usual = (shape: string, z = 50, band?: string) =>
    made(`port p (a, b) z = ${z}\n core k shape = ${shape}, material = Mix43\n winding w (a, b) core = k`, band);
  const large = rangeOf(usual('FT140')).mounting;
  expect(large).toEqual({ leads: 20e-9, ground: 2e-12, across: 2.5e-12 });
  expectNear(rangeOf(usual('toroid(od = 4 mm, id = 2 mm, height = 2 mm)')).mounting.ground, 0.5e-12);
  expectNear(rangeOf(usual('FT140', 5)).mounting.leads, 2e-9);
  expectNear(rangeOf(usual('FT140', 50, '1 MHz to 600 MHz')).mounting.leads, 2e-9);
  expect(rangeOf(usual('FT140').with({ band: { low: 1e6, high: 6e8 } })).mounting).toEqual(large);
});

describe('on EndFed49', () => {
  const transformer = compile({ library: 'EndFed49' });

  test('the nominal answer stays, and lies in a range that no other frequency changes', () => {
    const frequencies = [3.5e6, 14e6, F];
    const ranged = sweep(transformer, { frequencies, range: true });
    expect(ranged.s).toEqual(sweep(transformer, { frequencies }).s);
    for (const point of frequencies.keys()) {
      expect(ranged.range.low[point][0][0]).toBeLessThanOrEqual(sAt(ranged, point, 0, 0).abs() + 1e-12);
      expect(ranged.range.high[point][0][0]).toBeGreaterThanOrEqual(sAt(ranged, point, 0, 0).abs() - 1e-12);
    }
    expect(rangeOf(compile({ library: 'EndFed49' })).high[0][0][0]).toBeCloseTo(ranged.range.high[2][0][0], 9);
  });

  test('check, sweep and the report give one figure, and only the strict check fails on it', () => {
    const { pass, requirements, diagnostics } = check(transformer, { range: true });
    const [{ range }] = requirements;
    expect([pass, range.pass]).toEqual([true, false]);
    expect(diagnostics.map(({ code }) => code)).toContain('missed-in-range');
    const [vswr] = sweep(transformer, { frequencies: [range.frequency], range: true }).metrics();
    expect(vswr.range.high[0]).toBeCloseTo(range.worst, 8);
    const page = report(transformer, { points: 21 });
    expect([page.pass, page.html.includes(`may miss: ${range.worstText} at`)]).toEqual([true, true]);
    expect(check(transformer).requirements[0].range).toBeUndefined();
  });
});

test('the command gives the range as JSON, and refuses a format that has no place for it', () => {
  const { range } = tlt(['sweep', 'Ruthroff4', '--range', '--freq', '30MHz', '--json']).json();
  expect(range).toMatchObject(rangeOf(compile({ library: 'Ruthroff4' })));
  const { status, stderr } = tlt(['sweep', 'Ruthroff4', '--range', '--format', 'touchstone']);
  expect([status, stderr.includes('--range')]).toEqual([2, true]);
});

test('a miss in the range can be allowed, and otherwise fails a strict check', () => {
  const text = `${LOAD}\n ${only({ leads: '100 nH' })}\n require vswr(p) <= 1.2`;
  const passes = (more: string) => check(made(text + more), { range: true, strict: true }).pass;
  expect([passes(''), passes('\n allow "missed-in-range"')]).toEqual([false, true]);
});

test.each([
  ['its ports', {}, 2],
  ['its pins', { pins: ['a', 'c'], ground: ['d'] }, 2],
  ['one port, with a load', { loads: { q: 200 } }, 1],
  ['a series fixture', { fixture: 'series' }, 2],
  ['a shunt fixture', { fixture: 'shunt' }, 2],
  ['a pair, back to back', { fixture: 'back-to-back' }, 2],
])('compare finds a mounted part in the range on %s, and a far worse one outside it', (_, hookup: object, count) => {
  const blank = {
    ports: ['1', '2'].slice(0, count),
    references: [50, 50].slice(0, count),
    frequencies: [F],
    s: new Float64Array(2 * count ** 2),
  };
  const inside = (farads: number) => {
    const strays = `capacitor c1 (a, c) ${farads} pF\n capacitor c2 (b, d) ${farads} pF\n capacitor c3 (a, gnd) ${farads} pF`;
    const { model } = compare(made(`${CHOKE}\n ${strays}`), blank, hookup);
    return compare(made(CHOKE), model, { ...hookup, range: true }).range.inside;
  };
  expect([inside(0.5), inside(60)]).toEqual([1, 0]);
});

test('each curve of a choke is shaded, with a load too, unless that is turned off', () => {
  const transformer = made(CHOKE);
  const shaded = (range?: boolean) =>
    designPlots(transformer, { points: 5, loads: { q: 100 }, range })
      .filter(({ svg }) => svg.includes('data-range'))
      .map(({ id }) => id);
  expect(shaded()).toEqual(expect.arrayContaining(['loss', 'vswr', 'common-mode', 'vswr-loaded']));
  expect(shaded(false)).toEqual([]);
});

describe('the mounting statement', () => {
  test.each([
    ['mounting', 'mounting-form'],
    ['mounting none, leads = 1 nH', 'mounting-form'],
    ['mounting leads = 5 mm', 'wrong-unit'],
    ['mounting ground = -1 pF', 'impossible-value'],
    ['mounting lead = 1 nH', 'unknown-argument'],
    ['mounting none\n mounting none', 'duplicate-name'],
  ])('refuses %j', (text, code) => {
    expect(faultsOf(() => made(`${LOAD}\n ${text}`)).map((fault) => fault.code)).toEqual([code]);
  });

  test('reserves no word, and leaves what it does not give as usual', () => {
    const text = 'let mounting = 1 pF\n port across (ground, gnd) z = 50\n resistor mounting2 (ground, gnd) 50';
    const { mounting } = rangeOf(made(`${text}\n mounting ground = mounting`));
    expect(mounting).toEqual({ leads: 20e-9, ground: 1e-12, across: 2.5e-12 });
  });

  test('is formatted, coloured and completed', () => {
    const text = inBody('mounting leads = 5 nH, across = 0 pF');
    expect(format(inBody('mounting   leads=5nH,across=0pF'))).toBe(text);
    const styleAt = (word: string) => spansOf(text).find(({ from }) => from === text.indexOf(word))?.style;
    expect(['mounting', 'leads'].map(styleAt)).toEqual(['keyword', 'argument']);
    const offered = (word: string) => suggestionsAt(text, text.indexOf(word)).map(({ label }) => label);
    expect(offered('mounting')).toContain('mounting');
    expect(offered('leads')).toEqual(['leads', 'ground', 'across', 'none']);
    expect(offered('across')).toEqual(['ground', 'across']);
  });
});
