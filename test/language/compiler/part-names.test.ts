import { expect, test } from 'vitest';
import { fairRiteNumber, orderName } from '../../../src/language/compiler/made-in.js';
import { readPartName } from '../../../src/language/compiler/part-names.js';
import { Program } from '../../../src/language/compiler/program.js';

test.each([
  ['FT240-43', 'shape FT240 Mix43'],
  ['ft-240-31 toroids', 'shape FT240 Mix31'],
  ['FT24043', 'shape FT240 Mix43'],
  ['FT240 mix 52', 'shape FT240 Mix52'],
  ['FT-114A-61', 'shape FT114A Mix61'],
  ['FT-240', 'shape FT240'],
  ['T200-2', 'shape T200 Mix2'],
  ['BN-73-202', 'shape BN202 Mix73'],
  ['BN73_202', 'shape BN202 Mix73'],
  ['BN73202', 'shape BN202 Mix73'],
  ['FB-73-2401', 'shape FB2401 Mix73'],
  ['Fair-Rite 5943003801', 'shape FT240 Mix43'],
  ['2631803802', 'shape FT240 Mix31'],
  ['2643251002', 'shape Sleeve39 Mix43'],
  ['2873000202', 'shape BN202 Mix73'],
  ['43', 'material Mix43'],
  ['#61', 'material Mix61'],
  ['RG-400', 'cable RG400'],
  ['RG-142B/U coax', 'cable RG142'],
  ['18 AWG hook-up wire', 'wire PVC18'],
  ['14 AWG hook-up', 'wire PVC14Thick'],
  ['#14 enamelled', 'wire AWG14'],
  ['AWG 16 Teflon', 'wire PTFE16'],
  ['0.80 mm magnet wire', 'wire Enamel0p8mm'],
  ['1.5 mm2', 'wire PVC1p5mm2'],
])('%s is %s', (text, expected) => {
  expect(Object.values(readPartName(text)).join(' ')).toBe(expected);
});

test.each(['', 'FT241-43', 'FT240-44', 'FT240-43-2', '5943003802', 'Guanella4', '18 AWG barbed', '99 AWG'])(
  '"%s" is no part',
  (text) => {
    expect(readPartName(text)).toBeUndefined();
  },
);

const shape = (name) => new Program({ text: '' }).evaluate(name, name).value;

test("a core has its dealer's name and its maker's number", () => {
  expect([orderName(shape('FT240'), 43), fairRiteNumber(shape('FT240'), 43)]).toEqual(['FT-240-43', '5943003801']);
  expect([orderName(shape('BN202'), 73), fairRiteNumber(shape('FT140'), 31)]).toEqual(['BN-73-202', undefined]);
});

test('a number that only follows from the pattern is read, and never printed', () => {
  expect([43, 61, 67, 75, 77].map((mix) => fairRiteNumber(shape('FT50B'), mix))).toEqual([
    '2643801902',
    '5961001901',
    '5967001901',
    undefined,
    '5977001901',
  ]);
  expect([fairRiteNumber(shape('FT290'), 77), fairRiteNumber(shape('BN6802'), 73)]).toEqual([undefined, undefined]);
  expect(['5961001901', '5977011101', '2873006802'].map((number) => readPartName(number).name)).toEqual([
    'FT50B',
    'FT290',
    'BN6802',
  ]);
});
