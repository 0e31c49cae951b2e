import { expect, test } from 'vitest';
import { readPermeabilityTable } from '../../../src/model/formats/table/permeability.js';
import { codesOf, faultOf } from './faults.js';

const TABLE = {
  frequencies: [1e5, 1.001e6, 3e7],
  mu: [
    [1250.5, 10],
    [900, 300.25],
    [-2, 150],
  ],
};
const HEADER = "Frequency(Hz),µ',µ''\n";
const ROWS = '100000,1250.5,10\n1001000,900,300.25\n3.00E+07,-2,150\n';
const read = (text) => readPermeabilityTable(text, 'mix.csv');

test.each([
  [
    'title rows and a row of other figures',
    `mix 99,,\n"Made, somehow",,\n,,\nµi,Br,Hc\n250,2900,0.6\n${HEADER}${ROWS}`,
  ],
  ['Latin-1 and CR', Buffer.from((HEADER + ROWS).replaceAll('\n', '\r'), 'latin1')],
  ['empty rows, comments and a footer', `${HEADER}\n,,\n${ROWS.replace('\n', '\n\n# hot\n')}Source: a bench\n`],
  ['a repeated header', HEADER + ROWS.replace('\n', `\n${HEADER}`)],
  ['decimal commas', "sep=;\nf [kHz];µ';µ''\n100;1.250,5;10\n1.001;900;300,25\n30.000;−2;150"],
  ['thousands separators', `${HEADER}"100,000","1,250.5",10\n"1,001,000",900,300.25\n30 000 000,-2,150`],
  ['tabs and MHz', 'FREQ_MHZ\tMU_REAL\tMU_IMAG\n0.1\t1250.5\t10\n1.001\t900\t300.25\n30\t-2\t150'],
  ['spaces', 'Frequency (MHz)  μ′  μ″\n0.1  1250.5  10\n1.001 900 300.25\n30 -2 150'],
  ['a row of units', "f,u',u''\nMHz,-,-\n0.1,1250.5,10\n1.001,900,300.25\n30,-2,150"],
  ['units in the cells', 'f,mu1,mu2\n100 kHz,1250.5,10\n1.001MHz,900,300.25\n0.03 GHz,-2,150'],
  ['other columns, descending', `µ”,eps',f/MHz,µ’\n150,12,30,-2\n300.25,12,1.001,900\n10,12,0.1,1250.5`],
  ['a heading in another language', `频率 (Hz),μ′,μ″\n${ROWS}`],
  ['a French heading', "Fréquence en (kHz),µ',µ''\n100,1250.5,10\n1001,900,300.25\n30000,-2,150"],
  ['a row given twice', `${HEADER}${ROWS}3e7,-2,150`],
  ['no unit, where only Hz fits', `f,Re(mu),Im(mu)\n${ROWS}`],
])('reads %s', (_, text) => {
  expect(read(text)).toEqual({ table: TABLE, diagnostics: [] });
});

test.each([
  ['table-columns-assumed', ROWS],
  ['table-rows-skipped', `${HEADER}${ROWS}4e7,,\n`],
  ['table-dc-skipped', `${HEADER}0,1250,0\n${ROWS}`],
  ['table-loss-sign', HEADER + ROWS.replace(/,([\d.]+)$/gm, ',-$1')],
  ['frequency-repeated', `${HEADER}${ROWS}3e7,-2,151`],
  ['frequencies-unordered', `${HEADER}1e5,1250.5,10\n3e7,-2,150\n1001000,900,300.25`],
])('reads with the warning %s', (code, text) => {
  const result = read(text);
  expect([result.table, codesOf(result)]).toEqual([TABLE, [code]]);
});

test.each([
  ['file-empty', undefined, ' \n'],
  ['table-unrecognised', 1, `f,R,X\n${ROWS}`],
  ['table-unrecognised', 1, '1e5,10,1250\n3e7,150,2'],
  ['table-column-missing', 1, `f,µ',tan d\n${ROWS}`],
  ['table-column-missing', 1, `Frequency (rad/s),µ',µ''\n${ROWS}`],
  ['table-column-missing', 1, `f,µ',µp''\n${ROWS}`],
  ['table-too-short', 1, HEADER],
  ['table-column-twice', 1, `f,µ',µ'',µ',µ''\n${ROWS}`],
  ['table-unit-missing', 1, "f,µ',µ''\n0.1,900,10\n30,100,150"],
  ['table-row-too-long', 2, `${HEADER}100000,1250,5,10\n${ROWS}`],
  ['table-interrupted', 5, `${HEADER}${ROWS}At 100 °C\n5e7,1,2`],
  ['table-open-quote', 2, `${HEADER}"1e4,1,2\n${ROWS}`],
  ['table-too-short', 1, `${HEADER}1e6,1,2`],
  ['decimal-mark-ambiguous', 2, "f (kHz);µ';µ''\n100;1,250;10\n200;900;30"],
  ['decimal-mark-ambiguous', 2, "f (kHz);µ';µ''\n100;1.250;10\n200;900;30"],
  ['decimal-mark-ambiguous', 2, "f (Hz);µ';µ''\n1.00E+04;1.989;14\n2.50E+06;738;950"],
  ['decimal-mark-ambiguous', 3, "f (Hz);µ';µ''\n1,00E+04;738;14\n2,50E+06;1,989;950"],
  ['decimal-mark-ambiguous', 2, "f (Hz);µ';µ''\n1.00E+04;1,989;14\n2.50E+06;2;950"],
  ['decimal-marks-mixed', 3, "f (kHz);µ';µ''\n100;1,5;10\n200;9.5;30"],
  ['frequency-invalid', 5, `${HEADER}${ROWS}-5,1,2`],
  ['frequency-conflict', 5, `${HEADER}${ROWS}3e7,80,150`],
  ['limit-exceeded', undefined, HEADER + ROWS + `${','.repeat(9000)}\n`.repeat(1200)],
  ['limit-exceeded', 2, HEADER + '1,'.repeat(6000)],
  ['limit-exceeded', undefined, HEADER + '\n'.repeat(2_100_000)],
])('refuses with %s at line %s', (code, line, text) => {
  const fault = faultOf(() => read(text));
  expect([fault.code, fault.line]).toEqual([code, line]);
});

test('points at a cell that is no number', () => {
  expect(faultOf(() => read(HEADER + ROWS.replace('900', '9O0')))).toMatchObject({
    code: 'not-a-number',
    file: 'mix.csv',
    line: 3,
    column: 9,
    length: 3,
    excerpt: '1001000,9O0,300.25',
  });
});

test.each([
  ['that only the frequencies settle', "f (Hz);µ';µ''\n1.00E+04;1.989;14\n1.00E+05;2.001;37", ['decimal-mark-assumed']],
  ['that is out of line', "f (Hz),µ',µ''\n1e4,1.989,14.5\n1e6,738.5,37", ['decimal-mark-assumed']],
  ['that its own kind settles', "f (Hz);µ';µ''\n1.00E+04;9.989;0.014\n1.00E+05;9.901;0.037", []],
])('a decimal mark %s', (_, text, expected) => {
  expect(readPermeabilityTable(text, 'mix.csv').diagnostics.map(({ code }) => code)).toEqual(expected);
});
