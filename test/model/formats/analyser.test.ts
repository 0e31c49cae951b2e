import { Complex } from 'complex.js';
import { describe, expect, test } from 'vitest';
import { sAt } from '../../../src/model/circuit/network.js';
import { readNetwork } from '../../../src/model/formats/network-file.js';
import { codesOf, faultOf } from './faults.js';

// A series circuit of 30 Ω, 4 µH and 200 pF, which resonates at 5.6 MHz.
const MHZ = Array.from({ length: 41 }, (_, at) => 3 + at / 8);
const zAt = (mhz) => new Complex(30, 2 * Math.PI * mhz * 4 - 1e6 / (2 * Math.PI * mhz * 200));
const gammaAt = (mhz, ohms = 50) => zAt(mhz).sub(ohms).div(zAt(mhz).add(ohms));
const swrAt = (mhz) => (1 + gammaAt(mhz).abs()) / (1 - gammaAt(mhz).abs());
const throughAt = (mhz) => zAt(mhz).add(100).inverse().mul(100);
const ri = (c) => [c.re, c.im];
const ma = (c) => [c.abs(), (c.arg() * 180) / Math.PI];
const db = (c) => [20 * Math.log10(c.abs()), ma(c)[1]];
const rows = (cells, separator = ',') => `${MHZ.map((f) => cells(f).join(separator)).join('\n')}\n`;
const inHz = (form, separator) => rows((f) => [f * 1e6, ...form(gammaAt(f))], separator);
const RX = rows((f) => [f, ...ri(zAt(f))]);
const CLEAN = `Frequency (MHz),R,X\n${RX}`;

function expectEntry(network, row, column, exact) {
  expect(network.frequencies).toEqual(MHZ.map((f) => f * 1e6));
  for (const [point, f] of MHZ.entries())
    expect(sAt(network, point, row, column).sub(exact(f)).abs()).toBeLessThan(1e-9);
}

