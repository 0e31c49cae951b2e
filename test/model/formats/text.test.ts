import { expect, test } from 'vitest';
import { writeCsv } from '../../../src/model/formats/csv.js';
import { decodeText } from '../../../src/model/formats/text.js';
import { faultOf } from './faults.js';

const TEXT = 'core "été.csv" 5 µH μ Ω 20°\nend\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16 LE', utf16],
  ['UTF-16 BE', (text) => utf16(text).swap16()],
  ['UTF-32 LE', utf32],
  ['UTF-32 BE', (text) => utf32(text).swap32()],
  ['a string', (text) => text],
])('reads %s with and without a byte-order mark', (_, encode) => {
  expect(decodeText(encode(TEXT), 'f')).toBe(TEXT);
  expect(decodeText(encode(`\ufeff${TEXT}`), 'f')).toBe(TEXT);
});

test('reads Windows-1252, with its dashes and quotes', () => {
  const bytes = Uint8Array.of(0x93, 0xe9, 0x94, 0xa0, 0x96, 0x35, 0xb5, 0x80, 0x85);
  expect(decodeText(bytes, 'f')).toBe('"é" -5µ€…');
});

test.each([
  ['a\rb\r\nc\r\r\nd\u0085e\u2028f\u2029g\r\rh', 'a\nb\nc\nd\ne\nf\ng\n\nh'],
  ['1\u00a0\u202f\u2009\u3000\f2\t3', '1     2\t3'],
  ['\u200b1\u200e0\u2060', '10'],
  ['−1 –2 —3 ‑4', '-1 -2 -3 -4'],
  ['„a“ ‘b’ ＝１', `"a" 'b' =1`],
  ['end\n\x1a\0\0', 'end\n'],
  ['\u00ad5', '\ufffd5'],
  ['a\x1b[2J', 'a\ufffd[2J'],
  ['table(“Bob’s mix – 43.csv”) −1', 'table("Bob’s mix – 43.csv") -1'],
])('turns %j into %j', (text, plain) => {
  expect(decodeText(text, 'f')).toBe(plain);
});

test('keeps line ends whole in a long file', () => {
  expect(decodeText('\r\r\n'.repeat(300_000), 'f')).toBe('\n'.repeat(300_000));
});

test.each([
  [Uint8Array.of(0x50, 0x4b, 3, 4, 20, 0), 'spreadsheet'],
  [Uint8Array.from({ length: 256 }, (_, byte) => byte), 'binary'],
  [new Uint8Array(100), 'binary'],
])('refuses what is not text (%#)', (bytes, kind) => {
  expect(faultOf(() => decodeText(bytes, 'f'))).toMatchObject({ file: 'f', message: expect.stringContaining(kind) });
});

test('refuses a file over the limit', () => {
  expect(faultOf(() => decodeText(new Uint8Array(100_000_001), 'f')).message).toContain('100 MB');
});

test.each([
  [-1.5e-9, '-1.5e-9'],
  ['-3.2', '-3.2'],
  [Number.NaN, ''],
  ['=1+1', "'=1+1"],
  ['-1+A1', "'-1+A1"],
  ['\t@SUM(A1)', "' @SUM(A1)"],
  ['a;=1+1', "a;'=1+1"],
  ['a\r\n=1', 'a =1'],
  ['a,"b"', '"a,""b"""'],
])('CSV writes the cell %j as %j', (cell, written) => {
  expect(writeCsv(['+f', 'x'], [[1, cell]])).toBe(`'+f,x\n1,${written}\n`);
});
