import { describe, expect, test } from 'vitest';
import { emptyNetwork } from '../../../src/model/circuit/network.js';
import { readTouchstone } from '../../../src/model/formats/touchstone/read.js';
import { writeTouchstone } from '../../../src/model/formats/touchstone/write.js';
import { codesOf, faultOf } from './faults.js';

const RI = '# MHz S RI R 50\n';
const TWO_PORT = '1 .11 .01 .21 .02 .12 .03 .22 .04\n';
const TWO_PORT_S = [0.11, 0.01, 0.12, 0.03, 0.21, 0.02, 0.22, 0.04];
const version2 = (options, keywords, data) =>
  `[Version] 2.0\n# ${options}\n${keywords}\n[Network Data]\n${data}\n[End]\n`;
const near = (values) => [...values].map((value) => expect.closeTo(value, 10));
const real = (values) => values.flatMap((value) => [value, 0]);
const sOf = (text, file) => [...readTouchstone(text, file).network.s];

describe('reading', () => {
  test.each([
    ['plain', `${RI}1.001 0 -0.1\n2 0.1 0\n`],
    ['options in any order and case', ' #r 50 ri mhz s ! note\n1.001\t0\t-.1\n2 +1E-1 0 ! note'],
    ['default options', '#\n0.001001 0.1 -90\n0.002 0.1 0\n'],
    ['decibels', '# kHz DB\n1001 -20 270\n2000 -20 0\n'],
    ['decimal commas', '# MHz S RI R 50,0\n1,001 0 −0,1\n2 0,1 0\n'],
    ["a spreadsheet's commas", '"! a, b",,\n#,MHz,S,RI,R,50\n1.001,0,-0.1,,\n,,,\n2, 0.1, 0\n'],
    ['a Fortran exponent', `${RI}1.001 0 -1D-1\n2 0.1 0\n`],
    ['descending frequencies', `${RI}2 0.1 0\n1.001 0 -0.1\n`],
    ['a repeated point and option line', `${RI}1.001 0 -0.1\n${RI}1.001 0 -0.1\n2 0.1 0\n`],
  ])('a one-port: %s', (_, text) => {
    for (const file of ['a.S1P', 'a.txt']) {
      const { network, diagnostics } = readTouchstone(text, file);
      expect({ ...network, s: [...network.s], diagnostics }).toEqual({
        ports: ['1'],
        references: [50],
        frequencies: [1_001_000, 2e6],
        s: near([0, -0.1, 0.1, 0]),
        diagnostics: [],
      });
    }
  });

  test.each([
    ['version 1', RI + TWO_PORT],
    ['wrapped lines', `${RI}1 .11 .01 .21 .02\n.12 .03 .22 .04\n`],
    ['noise data', `${RI}${TWO_PORT}1 .7 .6 69 .4\n2 .8 .5 70 .4\n`],
    ['21_12', version2('MHz RI', '[Two-Port Data Order] 21_12', `${TWO_PORT}[Noise Data]\n4 .7 .6 69 19`)],
    ['12_21', version2('MHz RI', '[two-port data order] 12_21', `1 ${TWO_PORT_S.join(' ')}`)],
    ['information', version2('MHz RI', '[Begin Information]\n[Who] me\n1 2\n[End Information]', TWO_PORT)],
  ])('a two-port: %s', (_, text) => {
    expect(sOf(text, 'a.s2p')).toEqual(TWO_PORT_S);
    expect(sOf(text, 'a')).toEqual(TWO_PORT_S);
  });

  test.each([
    ['Full', '1 .11 0 .12 0 .13 0\n.12 0 .22 0 .23 0\n.13 0 .23 0 .33 0'],
    ['Lower', '1 .11 0\n.12 0 .22 0\n.13 0 .23 0 .33 0'],
    ['Upper', '1 .11 0 .12 0 .13 0\n.22 0 .23 0\n.33 0'],
  ])('a %s matrix, with references over several lines', (shape, data) => {
    const text = version2('RI', `[Number of Ports] 3\n[Reference]\n50 ! in\n75 100\n[Matrix Format] ${shape}`, data);
    expect(sOf(text, 'a.ts')).toEqual(real([0.11, 0.12, 0.13, 0.12, 0.22, 0.23, 0.13, 0.23, 0.33]));
    expect(readTouchstone(text, 'a.ts').network.references).toEqual([50, 75, 100]);
  });

  // 50 Ω in series from port 1, then 100 Ω across port 2.
  const PAD = { Z: [150, 100, 100, 100], Y: [0.02, -0.02, -0.02, 0.03], H: [50, -1, 1, 0.01] };
  const NORMALISED = { Z: [3, 2, 2, 2], Y: [1, -1, -1, 1.5], H: [1, -1, 1, 0.5], G: [1 / 3, 2 / 3, -2 / 3, 2 / 3] };

  test.each(Object.entries(NORMALISED))('version 1 %s is normalised', (parameter, values) => {
    const text = `# Hz ${parameter} RI R 50\n1 ${real(values).join(' ')}\n`;
    expect(sOf(text, 'a.s2p')).toEqual(near(real([0.25, 0.5, 0.5, 0])));
  });

  test.each(Object.entries(PAD))('version 2 %s is not, and meets each reference', (parameter, values) => {
    const keywords = '[Number of Ports] 2\n[Two-Port Data Order] 21_12\n[Reference] 50 100';
    const text = version2(`Hz ${parameter} RI`, keywords, `1 ${real(values).join(' ')}`);
    expect(sOf(text, 'a.ts')).toEqual(near(real([1 / 3, Math.SQRT2 / 3, Math.SQRT2 / 3, -1 / 3])));
  });

  test.each([
    ['# Hz S RI R 50 75\n', '', [50, 75]],
    ['# Hz S RI R (75+0j)\n', '', [75, 75]],
    ['# Hz S RI R\n', '! Port Impedance25 0\n! 100 0\n', [25, 100]],
    [RI, '! Port Impedance 25 0 0 0\n! 0 0 100 0\n', [25, 100]],
  ])('references from %j and %j', (options, comment, references) => {
    expect(readTouchstone(options + TWO_PORT + comment, 'a.s2p').network.references).toEqual(references);
  });

  test.each([
    ['RI', '.1 0 .5 0 0 0 0 0', '0,1 1,1'],
    ['RI', '.1 0 0 0 0 0 0 0', '0,1 1,0 1,1'],
    ['RI', '.1 0 .5 0 0 0 .1 0', '0,1'],
    ['DB', '-20 0 -6 0 -200 45 -inf 0', '0,1 1,1'],
    ['DB', '-20 0 -6 0 0 0 0 0', '0,1 1,1'],
    ['RI', '0 0 .5 0 .5 0 0 0', undefined],
    ['RI', '.5 0 0 0 0 0 .5 0', undefined],
  ])('in %s %s, the unmeasured entries are %s', (format, data, entries) => {
    const { network, diagnostics } = readTouchstone(`# Hz S ${format}\n1 ${data}\n`, 'a.s2p');
    expect([network.unmeasured?.join(' '), diagnostics]).toEqual([entries, []]);
  });

  test.each([
    [[], 'a.s1p', `${RI}1 -1.02 0\n`],
    [['data-not-passive'], 'a.s1p', `${RI}1 0 1.05\n`],
    [[], 'a.s2p', `${RI}1 .6 0 0 .8 0 .8 .6 0\n`],
    [['data-not-passive'], 'a.s2p', `${RI}1 .53 0 -.53 0 -.53 0 .53 0\n`],
    [['frequency-repeated'], 'a.s1p', `${RI}1 .5 0\n1 .51 0\n`],
    [['frequencies-unordered'], 'a.s1p', `${RI}1 0 0\n3 0 0\n2 0 0\n`],
    [['touchstone-options-ignored'], 'a.s1p', `${RI}# GHz\n1 0 0\n`],
    [['touchstone-order-assumed'], 'a.s2p', version2('RI', '', TWO_PORT)],
    [['touchstone-last-number-short'], 'a.s1p', `${RI}1 0 1.234e-02\n2 0 1.345e-02\n3 0 0.4`],
  ])('warns %j (%#)', (codes, file, text) => {
    expect(codesOf(readTouchstone(text, file))).toEqual(codes);
  });

  test.each([
    ['file-empty', undefined, 'a.s1p', RI],
    ['touchstone-options-missing', 1, 'a.s1p', '1 0 0\n'],
    ['touchstone-option-invalid', 1, 'a.s1p', '# MHz S RI GHz\n1 0 0\n'],
    ['touchstone-options-changed', 3, 'a.s1p', `${RI}1 0 0\n# GHz S RI\n2 0 0\n`],
    ['touchstone-reference-invalid', 1, 'a.s1p', '# MHz S RI R (-50+5j)\n1 0 0\n'],
    ['touchstone-reference-count', 3, 'a.s2p', version2('RI', '[Reference] 50', TWO_PORT)],
    ['touchstone-not-renormalised', 3, 'a.s1p', `${RI}1 0 0\n! Port Impedance 60 0\n2 0 0\n! Port Impedance 0 70`],
    ['touchstone-not-renormalised', 3, 'a.s1p', `${RI}1 0 0\n! Port Impedance 60 9\n2 0 0\n`],
    ['touchstone-mixed-mode', 3, 'a.s2p', version2('RI', '[Mixed-Mode Order] D1,2 S2', TWO_PORT)],
    ['touchstone-keyword-unknown', 3, 'a.s2p', version2('RI', '[Sparse Matrix Mapping]', TWO_PORT)],
    ['touchstone-keyword-invalid', 3, 'a.ts', version2('RI', '[Number of Ports] two', TWO_PORT)],
    ['touchstone-frequency-count', 3, 'a.s2p', version2('RI', '[Number of Frequencies] 2', TWO_PORT)],
    ['touchstone-line-misplaced', 7, 'a.s1p', `${version2('RI', '', '1 0 0')}2 0 0\n`],
    ['touchstone-version-missing', 1, 'a.ts', '# Z RI\n[Number of Ports] 1\n1 50 0\n'],
    ['touchstone-hybrid-ports', 1, 'a.s1p', '# H RI\n1 0 0\n'],
    ['touchstone-point-size', 2, 'a.s2p', `${RI}1 0 0\n2 0 0\n3 0 0\n`],
    ['touchstone-point-size', 2, 'a.s1p', RI + TWO_PORT],
    ['touchstone-ports-unknown', 2, 'a.txt', `${RI}1 0 0 0 0\n`],
    ['touchstone-truncated', 3, 'a.s2p', `${RI}${TWO_PORT}2 .1 0 .2 0`],
    ['touchstone-noise-invalid', 4, 'a.s2p', `${RI}${TWO_PORT}1 0 0 0 0\n${TWO_PORT}`],
    ['touchstone-value-invalid', 2, 'a.s1p', '# MHz S MA\n1 -20 45\n'],
    ['network-not-convertible', undefined, 'a.s1p', '# MHz Z RI\n1 -1 0\n'],
    ['not-a-number', 2, 'a.s1p', `${RI}1 NaN 0\n`],
    ['decimal-marks-mixed', 2, 'a.s1p', `${RI}50,000 0.1 0\n`],
    ['frequency-invalid', 2, 'a.s1p', `${RI}1e999 0 0\n`],
    ['frequency-conflict', 4, 'a.s1p', `${RI}1 0 0\n2 0 0\n1 .5 0\n`],
    ['limit-exceeded', undefined, 'a.s9999p', `${RI}1 0 0\n`],
    ['limit-exceeded', undefined, 'a.s1p', version2('RI', '[Number of Frequencies] 1000001', '1 0 0')],
    ['limit-exceeded', undefined, 'a.s1p', `# Hz RI\n${'1 0 0\n'.repeat(1_000_001)}`],
    ['limit-exceeded', 2, 'a.s1p', RI + '0 '.repeat(600_000)],
  ])('refuses with %s at line %s of %s', (code, line, file, text) => {
    const fault = faultOf(() => readTouchstone(text, file));
    expect([fault.code, fault.line, fault.file]).toEqual([code, line, file]);
  });
});

