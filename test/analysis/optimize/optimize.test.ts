import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { check, compile, optimize } from '../../../src/index.js';
import { faultsOf, scratch, tlt } from '../../support/tools.js';

const { write, folder } = scratch();
const steps = (low, high, count = high - low + 1) =>
  Array.from({ length: count }, (_, index) => low + ((high - low) * index) / (count - 1));

/** The manual's margin, from `check` alone. Values that can't be wound have none. */
function marginAt(transformer, set) {
  const { requirements, diagnostics } = check(transformer.with({ set }));
  if (diagnostics.some(({ code }) => ['second-layer', 'turns-do-not-fit'].includes(code))) return -Infinity;
  const reflection = (vswr) => (vswr - 1) / (vswr + 1);
  const used = ({ metric, worst, limit, comparison }) => {
    if (metric.startsWith('vswr')) return reflection(worst) / reflection(limit);
    if (metric.startsWith('cmrr')) return 10 ** ((limit - worst) / 20);
    return comparison === '<=' ? worst / limit : limit / worst;
  };
  return 1 - Math.max(...requirements.map(used));
}

const MATCH = `transformer Match(l = 1 uH, c = 0, z = 200 ohm) {
  band 7 MHz to 7 MHz
  port low (in, gnd) z = 50
  port high (out, gnd) z
  inductor l1 (in, out) value = l
  capacitor c1 (out, gnd) value = c
  require vswr(low) <= 1.5
}`;

describe('optimize', () => {
  it.each([
    ['EndFed49', { turns: steps(2, 5), compensation: steps(0, 200e-12, 11) }],
    ['Choke', { turns: steps(8, 22), stack: steps(1, 2) }],
    ['Ruthroff4', { turns: steps(5, 11), z: steps(40, 60, 6) }],
  ])('equals or beats a whole grid on %s', (library, grid) => {
    const transformer = compile({ library });
    const [[first, across], [second, down]] = Object.entries(grid);
    const margins = across.flatMap((one) =>
      down.map((other) => marginAt(transformer, { [first]: one, [second]: other })),
    );
    const bounds = Object.fromEntries(
      Object.entries(grid).map(([name, all]) => [name, { low: all[0], high: all.at(-1) }]),
    );
    const found = optimize(transformer, { vary: [first, second], bounds });
    expect(marginAt(transformer, found.values)).toBeCloseTo(found.margin, 9);
    expect(found.margin).toBeGreaterThanOrEqual(Math.max(...margins) - 1e-12);
    expect(Number.isInteger(found.values.turns)).toBe(true);
    expect(found.skipped > 0).toBe(margins.includes(-Infinity));
  });

  it.each([
    [undefined, 200],
    [{ high: 450 }, 450],
  ])("finds an L network's closed form, with the load %j", (loads, ohms) => {
    const { values, pass, before } = optimize(compile(MATCH), {
      vary: ['l', 'c'],
      bounds: { l: { high: '5 uH' } },
      loads,
    });
    const [q, omega] = [Math.sqrt(ohms / 50 - 1), 2 * Math.PI * 7e6];
    expect((values.l * omega) / (50 * q)).toBeCloseTo(1, 3);
    expect((values.c * omega * ohms) / q).toBeCloseTo(1, 3);
    expect([before.pass, pass]).toEqual([false, true]);
  });

  const wound = (turns, core = '') =>
    compile(`transformer T(n = 4) {
      band 2 MHz to 2 MHz
      port a (in, gnd) z = 50
      core k shape = FT50, material = Mix61${core}
      winding w (in, gnd) core = k, turns = ${turns}, wire = AWG16
      require zcm(w) >= 5 kohm
    }`);

  it('skips turns that the language refuses, and takes the most that can lie', () => {
    const transformer = wound('n', ', layout = spread');
    const most = steps(1, 40).findLast((n) => !faultsOf(() => transformer.with({ set: { n } })).length);
    const found = optimize(transformer, { vary: ['n'], bounds: { n: { low: 1, high: 40 } } });
    expect(found).toMatchObject({ values: { n: most }, skipped: 40 - most, pass: false, exhaustive: true });
    const [fault] = faultsOf(() => optimize(transformer, { vary: ['n'], bounds: { n: { low: 50, high: 60 } } }));
    expect(fault.message).toMatch(/^none of the 11 sets .* with n = 50, /);
  });

  it('keeps turns whole where they are a share of the parameter, and says that a bound stopped it', () => {
    const found = optimize(wound('n / 2'), { vary: ['n'], bounds: { n: { low: 2, high: 9 } } });
    expect(found.values).toEqual({ n: 8 });
    const stopped = optimize(wound('n'), { vary: ['n'], bounds: { n: { low: 2, high: 9 } } });
    expect(stopped.diagnostics.map(({ code }) => code)).toContain('best-at-bound');
  });

  it.each([
    [{ vary: [] }, 'nothing-to-vary'],
    [{ vary: ['turn'] }, 'vary-unknown'],
    [{ vary: ['material'] }, 'vary-not-a-number'],
    [{ vary: [...'abcdefghi'] }, 'limit-exceeded'],
    [{ vary: ['turns'], bounds: { turns: { high: 1e300 } } }, 'limit-exceeded'],
    [{ vary: ['turns'], bounds: { turns: { low: 6.2, high: 6.8 } } }, 'no-whole-value'],
    [{ vary: ['turns'], loads: { high: -5 } }, 'bad-load'],
  ])('refuses %j', (options, code) => {
    expect(faultsOf(() => optimize(compile({ library: 'Choke' }), options))[0].code).toBe(code);
  });

  it('refuses a design of too many parts', () => {
    const large = compile({ library: 'Guanella' }, { set: { n: 201 } });
    expect(faultsOf(() => optimize(large, { vary: ['turns'] }))[0].message).toContain('200 parts');
  });

  it('needs a requirement', () => {
    expect(faultsOf(() => optimize(compile(MATCH.replace(/require.*/, '')), { vary: ['c'] }))[0].code).toBe(
      'nothing-to-optimize',
    );
  });

  it('writes the design with its values, and exits with 1 where the best still fails', () => {
    const [file, best] = [write('match.tlt', MATCH), `${folder}/best.tlt`];
    const found = tlt(['optimize', file, '--vary', 'l=1uH:3uH,c=0:300pF', '--write', best, '--json']);
    expect([found.status, found.json().pass]).toEqual([0, true]);
    expect(readFileSync(best, 'utf8')).toMatch(/^transformer Match\(l = 1\.969\d* uH, c = 196\.9\d* pF, z = 200 ohm\)/);
    expect(tlt(['optimize', file, '--vary', 'c=0:10pF']).status).toBe(1);
  });
});
