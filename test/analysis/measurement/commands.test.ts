import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compare, compile, fitDesign, fittedSource, memoryHost, sweep, writeTouchstone } from '../../../src/index.js';
import { scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();
const run = (words, options = {}) => tlt(words.split(' '), { cwd: folder, ...options });
const read = (name) => readFileSync(join(folder, name), 'utf8');

const DESIGN = [
  'import "parts.tlt" # not "this.tlt"',
  '# A “load” – r = 20 ohm is a guess',
  'transformer Load(r = (10 ohm +',
  '    max(10 ohm, 5 ohm)), # so (it is), roughly',
  '  c   =  Stray, z = 50 ohm) {',
  '  band 1 MHz to 30 MHz',
  '  allow "long-line"',
  '  port p (a, ref) z',
  '  resistor r (a, ref) r',
  '  capacitor c (a, ref) c',
  '}',
  '',
].join('\r\n');
const FITTED = DESIGN.replace(/\(10 ohm \+.*5 ohm\)\)/s, '150 ohm');
write('load.tlt', DESIGN);
write('parts.tlt', 'let Stray = 0 pF\n');
write('load.s1p', '# MHz S RI R 50\n1 0.5 0\n10 0.5 0\n30 0.5 0\n');
mkdirSync(join(folder, 'built'));

describe('the commands', () => {
  it('compare gives the errors', () => {
    // S11 of 20 ohm is -3/7.
    const { rmsError, maxError, points } = run('compare load.tlt load.s1p --band 5MHz:30MHz --json').json();
    expect([rmsError, maxError, points]).toEqual([expect.closeTo(0.5 + 3 / 7, 9), expect.closeTo(0.5 + 3 / 7, 9), 2]);
    expect(run('compare load.tlt load.s1p').stdout).toMatch(/^all +0\.92857 +0\.92857/m);
  });

  it('fit changes only the fitted defaults in the design that it writes', () => {
    const { values, rmsError } = run('fit load.tlt load.s1p --vary r=10:1kohm --write same.tlt --json').json();
    expect([values, rmsError]).toEqual([{ r: 150 }, expect.closeTo(0, 9)]);
    expect(read('same.tlt')).toBe(FITTED);
  });

  it('fit keeps settings and imports in a design that goes to another folder', () => {
    const { status, stderr } = run('fit - load.s1p --vary r --set z=75 -o built/load.tlt', { input: DESIGN });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^r +150\.000 \+\/- 0\.001 ohm +20 ohm$/m)]);
    expect(read('built/load.tlt')).toBe(FITTED.replace('"parts', '"../parts').replace('z = 50 ohm', 'z = 75'));
  });

  it.each([
    ['fit load.tlt load.s1p', 'nothing-to-vary'],
    ['fit load.tlt load.s1p --vary r=5', 'bad-option'],
    ['fit load.tlt load.s1p --vary r --write parts.tlt', 'write-clashes'],
    ['fit load.tlt load.s1p --vary r -o load.tlt', 'output-is-input'],
    ['fit load.tlt load.s1p --vary r --set c=2pF# -o lost.tlt', 'fitted-design-differs'],
    ['compare Guanella4 load.s1p', 'measured-port-count'],
  ])('refuses %s', (words, code) => {
    expect(run(words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(`[${code}]`) });
    expect([read('load.tlt'), read('parts.tlt')]).toEqual([DESIGN, 'let Stray = 0 pF\n']);
    expect(existsSync(join(folder, 'lost.tlt'))).toBe(false);
  });
});

describe('a fitted design that is not in the file', () => {
  it('uses the one in the library', () => {
    const design = compile({ library: 'Guanella4' }, { set: { cable: 'RG316', turns: 9 } });
    const measured = sweep(design.with({ set: { cp: 3e-12, scale: 0.8 } }), { points: 11 });
    write('library.ts', writeTouchstone(measured));
    expect(run('fit Guanella4 library.ts --set cable=RG316 --set turns=9 --vary cp,scale -o x.tlt').status).toBe(0);
    const written = compile({ text: read('x.tlt') });
    expect([written.pins, written.ports, written.band]).toEqual([design.pins, design.ports, design.band]);
    expect(compare(written, measured).maxError).toBeLessThan(1e-6);
  });

  it('uses the imported one, with its pins in order', () => {
    const host = memoryHost({
      'part.tlt': `transformer Part(r) {
        band 1 MHz to 2 MHz
        pin tap[1]
        port p (a, gnd) z = 50
        resistor r1 (a, tap[1]) r
        resistor r2 (tap[1], gnd) r
      }`,
    });
    const original = 'import "part.tlt"';
    const design = compile({ text: original }, { host, top: 'Part', set: { r: '10 ohm' } });
    const result = fitDesign(design, sweep(design.with({ set: { r: '33 ohm' } })), { vary: ['r'] });
    const written = compile({ text: fittedSource(result, { original }) }, { host });
    expect([written.pins, written.parameters[0].text]).toEqual([['tap_1', 'a'], '33 ohm']);
  });
});
