import { describe, expect, test } from 'vitest';
import { build, compileFile, readNetwork, sweep, verify } from '../../src/index.js';
import { faultsOf } from '../support/tools.js';
import { dataPath, readData } from './data.js';

const measured = (file) => compileFile(dataPath(file));
/** The rms errors of a trial of relaxed vector fitting. The four-port takes ten seconds, and is left to `npm run test:outside`. */
const FILES = [
  ['measured/baluns/guanella-1to4.s3p', 0.0007],
  ['measured/baluns/choke-1to1.s3p', 0.0001],
  ['measured/nus-w358/10.s2p', 0.0009],
  ['measured/ADT4-6T.s3p', 0.0009],
  ['touchstone/EP2C+_Plus25DegC_Unit1.S3P', 0.028],
  ['measured/ft240-43.s1p', 0.044],
  ...(process.env.CI ? [] : [['touchstone/Agilent_E5071B.s4p', 0.0015]]),
];

describe.each(FILES)('%s', (file, reference) => {
  test('is fitted within 1.5 times the reference, as the solver reads it back', () => {
    const { frequencies, s } = readNetwork(readData(file), file).network;
    const squares = sweep(measured(file), { frequencies }).s.reduce((sum, part, k) => sum + (part - s[k]) ** 2, 0);
    const rms = Math.sqrt((2 * squares) / s.length);
    expect(rms).toBeLessThan(1.5 * reference);
    expect(build(measured(file)).fit.rmsError / rms).toBeCloseTo(1, 4);
  });

  test.skipIf(process.env.CI)('runs in ngspice within 1e-5, with its noise, and among transistors', async () => {
    expect(await verify(measured(file), { accuracy: 1e-5, stage: true })).toMatchObject({ pass: true });
  });
});

test('gain is named, and an amplifier is refused', () => {
  expect(measured('measured/t130-2.s1p').diagnostics.find(({ code }) => code === 'block-has-gain').message).toContain(
    '1.19 times',
  );
  expect(faultsOf(() => measured('touchstone/BFU520_05V0_010mA_NF_SP.s2p'))[0].code).toBe('block-is-active');
});
