import { expect, test } from 'vitest';
import { compile } from '../../../src/index.js';
import { asStep } from '../../../src/language/compiler/stepped.js';
import { faultsOf } from '../../support/tools.js';

test.each([
  ['turnz', '--step'],
  // The message of the misspelt setting holds the letter z too.
  ['z', '--set turnz'],
])('a step of %s places an unknown turnz at %s', (parameter, file) => {
  const faults = faultsOf(() => asStep(parameter, 1, () => compile({ library: 'Choke' }, { set: { turnz: 1 } })));
  expect(faults[0]).toMatchObject({ code: 'unknown-argument', file });
});
