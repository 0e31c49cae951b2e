import { expect, test } from 'vitest';
import { build, compile, schematicLibrary } from '../../../src/index.js';

const transformers = ['Choke', 'Ruthroff4'].map((library) => compile({ library }));

test.each([
  ['kicad', ['tlt.kicad_sym']],
  ['ltspice', ['Choke.asy', 'Ruthroff4.asy']],
  ['qucs', ['tlt/Choke.sym', 'tlt/Ruthroff4.sym']],
  ['xschem', ['Choke.sym', 'Ruthroff4.sym', 'tlt-models.sym']],
])('a library for %s has the files that the manual lists, and each subcircuit as it is alone', (program, symbols) => {
  const { files } = schematicLibrary(transformers, program, { model: 'lowfreq', library: '/parts/tlt.lib' });
  expect(Object.keys(files).toSorted()).toEqual([...symbols, 'tlt.lib'].toSorted());
  for (const transformer of transformers)
    expect(files['tlt.lib']).toContain(build(transformer, { model: 'lowfreq' }).text);
  // Qucs-S finds a library by its name.
  expect(symbols.some((name) => files[name].includes('/parts/tlt.lib'))).toBe(program !== 'qucs');
});
