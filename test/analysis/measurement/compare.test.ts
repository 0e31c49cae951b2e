import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compare, compile, readTouchstone, sAt, sweep, writeTouchstone } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';

const balun = compile({ text: readFileSync('docs/examples/balun.tlt', 'utf8') });
const read = (text, name) => readTouchstone(text, name).network;
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const seriesResistor = compile({
  text: `transformer T() {
    band 1 MHz to 3 MHz
    port a (a, ref) z = 50 ohm
    port b (b, ref) z = 200 ohm
    resistor r (a, b) 100 ohm
  }`,
});
const onePort = (ohms, reference = 50) =>
  read(`# MHz S RI R ${reference}\n1 ${(ohms - reference) / (ohms + reference)} 0\n`, 'x.s1p');

describe('compare', () => {
  it("refers the model to the file's references", () => {
    // R in series between two ports of Z: S11 = R/(R + 2Z) and S21 = 2Z/(R + 2Z).
    const file = read('# MHz S RI R 75\n1 0.4 0 0.6 0 0.6 0 0.4 0\n', 'x.s2p');
    for (const options of [{}, { pins: ['a', 'b'] }]) {
      const { maxError, model } = compare(seriesResistor, file, options);
      expect(maxError).toBeLessThan(1e-12);
      expect([model.ports, model.references]).toEqual([
        ['a', 'b'],
        [75, 75],
      ]);
    }
  });

  it('finds a balanced design exact against its own renormalised file', () => {
    const file = read(writeTouchstone(sweep(balun), { version: 1 }), 'x.s2p');
    expect(file.references).toEqual([50, 50]);
    expect(compare(balun, file).maxError).toBeLessThan(1e-10);
  });

  it('measures the error of complex S, and leaves out what was not measured', () => {
    const file = read('# MHz S RI R 50\n1 0.5 0 0.5 0 0 0 0 0\n2 0.5 0 0.53 0.04 0 0 0 0\n', 'x.s2p');
    const { rmsError, maxError, frequency, entries } = compare(seriesResistor, file);
    expect(entries.map(({ name }) => name)).toEqual(['S11', 'S21']);
    expect(maxError).toBeCloseTo(0.05, 12);
    expect(rmsError).toBeCloseTo(0.025, 12);
    expect(frequency).toBe(2e6);
  });

  it.each([
    [{ loads: { b: 30 } }, 130],
    [{ loads: { A: 0 } }, 100],
    [{ ports: ['a'] }, 300],
    [{ ports: ['b'] }, 150],
    [{ pins: ['a'], loads: { b: 30 } }, 130],
    [{ pins: ['b'], ground: ['a'] }, 100],
  ])('terminates what was not measured: %j', (options, ohms) => {
    expect(compare(seriesResistor, onePort(ohms, 75), options).maxError).toBeLessThan(1e-9);
  });

  it('leaves other pins open', () => {
    expect(sAt(compare(seriesResistor, onePort(50), { pins: ['a'] }).model, 0, 0, 0).re).toBeCloseTo(1, 9);
  });

  it('says which points it used', () => {
    const file = read('# MHz S RI R 50\n0 0.5 0\n1 0.5 0\n2 0.5 0\n9 0.5 0\n', 'x.s1p');
    const all = compare(seriesResistor, file, { ports: ['b'] });
    expect(all.model.frequencies).toEqual([1e6, 2e6, 9e6]);
    expect(codes(all.diagnostics)).toEqual(['points-left-out', 'points-beyond-band']);
    const some = compare(seriesResistor, file, { ports: ['b'], band: { low: 2e6, high: 9e6 } });
    expect(some.measurement.frequencies).toEqual([2e6, 9e6]);
    expect(some.diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('2 of the 4')]);
  });

  it.each([
    [{}, 'measured-port-count'],
    [{ loads: { a: 50, b: 50 } }, 'measured-port-count'],
    [{ pins: ['a', 'b'] }, 'measured-list-count'],
    [{ ports: ['a', 'b'] }, 'measured-list-count'],
    [{ pins: ['c'] }, 'unknown-element'],
    [{ ports: ['a'], loads: { a: 50 } }, 'conflicting-options'],
    [{ ports: ['a'], pins: ['a'] }, 'conflicting-options'],
    [{ ground: ['b'] }, 'conflicting-options'],
    [{ ports: ['a'], band: { low: 5e6, high: 6e6 } }, 'no-measured-points'],
  ])('refuses %j', (options, code) => {
    expect(codes(faultsOf(() => compare(seriesResistor, onePort(50), options)))).toEqual([code]);
  });
});
