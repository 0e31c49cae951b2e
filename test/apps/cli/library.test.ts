import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { listLibrary, showLibrary } from '../../../src/index.js';
import { RUNS_SLOW } from '../../support/slow.js';
import { faultsOf, hasProgram, scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();
const run = (words, input?) => tlt(words.split(' '), { cwd: folder, input });
const saved = (name) => readFileSync(join(folder, name), 'utf8');
const subcircuits = (text) => [...text.matchAll(/^\.subckt (\w+)/gm)].map(([, name]) => name);
const codes = ({ stderr }) => [...stderr.matchAll(/ \[([\w-]+)\]$/gm)].map(([, code]) => code);
const names = (filter) => listLibrary(filter).map(({ name }) => name);

const pad = (name, parameters = 'r = 10') =>
  `transformer ${name}(${parameters}) {\n band 1 MHz to 2 MHz\n port p (a, gnd) z = 50\n resistor r1 (a, gnd) value = r\n}\n`;
write('pads.tlt', `${pad('First')}${pad('Piece', 'r')}${pad('Last')}`);
write('clash.tlt', pad('CHOKE'));
write('empty.tlt', 'let a = 1');

describe('list', () => {
  test('tells the kinds apart', () => {
    const kinds = ['Guanella4', 'RG316', 'Pair100', 'AWG14', 'FT240', 'BN202', 'Mix43'].map(
      (name) => showLibrary(name).kind,
    );
    expect(kinds).toEqual(['transformer', 'cable', 'cable', 'wire', 'shape', 'shape', 'material']);
    expect(listLibrary().filter(({ summary, description }) => !summary || !description)).toEqual([]);
  });

  test('narrows by kind and by word', () => {
    expect(names('Transformers ruthroff 1:9')).toEqual(['Ruthroff9']);
    expect(names('cores ft-240')).toEqual(['FT240']);
    expect(run('list ft240').stdout).toMatch(/^Core shapes\n {2}FT240 {2}Ferrite toroid/m);
    expect(run('list --json').json()).toEqual(listLibrary());
    const none = run('list unobtainium');
    expect([none.status, none.stdout, codes(none)]).toEqual([0, '', ['nothing-listed']]);
  });
});

describe('show', () => {
  test('gives a copy that builds as the original does', () => {
    expect(run('show guanella4 -o mine.tlt').status).toBe(0);
    expect(run('build mine.tlt').stdout).toBe(run('build Guanella4').stdout);
    expect(run('show Choke --json').json().parameters).toContainEqual({ name: 'turns', default: '12' });
  });

  test('suggests the nearest name', () => {
    expect(faultsOf(() => showLibrary('FT-2400'))).toMatchObject([{ fix: 'did you mean FT240?' }]);
  });

  test('reads Touchstone, whatever the file is called', () => {
    const text = '! a comment\n# MHz S RI R 75\n1 0.1 0 0.5 0.25 0.3 0 0.2 0\n';
    write('two.s2p', text);
    const expected = {
      frequencies: [1e6],
      references: [75, 75],
      s: [
        [
          [
            [0.1, 0],
            [0.3, 0],
          ],
          [
            [0.5, 0.25],
            [0.2, 0],
          ],
        ],
      ],
    };
    expect(run('show two.s2p --json').json()).toMatchObject(expected);
    expect(run('show - --json', text).json()).toMatchObject(expected);
    expect(run('show two.s2p').stdout).toMatch(/1 MHz +-20\.000 +0\.00/);
  });

  test('reads a permeability table, and reads back its own CSV', () => {
    write('mix.txt', "# A sample\nf (MHz),mu',mu''\n1,800,50\n30,100,200\n");
    const expected = {
      frequencies: [1e6, 30e6],
      mu: [
        [800, 50],
        [100, 200],
      ],
      diagnostics: [],
    };
    expect(run('show mix.txt').stdout).toMatch(/30 MHz +100\.00 +200\.00/);
    run('show mix.txt -o mix.csv');
    expect(run('show mix.csv --json').json()).toEqual(expected);
  });
});

describe('build', () => {
  test('joins several designs, each as it is alone', () => {
    const { stdout, stderr } = run('build Ruthroff4 pads.tlt');
    expect([stdout, stderr]).toEqual([`${run('build Ruthroff4').stdout}\n${run('build pads.tlt').stdout}`, '']);
  });

  test('--all takes what can stand alone in a file, and says what it left out', () => {
    const some = run('build pads.tlt --all');
    expect([subcircuits(some.stdout), codes(some)]).toEqual([['First', 'Last'], ['transformer-left-out']]);
    expect(subcircuits(run('build --all pads.tlt --set r=3 --json').json().text)).toEqual(['First', 'Piece', 'Last']);
  });

  test('a setting goes to the designs that have it, and the others are named', () => {
    const { stdout, stderr } = run('build Choke AirChoke --set material=Mix43');
    expect(stdout).toContain('material = Mix43');
    expect(stderr).toContain('material is not set in AirChoke');
  });

  test('a symbol points to the .lib of its own name, or where it is told', () => {
    run('build pads.tlt -o pad.asy');
    expect(saved('pad.asy')).toContain('SYMATTR Value Last\nSYMATTR ModelFile pad.lib\n');
    expect(run('build Choke --symbol kicad --library x/y.lib').stdout).toContain('"Sim.Library" "x/y.lib"');
  });

  test.runIf(RUNS_SLOW)('--all alone is the whole library, in a file that ngspice can use', () => {
    const built = run('build --all -o all.lib');
    expect([built.stderr, subcircuits(saved('all.lib'))]).toEqual(['', names('transformer')]);
    if (!hasProgram('ngspice')) return;
    const circuit = ['.include all.lib', 'V1 s 0 AC 2', 'R1 s a 50', 'X1 a 0 b PhaseInverter', 'X2 b 0 c EqualDelay4'];
    write(
      'chain.cir',
      ['chain', ...circuit, 'R2 c 0 200', '.ac lin 1 3.5e6 3.5e6', '.print ac vr(c)', '.end'].join('\n'),
    );
    const { stdout } = spawnSync('ngspice', ['-b', '-n', 'chain.cir'], { cwd: folder, encoding: 'utf8' });
    // 1 V, inverted and then doubled.
    expect(Number(stdout.match(/^0\s+\S+\s+(\S+)/m)[1])).toBeCloseTo(-2, 0.7);
  });
});

test.each([
  ['build', 'usage'],
  ['build Choke clash.tlt', 'subcircuit-clash'],
  ['build Chok Guanela4 empty.tlt', 'not-in-library not-in-library no-transformer'],
  ['build Choke RG316', 'wrong-type'],
  ['build Choke pads.tlt --set trns=3', 'setting-unused'],
  ['build Choke pads.tlt --name X', 'conflicting-options'],
  ['build Choke --all', 'conflicting-options'],
  ['build Choke --library x.lib', 'conflicting-options'],
  ['build Choke --symbol kicad --deck ac', 'conflicting-options'],
  ['build Choke pads.tlt --symbol ltspice', 'one-symbol-only'],
  ['show Choke --format csv', 'conflicting-options'],
  ['show pads.tlt', 'not-a-data-file'],
  ['show missing.s2p', 'missing-file'],
])('tlt %s is refused, and writes nothing', (words, expected) => {
  const result = run(`${words} -o refused.out`);
  expect([result.status, codes(result).join(' '), existsSync(join(folder, 'refused.out'))]).toEqual([
    2,
    expected,
    false,
  ]);
});
