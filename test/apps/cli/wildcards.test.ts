import { mkdirSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { expandWildcards } from '../../../src/apps/cli/files/wildcards.js';
import { showLibrary } from '../../../src/index.js';
import { scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();
for (const inner of ['parts/old', 'folder.tlt', '.git']) mkdirSync(join(folder, inner), { recursive: true });
symlinkSync(folder, join(folder, 'parts/loop'));
const LONG = `${'a'.repeat(200)}.txt`;
for (const name of ['b.tlt', 'a (1).tlt', '.hidden.tlt', 'b.tlt.bak', '.git/e.tlt', 'x?.txt', 'xy.txt', LONG])
  write(name, 'let a=1\n');
write('parts/c.tlt', showLibrary('Choke').source);
write('parts/old/d.tlt', showLibrary('Guanella4').source);

test.each([
  ['*.tlt', ['a (1).tlt', 'b.tlt']],
  ['?.tlt', ['b.tlt']],
  ['a (*).tlt', ['a (1).tlt']],
  ['.*.tlt', ['.hidden.tlt']],
  ['p*/*.tlt', ['parts/c.tlt']],
  ['*/old/d.tlt', ['parts/old/d.tlt']],
  ['**/?.tlt', ['b.tlt', 'parts/c.tlt', 'parts/old/d.tlt']],
  ['x?.txt', ['x?.txt']],
  ['*.none', ['*.none']],
  [`${'*a'.repeat(30)}b`, [`${'*a'.repeat(30)}b`]],
])('%s', (pattern, files) => {
  expect(expandWildcards(join(folder, pattern)).map((path) => relative(folder, path))).toEqual(files);
});

test('each command that takes files expands a pattern that no shell has', () => {
  const run = (words) => tlt(words.split(' '), { cwd: folder });
  expect(run('fmt --check *.tlt')).toMatchObject({ status: 1, stdout: 'Would format a (1).tlt\nWould format b.tlt\n' });
  expect(run('build parts/**/*.tlt --model lowfreq').stdout.match(/(?<=^\.subckt )\w+/gm)).toEqual([
    'Choke',
    'Guanella4',
  ]);
  expect(run('check parts/*.tlt').status).toBe(0);
  expect(run('fmt *.none')).toMatchObject({ status: 2, stderr: expect.stringContaining('there is no file *.none') });
});

test('check takes a folder: every design in it but the hidden ones, with the status of the worst', () => {
  const checked = (...words) => tlt(['check', folder, '--json', ...words]);
  const { status, stdout } = checked();
  const found = JSON.parse(stdout).designs.map(({ file, name }) => [relative(folder, file), name]);
  expect([status, found]).toEqual([
    0,
    [
      ['a (1).tlt', null],
      ['b.tlt', null],
      [join('parts', 'c.tlt'), 'Choke'],
      [join('parts', 'old', 'd.tlt'), 'Guanella4'],
    ],
  ]);
  expect(checked('--step', 'turns=1,12').status).toBe(1);
});
