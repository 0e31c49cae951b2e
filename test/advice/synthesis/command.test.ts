import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();
const CHOKE = 'design --from 50 --to 50ohm --band 160m:10m --balanced --have 2xFT240-31,FT140-43,RG316'.split(' ');
const SLOW = 120_000;

test(
  'a runner-up is written, and the command in its heading writes it again',
  () => {
    const file = join(folder, 'choke.tlt');
    const run = tlt([
      ...CHOKE,
      '--power',
      '100W',
      '--duty',
      '50%',
      '--loss',
      '0.3',
      '--load',
      'output=60-j10',
      '--pick',
      '2',
      '-o',
      file,
    ]);
    expect([run.status, run.stdout]).toEqual([0, '']);
    expect(run.stderr).toMatch(/^ {2}1\. .*\n {5}VSWR .*\n {5}safe to .*\n\* 2\. /);
    expect(tlt(['check', file]).status).toBe(0);
    const text = readFileSync(file, 'utf8');
    expect(text).toContain('require loss(input, output) <= 0.3 dB');
    const words = text
      .match(/Written by: tlt (.*)/)[1]
      .replaceAll('"', '')
      .split(' ');
    expect(tlt([...words, '--json']).json()).toMatchObject({ pass: true, text });
  },
  SLOW,
);

test(
  'a failure exits 1 with the obstacle, and leaves the output file alone',
  () => {
    const file = write('kept.tlt', 'as it was');
    const { status, stdout, stderr } = tlt([...CHOKE, '--power', '50kW', '--json', '-o', file]);
    expect([status, stdout, readFileSync(file, 'utf8')]).toEqual([1, '', 'as it was']);
    expect(stderr).toMatch(/The nearest is a 1:1 choke balun.*50 kW is more than the safe/s);
  },
  SLOW,
);

test.each([
  ['design --from 50', /needs --to and --band/],
  ['design --from 50 --to 200 --band 1MHz:9MHz --cmrr 30', /--cmrr has no meaning without --balanced/],
  ['design --from 50 --to 200 --band 1MHz:9MHz --loss lots', /--loss takes a level in dB/],
  ['design --from 50 --to 200 --band 1MHz:9MHz --vswr 0.9', /the VSWR must be from 1.01 to 10, and is 0.9/],
  ['design --from 50 --band 40m --load input=50', /--load takes the output's load/],
  ['design --choke 2kohm --band 40m --have FT240-44', /is no core, cable or wire/],
  ['design --from 50 --to 50 --band 1MHz:9MHz --pick 9', /no design number 9/],
])(
  'tlt %s exits 2',
  (line, message) => {
    const { status, stdout, stderr } = tlt(line.split(' '));
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
  },
  SLOW,
);
