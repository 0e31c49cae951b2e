import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { sAt } from '../../src/model/circuit/network.js';
import { readTouchstone } from '../../src/model/formats/touchstone/read.js';
import { writeTouchstone } from '../../src/model/formats/touchstone/write.js';
import { dataPath, readData } from './data.js';

const expected = JSON.parse(readFileSync(dataPath('touchstone', 'expected.json'), 'utf8'));
const read = (...parts) => readTouchstone(readData(...parts), parts.at(-1));
const codes = (...parts) => read(...parts).diagnostics.map(({ code }) => code);
const largestDifference = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);

test('expected.json covers every file', () => {
  expect([...Object.keys(expected), 'expected.json'].sort()).toEqual(readdirSync(dataPath('touchstone')).sort());
});

test.each(Object.keys(expected))('%s reads as scikit-rf 2.0 reads it', (name) => {
  const { ports, points, lastFrequency, lastS } = expected[name];
  const { network } = read('touchstone', name);
  expect([network.ports.length, network.frequencies.length]).toEqual([ports, points]);
  expect(network.frequencies.at(-1) / lastFrequency).toBeCloseTo(1, 12);
  lastS.forEach((row, i) => {
    row.forEach(([re, im], j) => {
      const error = sAt(network, points - 1, i, j).sub(re, im);
      expect(error.abs()).toBeLessThanOrEqual(1e-8 * Math.hypot(re, im));
    });
  });
});

test('of the measurements, only the poor calibration draws a warning', () => {
  const files = readdirSync(dataPath('measured'), { recursive: true }).filter((name) => /\.s\dp$/.test(name));
  expect(files.filter((name) => codes('measured', name).length > 0)).toEqual(['t130-2.s1p']);
  expect(read('measured', 't130-2.s1p').diagnostics).toMatchObject([
    { code: 'data-not-passive', message: expect.stringContaining('1.19 times') },
  ]);
  expect(codes('touchstone', 'sucoflex290mm.s1p')).toEqual([]);
});

test("a NanoVNA's zeros are unmeasured", () => {
  expect(read('touchstone', 'nanovna_saver_zero_s12_s22.s2p').network.unmeasured).toEqual([
    [0, 1],
    [1, 1],
  ]);
});

describe("Debian's scikit-rf", () => {
  const folder = mkdtempSync(join(tmpdir(), 'tlt-touchstone-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  const SCRIPT = `
import json, sys, numpy, skrf
def flat(values): return numpy.ascontiguousarray(values, dtype=complex).view(float).ravel().tolist()
def load(path):
    n = skrf.Network(path)
    one = numpy.eye(n.nports)
    z = n.z0[0, 0] * (one + n.s[0]) @ numpy.linalg.pinv(one - n.s[0])
    return dict(f=n.f.tolist(), s=flat(n.s), z=flat(z), z0=n.z0[0].real.tolist())
print(json.dumps([load(path) for path in sys.argv[1:]]))`;

  function loadAll(jobs) {
    const paths = jobs.map(({ network, options }, at) => {
      const path = join(folder, `${at}.s${network.ports.length}p`);
      writeFileSync(path, writeTouchstone(network, { comments: ['50 Ω\n# GHz'], ...options }));
      return path;
    });
    const output = execFileSync('/usr/bin/python3', ['-c', SCRIPT, ...paths], { maxBuffer: 1e8, stdio: 'pipe' });
    return JSON.parse(output.toString().trim().split('\n').at(-1));
  }

  test('reads each file as tlt writes it, in each format', () => {
    const jobs = Object.keys(expected).flatMap((name) => {
      const { network } = read('touchstone', name);
      // Version 0.15 stops at [Two-Port Data Order], which Touchstone 2 demands of a two-port.
      const versions = network.ports.length === 2 ? [1] : [1, 2];
      const uniform = new Set(network.references).size === 1;
      return versions
        .filter((version) => uniform || version === 2)
        .flatMap((version) => ['RI', 'MA', 'DB'].map((format) => ({ network, options: { version, format } })));
    });
    loadAll(jobs).forEach(({ f, s, z0 }, at) => {
      const { network } = jobs[at];
      expect(f).toEqual(network.frequencies);
      expect(s).toHaveLength(network.s.length);
      expect(largestDifference(s, network.s)).toBeLessThan(1e-11);
      expect(z0[0]).toBe(network.references[0]);
    });
  });

  test('finds the right impedances in a version 1 file of a network with unequal references', () => {
    const z = [60, 10, 20, -5, 30, 7, 240, 40];
    const head = '[Version] 2.0\n# Hz Z RI\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Reference] 50 200';
    const { network } = readTouchstone(`${head}\n[Network Data]\n1e6 ${z.join(' ')}\n`, 'z.ts');
    const [loaded] = loadAll([{ network, options: { version: 1 } }]);
    expect(loaded.z0).toEqual([50, 50]);
    expect(largestDifference(z, loaded.z)).toBeLessThan(1e-6);
  });
});