describe('writing', () => {
  function sample(references) {
    const network = emptyNetwork(references.map(String), references, [1e6, 2.5e6]);
    network.s = network.s.map((_, at) => Math.sin(at * at) / 8);
    return network;
  }
  const twoPort = (references, s) => ({
    ports: ['in', 'out'],
    references,
    frequencies: [1e6],
    s: Float64Array.from(s),
  });
  const DATA = '! Port[1] = in\n! Port[2] = out\n1000000 0.11 0.01 0.21 0.02 0.12 0.03 0.22 0.04\n';

  test('version 1 for equal references, and version 2 for others', () => {
    expect(writeTouchstone(twoPort([75, 75], TWO_PORT_S))).toBe(`# Hz S RI R 75\n${DATA}`);
    expect(writeTouchstone(twoPort([50, 200], TWO_PORT_S))).toBe(
      '[Version] 2.0\n# Hz S RI R 50\n[Number of Ports] 2\n[Two-Port Data Order] 21_12\n' +
        `[Number of Frequencies] 1\n[Reference] 50 200\n[Network Data]\n${DATA}[End]\n`,
    );
  });

  test('version 1 shows an ideal 1:4 transformer as it measures at 50 Ω', () => {
    const text = writeTouchstone(twoPort([50, 200], real([0, 1, 1, 0])), { version: 1 });
    expect(sOf(text, 'a.s2p')).toEqual(near(real([-0.6, 0.8, 0.8, 0.6])));
  });

  test.each([[[75]], [[50, 50]], [[50, 200]], [[50, 50, 50, 50, 50]], [[10, 20, 30]]])('round trip of %j', (ohms) => {
    const network = sample(ohms);
    for (const parameter of ['S', 'Y', 'Z']) {
      for (const format of ['RI', 'MA', 'DB']) {
        const { network: read } = readTouchstone(writeTouchstone(network, { parameter, format }), 'a');
        expect([read.references, read.frequencies, [...read.s]]).toEqual([ohms, [1e6, 2.5e6], near(network.s)]);
      }
    }
  });

  test('frequencies rise, once each', () => {
    const network = emptyNetwork(['a'], [50], [2, 1, 2]);
    expect(writeTouchstone(network, { format: 'DB' })).toMatch(/a\n1 -400 0\n2 -400 0\n$/);
  });

  test('no comment or name adds a line or a reference', () => {
    const network = { ...sample([50]), ports: ['a\r3 0 0\u2028# GHz'] };
    const text = writeTouchstone(network, { comments: ['é 50 Ω\n1 0 0\u0085', 'Port Impedance 75 0'] });
    expect(text.split('\n').slice(0, 4)).toEqual([
      '! e 50 ohm 1 0 0',
      '! - Port Impedance 75 0',
      '# Hz S RI R 50',
      '! Port[1] = a 3 0 0 # GHz',
    ]);
  });

  test('refuses parameters that do not exist or were not measured', () => {
    const through = twoPort([50, 50], real([0, 1, 1, 0]));
    expect(faultOf(() => writeTouchstone(through, { parameter: 'Z' })).code).toBe('network-not-convertible');
    const partial = { ...sample([50, 50]), unmeasured: [[0, 1]] };
    expect(faultOf(() => writeTouchstone(partial, { parameter: 'Y' })).code).toBe('network-incomplete');
  });
});
