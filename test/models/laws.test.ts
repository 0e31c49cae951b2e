// Laws that hold for every transformer of the library, at values that are drawn from a fixed seed.
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { describe, expect, test } from 'vitest';
import { networkCsv } from '../../src/apps/cli/text/network.js';
import {
  check,
  compare,
  compile,
  fittedSource,
  listLibrary,
  readNetwork,
  showLibrary,
  sweep,
  tolerance,
  writeNec,
  writeTouchstone,
} from '../../src/index.js';
import { fairRiteNumber, listedFor, orderName } from '../../src/language/compiler/made-in.js';
import { convertToS } from '../../src/model/formats/touchstone/parameters.js';

const namesOf = (kind) => listLibrary().flatMap((item) => (item.kind === kind ? [item.name] : []));
const distance = (one, other) => Math.max(...one.s.map((part, at) => Math.abs(part - other.s[at])));
const response = (transformer, { low, high } = transformer.band) =>
  sweep(transformer, { frequencies: [low, (low + high) / 2, high] });

/** The transformer, with its impedance and permeability drawn at random, and on every other one a layout. */
function drawn(library, seed) {
  const generator = mersenne(seed);
  const between = (low, high) => Number((low + (high - low) * uniformFloat64(generator)).toPrecision(4));
  const usual = compile({ library });
  const choices = { z: `${between(35, 75)} ohm`, scale: `${between(0.8, 1.2)}`, ...(seed % 2 && { layout: 'auto' }) };
  const set = Object.fromEntries(
    Object.entries(choices).filter(([name]) => usual.parameters.some((own) => own.name === name)),
  );
  return { transformer: usual.with({ set }), set, between };
}

describe.each(namesOf('transformer').map((library, index) => [library, index + 1]))('%s', (library, seed) => {
  const { transformer, set, between } = drawn(library, seed);
  const [first, ...others] = transformer.ports;

  test('a tolerance of nothing gives the nominal', () => {
    const next = 1e-9;
    const vary = Object.fromEntries(
      transformer.parameters.flatMap(({ name, value, unit }) =>
        value && (unit || /^(turns|scale)$/.test(name)) ? [[name, next]] : [],
      ),
    );
    const parts = {
      permeability: next,
      z0: next,
      length: next,
      spacing: next,
      gap: next,
      height: next,
      er: next,
      etching: 1e-3 * next,
    };
    const { requirements } = tolerance(transformer, { ...parts, vary, runs: 2, seed });
    for (const [index, { worst, unit }] of check(transformer).requirements.entries()) {
      const { nominal, min, max } = requirements[index];
      // What cancels exactly is only rounding, and shows any difference at all.
      if (unit === 'dB' && worst > 100) expect(min).toBeGreaterThan(100);
      else
        for (const value of [nominal, min, max])
          expect(Math.abs(value - worst)).toBeLessThan(1e-4 * Math.abs(worst) + 1e-5);
    }
  });

  test('is the same by name, as a copy of its source and as an instance', () => {
    const expected = response(transformer);
    const adjusted = { transformer, parameters: [] };
    const { source } = showLibrary(library);
    for (const other of [
      compile(source, { set }),
      compile(fittedSource(adjusted, { original: source })),
      compile(fittedSource(adjusted)),
    ])
      expect(distance(response(other, transformer.band), expected)).toBeLessThan(1e-9);
  });

  test('is written with the band and the load that it was judged in', () => {
    const { low, high } = transformer.band;
    const band = { low, high: Math.round(between(low, high)) };
    const loads = { [others[0].name]: Math.round(others[0].z * between(1.1, 2)) };
    const judged = transformer.with({ band });
    const text = fittedSource(
      { transformer: judged, parameters: [], conditions: { band, loads } },
      { original: showLibrary(library).source },
    );
    const written = compile(text);
    expect(written.band).toEqual(band);
    // A port with an index keeps its own z, and the command says so.
    if (!/_\d/.test(others[0].name))
      expect(
        distance(response(written), sweep(judged, { frequencies: response(judged).frequencies, loads })),
      ).toBeLessThan(1e-9);
  });

  test('reads back what it writes', () => {
    const swept = sweep(transformer, { points: 9 });
    const loads = { [others.at(-1).name]: { re: between(20, 400), im: between(-200, 200) } };
    const loaded = sweep(transformer, { points: 9, loads });
    const pins = transformer.pins.filter((pin) => pin !== first.minus).slice(0, 3);
    const files = [
      ['a.csv', [...networkCsv(swept, swept.metrics())].join(''), {}],
      ['a.csv', [...networkCsv(loaded, loaded.metrics(), { loaded: [others.length] })].join(''), { loads }],
      ['a.csv', [...networkCsv(sweep(transformer, { points: 9, pins }))].join(''), { pins }],
      ['a.ts', writeTouchstone(swept, { version: 2 }), {}],
      [`a.s${others.length + 1}p`, writeTouchstone(swept, { version: 1 }), {}],
    ];
    for (const [name, text, hookup] of files) {
      const { network, diagnostics } = readNetwork(text, name);
      expect(diagnostics.filter(({ severity }) => severity === 'warning')).toEqual([]);
      expect(network.unmeasured).toBeUndefined();
      expect(compare(transformer, network, hookup).maxError, name).toBeLessThan(1e-7);
    }
  });

  test.runIf(others.length === 1)(
    "its NEC cards hold it in 80 columns, even with the longest segments' numbers",
    () => {
      const swept = response(transformer);
      const segments = [
        [99999, 99999],
        [99998, 99999],
      ];
      const groups = writeNec(swept, { segments }).split('FR').slice(1);
      const admittances = groups.flatMap((group) => {
        const cards = group.match(/^NT.{0,78}/gm).map((card) => card.split(' ').slice(5).map(Number));
        return [0, 1, 2, 3, 2, 3, 4, 5].map((field) => cards.reduce((sum, card) => sum + card[field], 0));
      });
      const read = { ...swept, s: Float64Array.from(admittances) };
      convertToS(read, 'Y', 2, 'a.nec');
      expect(distance(read, swept)).toBeLessThan(2e-4);
    },
  );
});

