import { describe, expect, test } from 'vitest';
import { isOwnWork } from '../../../src/apps/cli/files/own-work.js';
import { build, buildSteps, compile, deck, sAt, schematicLibrary, sweep, symbol, verify } from '../../../src/index.js';
import { runDeck, terminated } from '../../support/raw-ngspice.js';
import { faultsOf, hasProgram } from '../../support/tools.js';

const hasNgspice = hasProgram('ngspice');
const ngspice = hasNgspice ? 'ngspice' : 'embedded';
const library = (name, choices = {}) => compile({ library: name }, choices);
const textbook = (transformer, options = {}) => build(transformer, { textbook: true, ...options });
const offered = ({ parameters }) => parameters.map(({ name }) => name);
const reasons = ({ fixed }) => Object.fromEntries(fixed.map(({ name, why }) => [name, why]));
const design = (parameters, body, before = '') =>
  compile(`${before}
transformer Part(${parameters}) {
  band 1.8 MHz to 30 MHz
  port low (in, ref) z = 50 ohm
  port high (out, ref) z = 50 ohm
  ${body}
}`);

/** The largest |ΔS| in the first column between the solver and ngspice, on a deck that is written here. */
function errorOnBench(transformer, text, set) {
  const node = (pin) => (pin === 'ref' ? '0' : pin);
  const ports = transformer.ports.map((port) => ({ ...port, plus: node(port.plus), minus: node(port.minus) }));
  const settings = Object.entries(set).map((entry) => entry.join('='));
  const across = ports.map(({ plus, minus }) => (minus === '0' ? plus : `${plus},${minus}`));
  const { rows, trouble } = runDeck(`bench
${text}
X1 ${transformer.pins.map(node).join(' ')} ${transformer.name} params: ${settings.join(' ')}
I1 0 in AC ${2 / Math.sqrt(ports[0].z)}
${ports.map((port) => terminated(port, port.z)).join('\n')}
.width out=200
.ac lin 12 1.8e6 30e6
.print ac ${across.map((nodes) => `vr(${nodes}) vi(${nodes})`).join(' ')}
.end
`);
  expect([trouble, rows.length]).toEqual([[], 12]);
  const solved = sweep(transformer.with({ set }), { frequencies: rows.map(([f]) => f) });
  const errors = rows.flatMap(([, ...volts], point) =>
    ports.map(({ z }, port) => {
      const wave = { re: volts[2 * port] / Math.sqrt(z) - Number(!port), im: volts[2 * port + 1] / Math.sqrt(z) };
      return sAt(solved, point, port, 0).sub(wave).abs();
    }),
  );
  return Math.max(...errors);
}

test.each([
  ['Choke', 12],
  ['Guanella4', 30],
])('%s has at most %i elements, as written and as expanded', (name, most) => {
  const { text, elementCount } = textbook(library(name));
  expect(Math.max(elementCount, text.match(/^[A-Z]/gm).length)).toBeLessThanOrEqual(most);
  expect(text).toMatch(
    /^\* t1: a line of .*\nXt1 in ref .* nt=\{turns\}|^\* t1: a line of .*\nXt1 in ref .*\n\+.* nt=\{turns\}/m,
  );
  expect(text.split('\n').filter((line) => line.length > 120 || /[^ -~]/.test(line))).toEqual([]);
});

