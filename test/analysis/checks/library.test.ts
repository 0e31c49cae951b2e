import { describe, expect, test } from 'vitest';
import {
  check,
  checkMany,
  compile,
  design,
  fittedSource,
  listFile,
  memoryHost,
  optimize,
  power,
} from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';

const HEAD = 'band 1 MHz to 30 MHz\nport a (in, ref) z = 50\nport b (out, ref) z = 50';
// A resistor of r in series between 50 ohm ports gives a VSWR of 1 + r / 50.
const FILES = {
  'stock.tlt': `# Our own coax.
# From the reel in the shed.
let Thin = coax(z0 = 50 ohm, vf = 0.7, shield = 2.5 mm, jacket = 3 mm, rdc = 0.05 ohm/m, vmax = 900 V)
let Ring = toroid(od = 40 mm, id = 25 mm, height = 14 mm)
let Stuff = Mix43
let Lead = wire(diameter = 0.9 mm, insulated = 1 mm, er = 3, vmax = 500 V)
let small = 5 ohm
let twice(x, by = max(1, 2)) = by * x`,
  'pads.tlt': `transformer Needy(r) {\n${HEAD}\nresistor r1 (in, out) r\n}
transformer Piece {\npin p, q\nresistor r1 (p, q) 1\n}
# A pad.
transformer Pad(r = 10, names = ["a, b"]) {\n${HEAD}\nresistor r1 (in, out) r\nrequire vswr(a) <= 1.5\n}
transformer Whole(r = 10) {\n${HEAD}\nuse pad (in, ref, out) Pad(r)\nrequire vswr(a) <= 20\n}`,
  'broken.tlt': 'let x = 1 m + 1 s',
};
const host = memoryHost(FILES);
const many = (files, options) =>
  checkMany(
    files.map((file) => ({ file })),
    { host, ...options },
  );
const verdicts = ({ designs }) => designs.map(({ file, name, step, pass }) => [file, name, step, pass].join());

describe('many designs', () => {
  test('parts alone pass, pieces are skipped, and a faulty file stops no other', () => {
    const result = many(Object.keys(FILES), { all: true });
    expect(verdicts(result)).toEqual([
      'stock.tlt,,,true',
      'pads.tlt,Pad,,true',
      'pads.tlt,Whole,,true',
      'broken.tlt,,,false',
    ]);
    expect(result.skipped.map(({ name, missing }) => [name, missing])).toEqual([
      ['Needy', ['r']],
      ['Piece', []],
    ]);
    expect([result.pass, result.diagnostics.map(({ code }) => code)]).toEqual([false, ['mixed-units']]);
    expect(verdicts(many(['pads.tlt']))).toEqual(['pads.tlt,Whole,,true']);
  });

  test('each value is checked, and may be one that a transformer lacks', () => {
    const result = many(['pads.tlt'], { all: true, step: { parameter: 'r', values: [20, '30 ohm'] } });
    expect(result.designs.map(({ pass }) => pass)).toEqual([true, true, true, false, true, true]);
    expect(result.diagnostics.at(-1).message).toMatch(/^with r = 30 ohm, vswr\(a\) <= 1.5 is not met: it is 1.6 /);
    expect(() => many(['pads.tlt'], { set: { q: 1 } })).toThrow('has a parameter q');
  });
});

describe('strict', () => {
  const whole = (r) => compile({ file: 'pads.tlt' }, { host, set: { r } });

  test('a used definition is held to its own requirements, with the arguments that it has', () => {
    expect([check(whole(445)).pass, check(whole(10), { strict: true }).pass]).toEqual([true, true]);
    const { pass, requirements, diagnostics } = check(whole(445), { strict: true });
    expect([pass, requirements[1].instance]).toEqual([false, 'pad']);
    expect(requirements[1].worst).toBeCloseTo(9.9, 9);
    expect(diagnostics.at(-1)).toMatchObject({
      code: 'used-requirement-missed',
      excerpt: expect.stringMatching(/^use pad/),
    });
  });

  test('a definition may be given a core, and have no band', () => {
    const text = `transformer Coil(core, turns) {
      port p (a, b) z = 50
      winding w (a, b) core, turns
      require zcm(w) >= 100
    }
    transformer T {\n${HEAD}\ncore k al = 1 uH\nresistor r (in, out) 1\nuse x (in, ref) Coil(core = k, turns = 3)\n}`;
    const [{ worst, pass }] = check(compile(text), { strict: true }).requirements;
    expect([worst, pass]).toEqual([expect.closeTo(2 * Math.PI * 9, 6), false]);
  });

  test('a warning fails, unless it is allowed', () => {
    const text = (more) => `transformer T {\n${HEAD}\nresistor r (in, out) 1\ncore k al = 1 uH\n${more}\n}`;
    const passes = (more, strict) => check(compile(text(more)), { strict }).pass;
    expect([passes('', false), passes('', true), passes('allow "unused-core"', true)]).toEqual([true, false, true]);
  });
});

