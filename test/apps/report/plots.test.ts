import { describe, expect, test } from 'vitest';
import { lineChart } from '../../../src/apps/report/chart.js';
import { measuredOverlay } from '../../../src/apps/report/overlay.js';
import { designPlots } from '../../../src/apps/report/plots.js';
import { compare, compile, sweep } from '../../../src/index.js';
import { CASES, caseNamed } from '../../support/cases.js';
import { parseSvg } from './read-diagram.js';

const plotNamed = (plots, name) => parseSvg(plots.find(({ id }) => id === name).svg);
const pointsOf = (path) =>
  [...path.getAttribute('d').matchAll(/[ML](-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [+x, +y]);

/** The first curve of a chart, in the units of its axes, going by their labels alone. */
function readCurve(chart, logY = false) {
  const axis = (anchor, coordinate, offset, log) => {
    const ticks = [...chart.querySelectorAll(`text[text-anchor="${anchor}"][font-size="12"]`)]
      .map((label) => [label.getAttribute(coordinate) - offset, Number(label.textContent.replace('k', 'e3'))])
      .filter(([, value]) => Number.isFinite(value));
    const [[p0, v0], [p1, v1]] = [ticks[0], ticks.at(-1)];
    return (pixel) =>
      log ? v0 * (v1 / v0) ** ((pixel - p0) / (p1 - p0)) : v0 + ((v1 - v0) * (pixel - p0)) / (p1 - p0);
  };
  const [megahertz, value] = [axis('middle', 'x', 0, true), axis('end', 'y', 4, logY)];
  return pointsOf(chart.querySelector('g[clip-path] > path')).map(([x, y]) => [1e6 * megahertz(x), value(y)]);
}

const designOf = (body) =>
  compile({
    text: `transformer T {\nband 1 MHz to 100 MHz\nport a (in, ref) z = 50\nport b (out, ref) z = 50\n${body}\n}`,
  });

describe('a series capacitor, read off its plots', () => {
  const plots = designPlots(designOf('capacitor c (in, out) value = 1 nF'));
  const x = (f) => 1 / (2 * Math.PI * f * 1e-9) / 100;

  test('loses 10 log(1 + (X / 2R)²)', () => {
    const curve = readCurve(plotNamed(plots, 'loss'));
    expect(curve.length).toBeGreaterThan(100);
    for (const [f, loss] of curve) expect(Math.abs(loss - 10 * Math.log10(1 + x(f) ** 2))).toBeLessThan(0.02);
  });

  test('has a VSWR of (x + √(1 + x²))²', () => {
    for (const [f, vswr] of readCurve(plotNamed(plots, 'vswr')))
      expect(Math.abs(vswr - (x(f) + Math.hypot(1, x(f))) ** 2)).toBeLessThan(0.06);
  });

  test('lies on the lower half of the circle r = 1', () => {
    const chart = plotNamed(plots, 'smith');
    const [cx, cy, r] = ['cx', 'cy', 'r'].map((name) => +chart.querySelector('clipPath circle').getAttribute(name));
    for (const [px, py] of pointsOf(chart.querySelector('path[stroke-width="2"]'))) {
      expect(Math.hypot((px - cx) / r - 0.5, (py - cy) / r)).toBeCloseTo(0.5, 2);
      expect(py).toBeGreaterThan(cy);
    }
  });
});

test('common-mode |Z| is that of N² AL', () => {
  const line = 'line t (in, ref) -> (ref, out) cable = RG316, length = 1 cm, core = k, turns = 10, lcm = 1 nH';
  const chart = plotNamed(designPlots(designOf(`core k al = 100 nH\n${line}`)), 'common-mode');
  for (const [f, z] of readCurve(chart, true)) expect(z / (2 * Math.PI * f * 1e-5)).toBeCloseTo(1, 1.7);
});

test('a curve reaches the peak of a resonance that lies between its points', () => {
  const trap = 'inductor l (in, x) value = 20 uH\ncapacitor c (x, y) value = 10 pF\nresistor r (y, ref) value = 25';
  const curve = readCurve(
    plotNamed(designPlots(designOf(`resistor w (in, out) value = 0\n${trap}`), { points: 41 }), 'loss'),
  );
  expect(Math.max(...curve.map(([, loss]) => loss))).toBeCloseTo(20 * Math.log10(2), 1);
});

test.each(CASES)('$id has finite plots with distinct names', ({ compiled }) => {
  const transformer = compiled();
  const plots = designPlots(transformer, { points: 61 });
  const ids = plots.map(({ id }) => id);
  expect(ids).toEqual([...new Set(ids)]);
  expect(ids).toEqual(expect.arrayContaining(['loss', 'vswr', 'smith', 'common-mode']));
  expect(ids.includes('phase-balance')).toBe(transformer.ports.some(({ mode }) => mode === 'balanced'));
  expect(plots.map(({ svg }) => svg).join()).not.toMatch(/NaN|Infinity|undefined/);
});

test('a band of one frequency, and a design of one port', () => {
  const text = 'transformer T {\nband 7 MHz to 7 MHz\nport a (in, ref) z = 50\ncapacitor c (in, ref) value = 1 nF\n}';
  const plots = designPlots(compile({ text }), { loads: { a: 75 } });
  expect(plots.map(({ id }) => id)).toEqual(['vswr', 'smith', 'vswr-loaded', 'reflected-loaded', 'dissipated-loaded']);
  expect(plots.map(({ svg }) => svg).join()).not.toMatch(/NaN|Infinity|undefined/);
});

test('S-parameters alone put no points on the plots of balance', () => {
  const balun = compile({ library: 'Guanella4' });
  const { metrics, ...network } = sweep(balun, { points: 5 });
  const withPoints = (options, label) =>
    designPlots(balun, { points: 21, ...options })
      .filter(({ svg }) => svg.includes(`>${label}<`))
      .map(({ id }) => id);
  expect(withPoints({ simulated: network }, 'ngspice')).toEqual(['loss', 'vswr', 'smith']);
  expect(withPoints({ simulated: { ...network, metrics } }, 'ngspice')).toContain('phase-balance');
  expect(withPoints({ measurement: { network } }, 'measured')).not.toContain('phase-balance');
  const reflectionOnly = withPoints({ measurement: { network, only: ['S11'] } }, 'measured');
  expect(reflectionOnly).toEqual(['vswr', 'smith', 'measured-reflection', 'measured-phase']);
});

test('series differ in dash and in marker', () => {
  const series = [0, 1, 2, 3].map((k) => ({ label: `s${k}`, frequencies: [1e6, 1e7], values: [k, k + 1] }));
  const distinct = (mark, selector, attribute) => {
    const chart = parseSvg(lineChart({ title: 'T', series: series.map((one) => ({ ...one, mark })) }));
    return new Set([...chart.querySelectorAll(selector)].map((path) => path.getAttribute(attribute))).size;
  };
  expect(distinct('line', 'g[clip-path] > path', 'stroke-dasharray')).toBe(4);
  expect(distinct('points', 'g[clip-path] g path', 'd')).toBe(4);
});

describe("a measurement in the design's own terms", () => {
  const balun = caseNamed('cascade').compiled();
  const pins = ['in', 'outp', 'outn'];
  const overlaid = (transformer, network, hookup) =>
    measuredOverlay(transformer.design, compare(transformer, network, hookup), !!hookup.pins)[0];

  test("three pins at 50 Ω give the built part's loss, match and balance, and not the model's", () => {
    const model = compile({ library: 'Guanella4' });
    const built = model.with({ set: { turns: '4' } });
    const overlay = overlaid(model, sweep(built, { pins, points: 9 }), { pins });
    const metrics = sweep(built, { points: 9 }).metrics();
    for (const name of ['vswr', 'loss', 'imbalance', 'phase_imbalance', 'cmrr']) {
      const expected = metrics.find((metric) => metric.name.startsWith(`${name}(low`)).values;
      const values = overlay.values({ name, subjects: name === 'vswr' ? ['low'] : ['low', 'high'] });
      expect(values).toEqual(expected.map((value) => expect.closeTo(value, 5)));
    }
  });

  test('one port, with the other in its own impedance, gives the match alone', () => {
    const network = sweep(balun, { pins: ['in'], points: 5 });
    const overlay = overlaid(balun, network, { pins: ['in'], loads: { high: 200 } });
    expect(overlay.values({ name: 'vswr', subjects: ['low'] })).toHaveLength(5);
    expect(overlay.values({ name: 'loss', subjects: ['low', 'high'] })).toBeUndefined();
  });

  test('any other bench stays off the plots of the requirements', () => {
    const network = sweep(balun, { pins: ['in'], points: 5 });
    expect(overlaid(balun, network, { pins: ['in'] })).toBeUndefined();
    expect(overlaid(balun, network, { loads: { high: 150 } })).toBeUndefined();
    const plots = designPlots(balun, { points: 21, measurement: { network, pins: ['in'] } });
    expect(plots.filter(({ svg }) => svg.includes('>measured<')).map(({ id }) => id)).toEqual([
      'measured-reflection',
      'measured-phase',
    ]);
  });
});