describe.skipIf(!hasNgspice)('in a deck of its own', () => {
  test.each([
    ['Choke', [6, 9, 15, 24]],
    ['Guanella4', [6, 9, 15, 18]],
    ['Ruthroff4', [5, 7, 11, 14]],
  ])('%s follows turns on the X line', (name, counts) => {
    const transformer = library(name);
    const { text } = textbook(transformer);
    for (const turns of counts) expect(errorOnBench(transformer, text, { turns })).toBeLessThan(0.02);
    const deaf = text.replace(/(?<=\{[^}]*)turns/g, '12').replaceAll('- turns)', '- 12)');
    expect(errorOnBench(transformer, deaf, { turns: counts[0] })).toBeGreaterThan(0.05);
  });

  test('several files share a deck, and one turn is a straight run', () => {
    const texts = [textbook(library('Choke'), { name: 'Low', model: 'lowfreq' }), textbook(library('Choke'))];
    const text = [...texts, textbook(library('Guanella4'))].map((one) => one.text).join('\n');
    const names = text.match(/^\.subckt \S+/gm);
    expect(new Set(names).size).toBe(names.length);
    expect(errorOnBench(library('Choke'), text, { turns: 1, stack: 60 })).toBeLessThan(0.02);
  });

  test('let, use, a cable of its own and names that the parts also use', () => {
    const transformer = design(
      'z0 = 50 ohm, vf = 0.7, len = 40 cm, f = 60 MHz, cw = 0 pF, nt = 8',
      `let c = 1 / ((2 * pi * f)^2 * 200 nH)
  core k al = 1 uH, rp = 60 ohm
  line t (in, ref) -> (mid, ref) cable = coax(z0, vf, shield = 3 mm), length = len + 2 * 5 cm
  use trap (mid, ref, out) Trap(c = max(c, 10 pF) + cw, k = round(nt / 2))
  winding w (out, ref) core = k, turns = 2 * nt`,
      `transformer Trap(c, k) {
  pin a, b, d
  capacitor c1 (a, b) value = c
  inductor l1 (a, d) value = k^2 * 10 nH, q = 100, at = 10 MHz
}`,
    );
    const built = textbook(transformer);
    expect(offered(built)).toEqual(['z0', 'vf', 'len', 'f', 'cw', 'nt']);
    expect(built.text).toContain('\n.param t_length={len + 0.1}\n');
    for (const set of [{ z0: 93 }, { f: 300e6 }, { z0: 25, vf: 0.5, len: 2, f: 40e6, cw: 15e-12, nt: 13 }])
      expect(errorOnBench(transformer, built.text, set)).toBeLessThan(0.003);
  });

  test.each(['ac', 'tran'])('a deck for %s runs', (kind) => {
    const transformer = library('Guanella4');
    const { trouble, rows } = runDeck(deck(transformer, kind, textbook(transformer)));
    expect(trouble).toEqual([]);
    expect(rows.length).toBeGreaterThan(50);
  });
});

describe('what is fixed', () => {
  test('a loop count, an estimate and a port impedance are named in the header', () => {
    const built = textbook(library('Guanella', { set: { n: 2 } }));
    expect(reasons(built)).toMatchObject({ n: 'structure', z: 'unused', cable: 'part' });
    expect(built.text).toMatch(/^\* Fixed, since the structure depends on it: n = 2$/m);
    expect(reasons(textbook(library('Trifilar9')))).toMatchObject({ cp: 'predicted', gap: 'predicted' });
  });

  test('so is what no formula follows, and a name that SPICE keeps', () => {
    const cable = 'pair(wire = 1 mm, spacing, er = 1)';
    const built = textbook(
      design(
        'spacing = 2 mm, limit = 5 pF, length = 1 m',
        `line t (in, ref) -> (out, ref) cable = ${cable}, length\n  capacitor c (in, ref) value = limit`,
      ),
    );
    expect([offered(built), reasons(built)]).toEqual([['length'], { spacing: 'formula', limit: 'name' }]);
  });

  test('a function is followed, and what a condition tests is fixed, however far off it turns', () => {
    const transformer = design(
      'f = 50 MHz, k = 3, rare = 4, shunt = 20 pF, wide = true, pick = 2, span = 1 m',
      `assert 1 <= k <= 20, "k is out of range"
  line t (in, ref) -> (out, ref) cable = RG316, length = if(span > 700 m, 2 * span, span) / 10
  capacitor c1 (in, ref) value = if(wide, tuning(f, k * 100 nH), 1 pF) + [1 pF, 2 pF, 7 pF][pick]
  capacitor c2 (out, ref) value = rare * if(2 * rare == 34, 3 pF, 1 pF)
  if shunt > 0 pF {
    capacitor c3 (out, ref) value = shunt
  }`,
      'let tuning(f, l) = 1 / ((2 * pi * f)^2 * l)',
    );
    const built = textbook(transformer);
    expect(reasons(built)).toEqual({
      rare: 'formula',
      shunt: 'structure',
      wide: 'part',
      pick: 'formula',
      span: 'formula',
    });
    if (hasNgspice) expect(errorOnBench(transformer, built.text, { f: 20e6, k: 11 })).toBeLessThan(0.003);
  });

  test.each([{ model: 'wideband' }, { plain: true }, { saturation: true }])('%o is refused', (options) => {
    expect(faultsOf(() => textbook(library('Choke'), options))).toMatchObject([{ code: 'conflicting-options' }]);
  });
});