test("a core is the same by its size and mix, its dealer's name and its maker's number", () => {
  const coreOf = (set) =>
    compile({ library: 'Choke' }, { set }).design.cores.map(({ permeance, material }) => [permeance, material.name]);
  const materials = namesOf('material');
  const made = namesOf('shape').flatMap((shape) =>
    listedFor(shape, 'mixes')
      .filter((mix) => materials.includes(`Mix${mix}`))
      .map((mix) => [shape, mix]),
  );
  expect(made.length).toBeGreaterThan(100);
  for (const [shape, mix] of made) {
    const expected = coreOf({ shape, material: `Mix${mix}` });
    const listed = compile({ library: 'Choke' }, { set: { shape } }).design.cores[0].shape;
    for (const name of [orderName(listed, mix).replace('Fair-Rite ', ''), fairRiteNumber(listed, mix) ?? []].flat())
      expect(coreOf({ shape: name }), name).toEqual(expected);
  }
});

test('a pair is the same with a wire of the library as with its figures', () => {
  const generator = mersenne(1);
  for (const name of namesOf('wire')) {
    const figures = Object.fromEntries(
      [...showLibrary(name).source.matchAll(/(\w+) = ((?:awg\(\d+\)|[^,()\n])+)[,)]/g)].map((match) => match.slice(1)),
    );
    const start = uniformFloat64(generator) < 0.5 ? 'pair(er = 1.8' : 'twisted(er = 3, pitch = 30 mm';
    const [named, plain] = [name, `${figures.diameter}, jacket = ${figures.insulated}, tand = ${figures.tand}`].map(
      (wire) => response(compile({ library: 'Choke' }, { set: { cable: `${start}, wire = ${wire})` } })),
    );
    expect(distance(named, plain), name).toBe(0);
  }
});