describe('a safe power', () => {
  const choke = (line, core = 'shape = FT140, material = Mix43') => `transformer T(turns = 8) {
    band 3.5 MHz to 7 MHz
    port a (in, ref) z = 50
    port b (out, ref) z = 50
    core k ${core}
    line t (in, ref) -> (ref, out) cable = RG316, length = 50 cm, turns, core = k
    ${line}
  }`;

  test('is the one that power gives, for the same use', () => {
    const transformer = compile(choke('require safepower(b) >= 100 W'));
    const passes = [{ rise: 10, ambient: 320 }, { duty: 0.1 }].map((use) => {
      const [{ worst, pass }] = check(transformer, use).requirements;
      expect(worst / power(transformer, { ...use, power: 5, port: 'b' }).safePower).toBeCloseTo(1, 3);
      return pass;
    });
    expect(passes).toEqual([false, true]);
  });

  test('fails where it is unknown, and stands only alone', () => {
    const { pass, diagnostics } = check(compile(choke('require safepower(a) >= 1 W', 'al = 1 uH')));
    expect([pass, diagnostics.at(-1).code]).toEqual([false, 'safepower-unknown']);
    for (const line of ['safepower(a) <= 1 W', '2 * safepower(a) >= 1 W'])
      expect(faultsOf(() => compile(choke(`require ${line}`)))[0].code).toBe('safepower-misplaced');
  });

  test('steers optimize', () => {
    const found = optimize(compile(choke('require safepower(a) >= 60 W')), {
      vary: ['turns'],
      bounds: { turns: { low: 7, high: 9 } },
    });
    expect(found.values).toEqual({ turns: 9 });
  });
});

describe('ratings', () => {
  const rated = (part, options = {}) =>
    power(compile(`transformer T {\n${HEAD}\n${part}\n}`), { power: 100, frequencies: [1e7], ...options });
  // In series between 50 ohm ports, P watts drive a mean square current of 200 P / |100 + Z|^2.
  const wattsFor = (amperesSquared, magnitude) => (amperesSquared * magnitude ** 2) / 200;
  const reactance = 1 / (2 * Math.PI * 1e7 * 1e-10);
  const loop = Math.hypot(100, reactance);

  test.each([
    ['resistor r (in, out) 10, pmax = 5 W', {}, wattsFor(0.5, 110)],
    ['resistor r (in, out) 10, pmax = 5 W', { duty: 0.25 }, wattsFor(2, 110)],
    ['resistor r (in, out) 10, pmax = 5 W', { mode: 'ft8' }, wattsFor(0.5, 110)],
    ['resistor r (in, out) 10, pmax = 5 W', { dc: { in: 0.5, out: -0.5 } }, wattsFor(0.25, 110)],
    ['resistor r (in, out) 10, pmax = 5 W', { dc: { in: 1, out: -1 } }, 0],
    ['capacitor c (in, out) 100 pF, vmax = 200 V', { duty: 0.25 }, wattsFor((200 / reactance) ** 2 / 2, loop)],
    ['capacitor c (in, out) 100 pF, vmax = 2 kV, imax = 0.5 A', { duty: 0.25 }, wattsFor(1, loop)],
  ])('%s, used so: %j', (part, options, watts) => {
    const { safePower, pass } = rated(part, options);
    expect([safePower, pass]).toEqual([expect.closeTo(watts, 6), watts >= 100]);
  });

  test('a part without them is not passed', () => {
    expect(rated('resistor r (in, out) 10')).toMatchObject({ safePower: null, pass: false });
    expect(rated('capacitor c (in, out) 1 nF, vmax = 1 kV').unchecked).toMatchObject([{ lacks: 'imax' }]);
  });
});

describe('house parts', () => {
  test("serve in settings, and don't reach into the design", () => {
    const options = { host, imports: ['stock.tlt'] };
    const choke = compile({ library: 'Choke' }, { ...options, set: { cable: 'Thin', turns: 'twice(4)' } });
    expect([choke.design.lines[0].cable.name, choke.design.lines[0].turns]).toEqual(['Thin', 8]);
    expect(compile(fittedSource({ transformer: choke, parameters: [] }), { host }).design.lines[0].turns).toBe(8);
    expect(() => compile(`transformer T {\n${HEAD}\nresistor r (in, out) small\n}`, options)).toThrow(
      'nothing is called',
    );
  });

  test('are listed with their parameters and comments', () => {
    const [thin, , , , twice, small] = listFile({ file: 'stock.tlt' }, { host });
    expect(thin).toMatchObject({ kind: 'cable', summary: 'Our own coax.', description: 'From the reel in the shed.' });
    expect([small.kind, twice.parameters]).toEqual(['value', [{ name: 'x' }, { name: 'by', default: 'max(1, 2)' }]]);
    expect(listFile({ file: 'pads.tlt' }, { host, filter: 'pad' })).toMatchObject([
      { name: 'Pad', summary: 'A pad.', parameters: [{ default: '10' }, { default: '["a, b"]' }] },
    ]);
  });

  test.each([
    [['2 x Ring in Stuff', 'thin'], /cable = Thin, shape = Ring, material = Stuff/],
    [['Ring-43', '3 m of Lead'], /wire = Lead.*shape = Ring, material = Mix43/s],
  ])('%j can be designed with', (have, parts) => {
    const request = { choke: 500, band: { low: 7e6, high: 14e6 }, have, imports: ['stock.tlt'] };
    const { text } = design(request, { host });
    expect(text).toMatch(parts);
    expect(check(compile(text, { host })).pass).toBe(true);
  });
});
