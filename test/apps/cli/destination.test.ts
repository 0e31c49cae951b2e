import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { replaceFile } from '../../../src/apps/cli/files/output.js';
import { build, compile, showLibrary, sweep, writeTouchstone } from '../../../src/index.js';
import { scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();
const choke = compile({ library: 'Choke' });
const TEXTS = {
  design: showLibrary('Choke').source,
  spice: build(choke).text,
  touchstone: writeTouchstone(sweep(choke, { points: 3 })),
  numbers: 'f;mu1;mu2\n1e6;800;20\n2e6;790;90\n',
  page: '<!doctype html>\n<pre>\n.subckt a b c\n</pre>',
};
const replace = (path, text) =>
  replaceFile(path, text, new AbortController().signal).then(
    () => 'replaced',
    ({ diagnostics }) => diagnostics[0].code,
  );

test.each(Object.keys(TEXTS))('a file of %s is replaced by its own kind alone, whatever its name', async (kept) => {
  for (const [kind, text] of Object.entries({ ...TEXTS, text: 'Choke: no warnings\n', json: '{}' })) {
    const path = write('kept', `${TEXTS[kept]}\n`);
    const expected = kind === kept ? ['replaced', text] : ['output-of-another-kind', `${TEXTS[kept]}\n`];
    expect([await replace(path, text), readFileSync(path, 'utf8')], kind).toEqual(expected);
  }
});

test.each([
  ['a design that is only begun', 'begun.tlt', '# to do', 'output-of-another-kind'],
  ['a measurement with no option line', 'bare.s1p', 'a note', 'output-of-another-kind'],
  ['a design in UTF-16', 'wide.txt', Buffer.from(`\ufeff${TEXTS.design}`, 'utf16le'), 'output-of-another-kind'],
  [
    'a photograph',
    'bench.png',
    Buffer.from('89504e470d0a1a0a0000000d4948445200000100000001000806000000', 'hex'),
    'output-of-another-kind',
  ],
  ['an empty file', 'empty.tlt', '', 'replaced'],
  ['plain text', 'out.lib', 'old', 'replaced'],
])('SPICE over %s', async (_, name, content, outcome) => {
  expect(await replace(write(name, content), TEXTS.spice)).toBe(outcome);
});

test('a read-only file is kept', async () => {
  expect(await replace(write('locked.lib', TEXTS.spice, { mode: 0o444 }), TEXTS.spice)).toBe('unwritable-file');
});

test('the file on standard input is kept', () => {
  const path = write('piped.csv', TEXTS.numbers);
  const descriptor = openSync(path, 'r');
  const { status, stderr } = tlt(['show', '-', '-o', path], { stdio: [descriptor, 'pipe', 'pipe'] });
  closeSync(descriptor);
  expect([status, stderr.includes('[output-is-input]'), readFileSync(path, 'utf8')]).toEqual([2, true, TEXTS.numbers]);
});

test('a missing folder is found before the design is even read', () => {
  expect(tlt(['tolerance', 'absent.tlt', '-o', join(folder, 'none', 'x.txt')]).stderr).toContain(
    'its folder does not exist',
  );
});