describe('verify', () => {
  test.each([
    ['Trifilar9', { step: { parameter: 'turns', values: [5, 9] } }],
    ['ReceivingTransformer', { step: { parameter: 'turns2', values: [7] } }],
    ['SleeveBalun', { step: { parameter: 'zcm', values: [70] } }],
    ['Ruthroff4', { model: 'lowfreq', accuracy: 0.3, step: { parameter: 'turns', values: [6] } }],
    ['BeadBalun', { ngspice: 'embedded', step: { parameter: 'stack', values: [30] } }],
  ])('%s has the error that its header states', async (name, options) => {
    const result = await verify(library(name), { textbook: true, ngspice, ...options });
    expect(result).toMatchObject({ pass: true, trials: options.step.values.map((value) => ({ value, pass: true })) });
    expect(result.maxError).toBeCloseTo(result.built.error.size, 4);
  });

  test('fails a saved subcircuit that is right only at its defaults', async () => {
    const transformer = library('BeadBalun');
    const text = textbook(transformer).text.replace(/tline=\{.*?\}/, 'tline=1.15e-9');
    const { maxError, trials, pass } = await verify(transformer, { textbook: true, ngspice, subcircuit: { text } });
    expect(maxError).toBeLessThan(0.02);
    expect([pass, trials.filter((trial) => !trial.pass).map(({ parameter }) => parameter)]).toEqual([
      false,
      ['stack', 'stack', 'length', 'length'],
    ]);
  });

  test('refuses to step what is fixed', async () => {
    const step = { parameter: 'z', values: [75] };
    await expect(verify(library('BeadBalun'), { textbook: true, step })).rejects.toMatchObject({
      diagnostics: [{ code: 'fixed-parameter' }],
    });
  });
});

test("a file that was edited by hand is not taken for tlt's own", () => {
  const { text } = textbook(library('BeadBalun'));
  expect([text, text.replace('stack=50', 'stack=40')].map((old) => isOwnWork(old, text))).toEqual([true, false]);
});

test('symbols carry the parameters, but for one that follows from others', () => {
  const beads = library('BeadBalun');
  const options = { textbook: true };
  expect(symbol(beads, 'ltspice', options)).toContain('\nSYMATTR SpiceLine stack=50 scale=1\n');
  expect(symbol(beads, 'kicad', options)).toContain('(property "Sim.Params" "stack=50 scale=1"');
  const { files } = schematicLibrary([beads], 'xschem', options);
  expect(files['BeadBalun.sym']).toContain('BeadBalun stack=@stack scale=@scale"\ntemplate="name=X1 stack=50 scale=1"');
  expect(files['tlt.lib']).toContain('params: stack=50');
  expect(schematicLibrary([beads], 'qucs', options).files['tlt/BeadBalun.sym']).toContain(
    ' X "1=stack=50==" "1=scale=1==">',
  );
});

describe('a subcircuit for each value', () => {
  const names = (parameter, values) =>
    buildSteps(library('BeadBalun'), { parameter, values }, { model: 'lowfreq', plain: true }).subcircuits.map(
      ({ name }) => name,
    );

  test('is named by a whole value, or else by its place', () => {
    expect(names('stack', ['30', 40])).toEqual(['BeadBalun_30', 'BeadBalun_40']);
    expect(names('scale', [1.5, 1])).toEqual(['BeadBalun_1', 'BeadBalun_2']);
    expect(names('material', ['Mix43', 'Mix31'])).toEqual(['BeadBalun_1', 'BeadBalun_2']);
    expect(faultsOf(() => names('stack', [30, 30]))).toMatchObject([{ code: 'subcircuit-clash' }]);
  });

  test('is the one that is built with that value set, on its own band', () => {
    const { text } = buildSteps(library('SleeveBalun'), { parameter: 'frequency', values: ['435 MHz'] }, { name: 'S' });
    expect(text).toBe(build(library('SleeveBalun', { set: { frequency: '435 MHz' } }), { name: 'S_1' }).text);
  });
});