test.each([
  ['RigExpert AntScope', `#Frequency(MHz);R;X\r\n${RX}`],
  [
    'Keysight PNA',
    `!CSV A.01.01\n!Date: Monday, May 05, 2025\n\nBEGIN CH1_DATA\nFreq(Hz),S11(DB),S11(DEG)\n${inHz(db)}END\n`,
  ],
  ['Keysight, as displayed', `"Freq(Hz)","S11 Log Mag(dB)","S11 Phase(°)"\n${inHz(db)}`],
  ['Keysight, linear', `Freq(Hz),S11(MAG),S11(DEG)\n${inHz(ma)}`],
  ['Rohde & Schwarz', `# Version 1.00\n#\nfreq[Hz];re:Trc1_S11;im:Trc1_S11;\n${inHz(ri, ';').replaceAll('\n', ';\n')}`],
  ['Copper Mountain', `! A VNA, 1, 2\n! Stimulus(Hz), S11 [Real], S11 [Imag]\n${inHz(ri, ', ')}`],
  ['positive return loss', `Frequency(Hz),Return Loss(dB),Phase(deg)\n${inHz((c) => [-db(c)[0], db(c)[1]])}`],
  ['negative return loss', `Frequency(Hz),Return Loss(dB),Phase(deg)\n${inHz(db)}`],
  ['a field solver', `Freq [Hz],re(S(1,1)) [],im(S(1,1)) []\n${inHz(ri)}`],
  ['radians', `f_Hz\tS11_mag\tS11_phase_rad\n${inHz((c) => [c.abs(), c.arg()], '\t')}`],
  ['S22 alone', `Hz ReS22 ImS22\n${inHz(ri, ' ')}`],
  ['|Z| and its angle', `MHz,SWR,|Z| (Ω),Phase,Rp\n${rows((f) => [f, swrAt(f), ...ma(zAt(f)), 7])}`],
  ['a negated reactance', `MHz,Re(Z),-Im(Z)\n${rows((f) => [f, ...ri(zAt(f).conjugate())])}`],
  ['primes', `MHz,Z' (Ohm),-Z'' (Ohm)\n${rows((f) => [f, ...ri(zAt(f).conjugate())])}`],
  ['numbered traces', `MHz,Trace 1: Impedance: Real (Ω),Trace 1: Impedance: Imaginary (Ω)\n${RX}`],
  ['German', `Frequenz/Hz;Betrag S11;Winkel S11\n${inHz(ma, ';')}`],
  [
    '|Z| before the return loss and its phase',
    `MHz,|Z|,RL,Phase\n${rows((f) => [f, zAt(f).abs(), ...db(gammaAt(f))])}`,
  ],
  ['kilohms', `MHz,Resistance (kΩ),Reactance (kΩ)\n${rows((f) => [f, ...ri(zAt(f).div(1000))])}`],
  ['a row of units', `Frequency,Rs,Xs\nMHz,ohm,ohm\n${RX}`],
  ['a title', `My dipole, 40 m, 2025\nFrequency, R and X\n\n${CLEAN}`],
  ['upper case', CLEAN.toUpperCase()],
  ['decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
  ['UTF-16', new Uint8Array(Buffer.from(`\ufeff${CLEAN}`, 'utf16le'))],
  ['Touchstone, misnamed', `! freq ReS11 ImS11\n# Hz S RI R 50\n${inHz(ri, ' ')}`],
])('%s', (_, text) => {
  const read = readNetwork(text, 'a.csv');
  expect([read.network.references, codesOf(read)]).toEqual([[50], []]);
  expectEntry(read.network, 0, 0, gammaAt);
});

test('NanoVNA-App writes no header, so the columns are assumed aloud', () => {
  const cells = (f) => [f * 1e6, ...[...ri(gammaAt(f)), ...ri(throughAt(f))].map((x) => ` " ${x.toExponential(12)}"`)];
  const read = readNetwork(rows(cells, ';'), 'a.csv');
  expect(codesOf(read)).toEqual(['csv-columns-assumed']);
  expectEntry(read.network, 1, 0, throughAt);
});

test('S21 alone is a two-port whose other entries are unmeasured', () => {
  const { network } = readNetwork(`MHz,S21 dB,Phase\n${rows((f) => [f, ...db(throughAt(f))])}`, 'a.csv');
  expectEntry(network, 1, 0, throughAt);
  expect(network.unmeasured.map(String)).toEqual(['0,0', '0,1', '1,1']);
});

test('Z-parameters of a part across a through connection', () => {
  const header = ['Z11', 'Z12', 'Z21', 'Z22'].map((name) => `${name} re,${name} im`);
  const { network } = readNetwork(`MHz,${header}\n${rows((f) => [f, ...header.map(() => ri(zAt(f)))])}`, 'a.csv');
  expectEntry(network, 1, 0, (f) => zAt(f).div(zAt(f).add(25)));
});

test.each([
  `Z0 = 75 ohm\nMHz,S11 re,S11 im\n${rows((f) => [f, ...ri(gammaAt(f, 75))])}`,
  `MHz,S11 re,S11 im,R,X\n${rows((f) => [f, ...ri(gammaAt(f, 75)), ...ri(zAt(f))])}`,
])('a reference that is stated, or shown by S beside Z (%#)', (text) => {
  const { network } = readNetwork(text, 'a.csv');
  expect(network.references).toEqual([75]);
  expectEntry(network, 0, 0, (f) => gammaAt(f, 75));
});

test('a phase with no unit that never passes pi draws a warning', () => {
  const radians = inHz((c) => [c.abs(), c.arg()]);
  expect(codesOf(readNetwork(`Hz,S21 mag,Phase\n${radians}`, 'a.csv'))).toEqual(['csv-degrees-assumed']);
  expect(codesOf(readNetwork(`Hz,S21 mag,Phase (deg)\n${radians}`, 'a.csv'))).toEqual([]);
});

test('an inductor is not taken for a reactance without its sign', () => {
  expect(codesOf(readNetwork(`MHz,R,X\n${rows((f) => [f, 1, 20 * f])}`, 'a.csv'))).toEqual([]);
});

test.each([
  ['csv-no-phase', `MHz,SWR\n${rows((f) => [f, 2])}`],
  ['csv-no-phase', `MHz,|Z|,R\n${RX}`],
  ['csv-no-phase', `! DATA Freq,S11\n! FREQ UNIT Hz\nBEGIN\n${rows((f) => [f * 1e6, -3])}END\n`],
  ['csv-reactance-unsigned', `MHz,R,|X|\n${RX}`],
  ['csv-reactance-unsigned', CLEAN.replaceAll('-', '')],
  ['csv-reactance-unsigned', `MHz,R,X\n${rows((f) => [f, 5, 3000 / f])}`],
  ['csv-unrecognised', `Frequency, Formatted Data, Formatted Data\n${inHz(ri)}`],
  ['csv-unrecognised', RX],
  ['csv-unrecognised', `MHz,real,imag\n${RX}`],
  ['csv-phase-ambiguous', `MHz,SWR,|Z|,Phase\n${rows((f) => [f, swrAt(f), zAt(f).abs(), ma(gammaAt(f))[1]])}`],
  ['csv-phase-ambiguous', `MHz,|Z|,RL,Phase\n${rows((f) => [f, zAt(f).abs(), db(gammaAt(f))[0], ma(zAt(f))[1]])}`],
  ['csv-phase-ambiguous', `MHz,R,X,RL,Phase\n${rows((f) => [f, ...ri(zAt(f)), db(gammaAt(f))[0], ma(zAt(f))[1]])}`],
  ['csv-cell-not-plain', 'MHz,Z\n3.5,30-j80\n7,62.5+j31\n'],
  ['csv-cell-not-plain', 'Frequency,S11 mag,S11 phase\n3.5 MHz,-3 dB,20°\n7 MHz,-4 dB,30°\n'],
  ['csv-column-twice', `MHz,R,X,R,X\n${rows((f) => [f, 1, 2, 3, 4])}`],
  ['csv-impedances-incomplete', `MHz,Z21 re,Z21 im\n${RX}`],
  ['csv-value-invalid', `Hz,S11 mag,S11 deg\n${inHz(db)}`],
  ['table-unit-missing', `Frequency,R,X\n${RX}`],
  ['limit-exceeded', `MHz,R,X\n${'1,2,3\n'.repeat(1_000_001)}`],
  // Each has a fault in its first row, which is never reached.
  ['limit-exceeded', `Note,MHz,R,X\na/b,1,x2,3\n${'a/b,1,2,3\n'.repeat(1_000_000)}`],
  ['limit-exceeded', `MHz,S91 re,S91 im\n1,x2,3\n${'1,0,0\n'.repeat(200_000)}`],
  ['limit-exceeded', `# MHz S RI R 50\n1,0,0\n2,x,0\n${'3,0,0\n'.repeat(1_000_000)}`],
])('%s (%#)', (code, text) => {
  expect(faultOf(() => readNetwork(text, 'a.csv'))).toMatchObject({ code, file: 'a.csv' });
});

describe('Touchstone with other references', () => {
  // A tee of impedances, driven at one port with the other on its reference. The waves are from their definitions.
  const ARMS = [new Complex(10, 20), new Complex(30, -15), new Complex(80, 40)];
  const WAVES = {
    power: (v, i, z) => [v.add(z.mul(i)), v.sub(z.conjugate().mul(i))].map((w) => w.div(Math.sqrt(z.re))),
    pseudo: (v, i, z) => [v.add(z.mul(i)), v.sub(z.mul(i))].map((w) => w.mul(Math.sqrt(z.re) / z.abs())),
    traveling: (v, i, z) => [v.add(z.mul(i)), v.sub(z.mul(i))].map((w) => w.div(z.sqrt())),
  };
  const tee = (references, waves) =>
    [0, 1].flatMap((driven) => {
      const beyond = ARMS[1 - driven].add(references[1 - driven]);
      const middle = beyond.inverse().add(ARMS[2].inverse()).inverse();
      const out = middle.div(beyond);
      const [a, b] = WAVES[waves](middle.add(ARMS[driven]), Complex.ONE, references[driven]);
      const [, far] = WAVES[waves](out.mul(references[1 - driven]), out.neg(), references[1 - driven]);
      return (driven ? [far, b] : [b, far]).map((wave) => wave.div(a));
    });
  const expectTee = ({ network }) => {
    const exact = tee([new Complex(50), new Complex(50)], 'power');
    expect(network.references).toEqual([50, 50]);
    for (const point of network.frequencies.keys())
      for (const [at, s] of exact.entries())
        expect(
          sAt(network, point, at & 1, at >> 1)
            .sub(s)
            .abs(),
        ).toBeLessThan(1e-12);
  };

  test.each([
    ['traveling', '! Exported from HFSS'],
    ['power', '!Created with skrf'],
    ['pseudo', '! Created with skrf\n! S-parameter uses the pseudo definition'],
  ])('%s waves, on impedances that change with frequency', (waves, comment) => {
    const lines = [1, 2].map((f) => {
      const references = [new Complex(40 * f, -12), new Complex(90, 25 * f)];
      return `${f} ${tee(references, waves).flatMap(ri).join(' ')}\n! Port Impedance ${references.flatMap(ri).join(' ')}\n`;
    });
    const read = readNetwork(`${comment}\n# MHz S RI\n${lines.join('')}`, 'a.s2p');
    expectTee(read);
    expect(read.diagnostics[0].message).toContain(`${waves} waves`);
  });

  test('a complex reference on the option line', () => {
    const z = new Complex(30, -0.5);
    expectTee(readNetwork(`# MHz S RI R (30-5e-1j)\n1 ${tee([z, z], 'power').flatMap(ri).join(' ')}`, 'a.s2p'));
  });

  const mixed = (parameter, order, matrix) =>
    readNetwork(
      `[Version] 2.0\n# MHz ${parameter} RI\n[Number of Ports] 3\n[Mixed-Mode Order] ${order}\n[Network Data]\n1 ${matrix.map((x) => `${x} 0`).join(' ')}`,
      'a.ts',
    ).network;
  const realParts = ({ s }) => [...s].filter((_, at) => at % 2 === 0).map((x) => Number(x.toFixed(9)) + 0);

  test('an ideal balun in mixed mode splits its wave in antiphase', () => {
    const half = Number(Math.SQRT1_2.toFixed(9));
    const network = mixed('S', 'D3,2\nS1 C3,2', [0, 1, 0, 1, 0, 0, 0, 0, 1]);
    expect(realParts(network)).toEqual([0, -half, half, -half, 0.5, 0.5, half, 0.5, 0.5]);
  });

  test('75 Ω from each pin to ground is 150 Ω differential and 37.5 Ω common', () => {
    const network = mixed('Z', 'S1 D2,3 C2,3', [75, 0, 0, 0, 150, 0, 0, 0, 37.5]);
    expect(realParts(network)).toEqual([0.2, 0, 0, 0, 0.2, 0, 0, 0, 0.2]);
  });

  test('mixed-mode names with no keyword draw a warning', () => {
    expect(codesOf(readNetwork('! Sdd11\n# MHz S RI\n1 0.1 0\n', 'a.s1p'))).toEqual(['touchstone-may-be-mixed']);
  });
});

describe('LibreVNA', () => {
  const libre = (headings, cells) => `Frequency,${headings},\n${rows((f) => [f * 1e6, ...cells(f), ''])}`;
  const both = libre('S11_Magnitude,S11_Magnitude (linear),S11_Phase', (f) => [db(gammaAt(f))[0], ...ma(gammaAt(f))]);
  const plain = libre('S11_Magnitude,S11_Phase', (f) => db(gammaAt(f)));
  const doubtsOf = (read) => codesOf(read).filter((code) => code.startsWith('csv-'));

  test.each([
    ['a magnitude', plain],
    ['both magnitudes', both],
    ['the linear one', libre('S11_Magnitude (linear),S11_Phase', (f) => ma(gammaAt(f)))],
    [
      'both phases',
      libre('S11_Magnitude,S11_Phase,S11_Unwrapped Phase', (f) => [...db(gammaAt(f)), db(gammaAt(f))[1]]),
    ],
    [
      "both ports' impedances",
      libre('S11_Real,S11_Imaginary,S11_Resistance,S11_Reactance,S22_Resistance,S22_Reactance', (f) => [
        ...ri(gammaAt(f)),
        ...ri(zAt(f)),
        50,
        0,
      ]),
    ],
    ['a copy from a spreadsheet', plain.replaceAll(',\n', '\n').toLowerCase()],
  ])('%s', (_, text) => {
    const read = readNetwork(text, 'a.csv');
    expect(doubtsOf(read)).toEqual([]);
    expectEntry(read.network, 0, 0, gammaAt);
  });

  test('decibels that are all positive are decibels, and without its last comma the file is in doubt', () => {
    const text = libre('S21_Magnitude,S21_Phase', () => [0.5, 0]);
    expectEntry(readNetwork(text, 'a.csv').network, 1, 0, () => 10 ** (0.5 / 20));
    expect(doubtsOf(readNetwork(text.replaceAll(',\n', '\n'), 'a.csv'))).toEqual(['csv-magnitude-assumed']);
  });
});

test.each(['', 'NaN', '-'])('a column that holds only "%s" is passed over', (blank) => {
  const text = `MHz,re(S11),im(S11),re(Z),im(Z)\n${rows((f) => [f, ...ri(gammaAt(f)), zAt(f).re, blank])}`;
  expectEntry(readNetwork(text, 'a.csv').network, 0, 0, gammaAt);
});

test.each([
  ['S21 (dB);S21 phase (deg)', '1.800;-20.000;-90.000', [0, -0.1]],
  ['S21 (dB);S21 phase (deg)', '1,800;-20,000;-90,000', [0, -0.1]],
  ['|Z|;Phase (deg)', '1.800;150.000;180.000', [2, 0]],
])('no decibels or degrees run to thousands, so %s settles %s', (headings, row, s) => {
  const { network } = readNetwork(`Frequency (MHz);${headings}\n${row}\n`, 'a.csv');
  expect(network.frequencies).toEqual([1.8e6]);
  expect(
    sAt(network, 0, network.ports.length - 1, 0)
      .sub(...s)
      .abs(),
  ).toBeLessThan(1e-9);
});

test.each([
  ['S21', '# Hz S DB R 50', (f) => [0, 0, ...db(throughAt(f)), 0, 0, 0, 0], ['0,0', '0,1', '1,1']],
  ['S11', '# Hz S DB R 50', (f) => [...db(gammaAt(f)), 0, 0, 0, 0, 0, 0], ['0,1', '1,0', '1,1']],
  ['S21, converted', '# Hz S RI R 50', (f) => [1, 0, ...ri(throughAt(f)), 1, 0, 1, 0], ['0,0', '0,1', '1,1']],
  ['S21 and S12', '# Hz S DB R 50', (f) => [0, 0, ...db(throughAt(f)), ...db(throughAt(f)), 0, 0], ['0,0', '1,1']],
  ['an ideal through', '# Hz S RI R 50', () => [0, 0, 1, 0, 1, 0, 0, 0], undefined],
])('0 dB at 0 degrees is not measured, where a file holds %s', (_, options, cells, unmeasured) => {
  const read = readNetwork(`${options}\n${rows((f) => [f * 1e6, ...cells(f)], ' ')}`, 'a.s2p');
  expect([read.network.unmeasured?.map(String), codesOf(read)]).toEqual([unmeasured, []]);
});
