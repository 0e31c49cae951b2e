import { describe, expect, test } from 'vitest';
import { build, check, compile, listLibrary, showLibrary, verify } from '../../src/index.js';
import { outlineOf, windingsByCore } from '../../src/model/circuit/design.js';

const NAMES = listLibrary('transformer').map(({ name }) => name);
/** One of each way of building. `npm run soak` verifies them all in transient. */
const IN_TRANSIENT =
  import.meta.env.MODE === 'soak'
    ? NAMES
    : 'Choke AirChoke Ruthroff4 Guanella4 EqualDelay4 EndFed49 Trifilar9 Hybrid180 PushPull'.split(' ');

describe.each(NAMES)('%s', (name) => {
  test('meets requirements of its own, with no warning and none allowed', () => {
    const transformer = compile({ library: name });
    const { pass, diagnostics, requirements } = check(transformer);
    expect([pass, diagnostics, transformer.design.allowed]).toEqual([true, [], []]);
    expect(requirements.length).toBeGreaterThanOrEqual(2);
  });

  const tran = IN_TRANSIENT.includes(name);
  test(`passes verify${tran ? ', in transient too' : ''}`, async () => {
    const { pass, maxError, complaints, transient } = await verify(compile({ library: name }), { tran });
    expect([pass, complaints]).toEqual([true, []]);
    if (tran) expect([transient.pulse.pass, transient.sines.length]).toEqual([true, 3]);
    expect(maxError).toBeLessThan(1e-3);
  });

  test('can be wound in one layer, with a fifth of the hole to spare', () => {
    const { design } = compile({ library: name });
    for (const { name: core, shape } of design.cores) {
      const passes = windingsByCore(design)
        .get(core)
        .flatMap((path) => Array(Math.abs(path.turns)).fill(outlineOf(path)));
      const round = Math.PI * (shape.body.hole - Math.max(...passes.map(({ thickness }) => thickness)));
      const taken = passes.reduce((sum, { width }) => sum + width, 0);
      if (passes.length === 1) expect(taken).toBeLessThan(shape.body.hole);
      else expect(taken / round).toBeLessThan(0.8);
    }
  });

  test('is described, and its source is a whole design', () => {
    const { summary, description, source, parameters } = showLibrary(name);
    expect(summary).toMatch(/^.{20,118}\.$/);
    expect(description.length).toBeGreaterThan(100);
    const set = Object.fromEntries(parameters.map((parameter) => [parameter.name, parameter.default]));
    expect(source.replace(/\s+/g, ' ')).toContain(
      `(${Object.entries(set)
        .map((pair) => pair.join(' = '))
        .join(', ')}) {`,
    );
    expect(compile({ text: source }).parameters).toEqual(compile({ library: name }).parameters);
  });
});

test('Guanella4 is two lossy lines on two cores of Mix43, in at most 200 plain elements', () => {
  const transformer = compile({ library: 'Guanella4' });
  const { cores, lines, band } = transformer.design;
  expect(cores.map(({ material }) => material.name)).toEqual(['Mix43', 'Mix43']);
  expect(lines.map(({ cable }) => cable.resistance > 0)).toEqual([true, true]);
  expect(band).toEqual({ low: 1.8e6, high: 54e6 });
  expect(build(transformer, { plain: true }).text.match(/^[A-Z]/gm).length).toBeLessThanOrEqual(200);
});

test('a length follows the turns and the core, unless it is set', () => {
  const length = (set) => compile({ library: 'Choke' }, { set }).design.lines[0].length;
  // One turn of 4.95 mm cable round a section of 12.7 mm by 12.725 mm.
  const turn = 2 * (12.7e-3 + 12.725e-3) + Math.PI * 4.95e-3;
  expect(length({ turns: 9 })).toBeCloseTo(9 * turn, 4);
  expect(length({ turns: 9, stack: 2 })).toBeCloseTo(9 * (turn + 2 * 12.7e-3), 4);
  expect(length({ turns: 9, length: '1 m' })).toBe(1);
});

test("names, pins and ports stay as they are, since users' schematics depend on them", () => {
  const outline = (name) => {
    const { pins, ports } = compile({ library: name });
    return `${pins.join(' ')}: ${ports.map((port) => port.name).join(' ')}`;
  };
  const groups = {
    'in ref outp outn: low high':
      'Choke BeadBalun AirChoke SleeveBalun VoltageBalun Ruthroff4Balun PulseTransformer ReceivingTransformer Guanella4 Guanella4OneCore Guanella9 Guanella16 Guanella TrifilarBalun MarchandBalun BroadsideBalun',
    'in ref out: low high':
      'PhaseInverter Ruthroff4 Ruthroff9 EqualDelay2_25 EqualDelay4 EqualDelay6_25 EqualDelay9 EndFed49 EndFed36 EndFed64 Trifilar9 Trifilar2_25 Quadrifilar1_78 Quintufilar1_56 Quadrifilar16',
    'sum ref left right: sum left right': 'Hybrid0',
    'diff ref left right: difference left right': 'Hybrid180',
    'sum ref way_1 way_2 way_3 way_4: sum way_1 way_2 way_3 way_4': 'Combiner4',
    'in ref out fwd rev: input through forward reflected': 'DirectionalCoupler',
    'in ref out fwd rev: input through coupled isolated': 'StriplineCoupler',
    'inp inn outp outn: low high': 'PrintedGuanella4',
    'inp inn out ref bias: low high': 'PushPull',
  };
  for (const [expected, names] of Object.entries(groups))
    for (const name of names.split(' ')) expect(outline(name), name).toBe(expected);
});
