import { expect, test } from 'vitest';
import { compile } from '../../../src/index.js';
import { replacementsFor } from '../../../src/language/editor/fixes.js';

function faultIn(statement) {
  const text = `transformer T {\n  port p (a, b) z = 50\n  port q (c, d) z = 50\n  ${statement}\n}`;
  try {
    return compile({ text }).diagnostics[0];
  } catch ({ diagnostics }) {
    return diagnostics[0];
  }
}

const line = (given) => `line t (a, b) -> (c, d) ${given}`;

test.each([
  [line('cable = RG58, lenght = 1 m'), ['length']],
  [line('cable = RG58, length = 4e1'), ['4e1 mm', '4e1 cm', '4e1 m', '4e1 in']],
  [line('cable = RG58, length = 1,5 m'), ['1.5', '15']],
  [line('cable = RG58, length = 2 * 20'), []],
  ['allow "thin-margn"', ['"thin-margin"']],
])('the replacements for %s do not depend on the wording', (statement, expected) => {
  expect(replacementsFor({ ...faultIn(statement), message: '', fix: '' })).toEqual(expected);
});

test('a missing band comes with the statement to insert', () => {
  expect(faultIn(line('cable = RG58, length = 1 m')).edits).toEqual([
    { action: 'insert', text: 'band 1.8 MHz to 30 MHz' },
  ]);
});
