import { describe, expect, it } from 'vitest';
import { compile, fittedSource, listLibrary, showLibrary, sweep } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';

const source = (core, cable = 'RG58', head = '') => `${head}
transformer T {
  band 1 MHz to 9 MHz
  port a (in, ref) z = 50
  port b (out, ret) z = 50, mode = balanced
  core k ${core}
  line t (in, ref) -> (out, ret) cable = ${cable}, core = k, turns = 3
}`;
const response = (transformer) => sweep(transformer, { points: 2 }).s;
const names = (filter) => listLibrary(filter).map(({ name }) => name);

describe('a part as people write it', () => {
  it.each([
    ['shape = FT240, material = 43', 'shape = FT240, material = Mix43'],
    ['shape = FT240-43', 'shape = FT240, material = Mix43'],
    ['shape = FT-240-61, material = 61', 'shape = FT240, material = Mix61'],
    ['shape = FT - 50A - 77', 'shape = FT50A, material = Mix77'],
    ['shape = FT-240, material = Mix31', 'shape = FT240, material = Mix31'],
    ['shape = BN73_202', 'shape = BN202, material = Mix73'],
    ['shape = BN-43-2402', 'shape = BN2402, material = Mix43'],
    ['shape = 5943003801', 'shape = FT240, material = Mix43'],
  ])('%s', (written, plain) => {
    expect(response(compile(source(written, 'RG-58A/U')))).toEqual(response(compile(source(plain))));
  });

  it('sets the mix along with the shape, and keeps both when the design is written', () => {
    const choke = (set) => compile({ library: 'Choke' }, { set });
    const plain = response(choke({ shape: 'FT290', material: 'Mix61' }));
    expect(response(choke({ shape: 'FT290', material: '61' }))).toEqual(plain);
    const transformer = choke({ shape: 'FT290-61' });
    expect(response(transformer)).toEqual(plain);
    const written = fittedSource({ transformer, parameters: [] }, { original: showLibrary('Choke').source });
    expect(response(compile(written))).toEqual(plain);
  });

  it.each(['5961003801', 5961003801])('sets the mix along with the part number %j', (shape) => {
    const plain = response(compile({ library: 'Choke' }, { set: { material: 'Mix61' } }));
    const transformer = compile({ library: 'Choke' }, { set: { shape } });
    expect(response(transformer)).toEqual(plain);
    const written = fittedSource({ transformer, parameters: [] }, { original: showLibrary('Choke').source });
    expect(response(compile(written))).toEqual(plain);
  });

  it("leaves a user's own names and arithmetic alone", () => {
    const core = 'shape = BN73_202, material = Mix43, stack = FT240-43';
    const [own] = compile(source(core, 'RG58', 'let FT240 = 45\nlet BN73_202 = FT140')).design.cores;
    expect([own.stack, own.shape.name]).toEqual([2, 'FT140']);
  });

  it.each([
    ['shape = FT240, material = 44', 'unknown-mix'],
    ['shape = FT240-43, material = Mix61', 'two-materials'],
    ['shape = FT240-44', 'hyphenated-name'],
    ['shape = FT240+43', 'wrong-type'],
  ])('refuses %s', (core, code) => {
    expect(faultsOf(() => compile(source(core)))[0].code).toBe(code);
  });

  it('is found by list and show', () => {
    expect(names('9:1')).toEqual(expect.arrayContaining(['Guanella9', 'Trifilar9']));
    expect([names('1:9'), names('9 to 1')]).toEqual([names('9:1'), names('9:1')]);
    expect(names('1:1')).not.toContain('Guanella16');
    expect(names('4:1 baluns')).toEqual(expect.arrayContaining(['Guanella4', 'Ruthroff4Balun']));
    expect(names('49:1')).toEqual(['EndFed49']);
    expect([names('FT240-43'), names('BN73_202')]).toEqual([
      ['FT240', 'Mix43'],
      ['BN202', 'Mix73'],
    ]);
    expect(showLibrary('FT240-43').source).toMatch(/let FT240 = .*let Mix43 = /s);
  });
});
