import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { statedUse } from '../../../src/analysis/power/power.js';
import { compile, listLibrary, power } from '../../../src/index.js';
import { between, near, RESISTIVE, RESISTIVE_SHARE, RING, shedByRing, shunted } from './designs.js';

const kelvin = (celsius: number): number => celsius + 273.15;
const at = (transformer, f, options) => power(transformer, { frequencies: [f], ...options });

/** Each runs from the easiest use to the hardest. */
const HARDER = {
  time: [0.1, 5, 15, 20, 30, 35, 45, 60, 75, 300, 3000, undefined].map((duration) => ({ duration })),
  duty: [0.01, 'ssb', 'cw', 0.5, 'ft8', 1].map((keyed) =>
    typeof keyed === 'string' ? { mode: keyed } : { mode: undefined, duty: keyed },
  ),
  air: [-40, 0, 24, 25, 26, 40, 55, 70, 95, 150].map((celsius) => ({ ambient: kelvin(celsius) })),
};
/** The share to which a core's loss is settled at the limit. */
const SETTLED = 1e-4;

const uses = fc.record({
  place: fc.integer({ min: 0, max: 20 }),
  mode: fc.constantFrom('ft8', 'ssb', undefined),
  duration: fc.constantFrom(undefined, 10, 40, 600),
  enclosure: fc.constantFrom('open', 'box'),
  ambient: fc.constantFrom(undefined, kelvin(-10), kelvin(50)),
  rise: fc.constantFrom(undefined, 20, 100),
  tuned: fc.boolean(),
});

function neverRises(transformer, axis: string, { low, high } = transformer.band): void {
  const law = ({ place, ...use }): void => {
    const frequencies = [low * (high / low) ** (place / 20)];
    let least = Number.POSITIVE_INFINITY;
    for (const harder of HARDER[axis]) {
      const { safePower } = statedUse(transformer, { power: 100, frequencies, ...use, ...harder });
      expect(safePower, JSON.stringify(harder)).toBeLessThanOrEqual(least * (1 + SETTLED));
      least = Math.min(least, safePower);
    }
  };
  const examples: [object][] = [[{ place: 20, mode: 'ft8' }], [{ place: 5, tuned: true, rise: 100 }]];
  fc.assert(fc.property(uses, law), { seed: 23, numRuns: 8, examples });
}

describe.each(Object.keys(HARDER))('safe power never rises with %s', (axis) => {
  test.each(listLibrary('transformer').map(({ name }) => name))('%s', (library) =>
    neverRises(compile({ library }), axis),
  );

  // These lose more, or less, as they warm, and damp the circuit accordingly.
  test.each([
    ['Mix61', 2e6, 15e6],
    ['Mix67', 2e6, 20e6],
    ['Mix77', 25e3, 400e3],
  ])('EndFed49 on %s', (material, low, high) =>
    neverRises(compile({ library: 'EndFed49' }, { set: { material } }), axis, { low, high }),
  );
});

/** The highest rise in K, of a heat balance that is stepped through FT8's slots. */
function steppedPeak(seconds: number, watts: number, capacity: number, shed: (rise: number) => number): number {
  const step = 0.01;
  let [rise, peak] = [0, 0];
  for (let time = step / 2; time < seconds; time += step) {
    rise += (step * ((time % 30 < 15 ? watts : 0) - shed(rise))) / capacity;
    peak = Math.max(peak, rise);
  }
  return peak;
}

describe('FT8', () => {
  const ring = shunted(RESISTIVE, 10);

  test.each([15, 25, 40, 45, 100, 600, 4000])("a core's rise in %f s is the peak of its heat balance", (duration) => {
    const [found] = at(ring, 14e6, { power: 200, mode: 'ft8', duration }).cores[0].temperatureRise;
    const peak = steppedPeak(duration, 200 * RESISTIVE_SHARE, 9 * 4.8 * 0.8, shedByRing);
    // One exponential is within 7 % in the middle of its curve, and closer at the start.
    near(found, peak, duration > 60 ? 0.07 : 0.02);
  });

  test('a pause earns nothing, and a second slot costs more', () => {
    const safe = (options) => at(compile({ library: 'Choke' }), 28e6, { power: 1e4, ...options }).safePower;
    for (const duration of [15, 22, 30]) near(safe({ mode: 'ft8', duration }), safe({ duration: 15 }), 1e-5);
    expect(safe({ mode: 'ft8', duration: 45 })).toBeLessThan(0.95 * safe({ duration: 15 }));
  });

  test('a fine wire, which settles within a slot, gets as hot as with a carrier', () => {
    const wound = between(`core k al = 1e-15 H, rp = 1e-6 ohm, shape = ${RING}
      winding w (in, out) core = k, wire = wire(diameter = 0.05 mm), length = 0.1 m, lcm = 0`);
    const rise = (mode) => at(wound, 1e6, { power: 5, mode }).windings[0].temperatureRise[0];
    near(rise('ft8'), rise('fm'), 1e-3);
  });

  test('the safe time is the first moment at the limit, and the curve never falls', () => {
    const choke = compile({ library: 'Choke' });
    const [keyed, steady] = ['ft8', 'fm'].map((mode) => at(choke, 28e6, { power: 9000, mode }));
    expect(steady.safeTime).toBeLessThan(15);
    near(keyed.safeTime, steady.safeTime);
    for (const { temperatureRise } of keyed.warming.parts)
      expect(temperatureRise).toEqual(temperatureRise.toSorted((a, b) => a - b));
  });
});

describe('in other air', () => {
  const ring = shunted(RESISTIVE, 10);
  const heatLimit = (celsius, watts = 1) => {
    const { limits, cores } = at(ring, 14e6, { power: watts, ambient: kelvin(celsius) });
    return { ...limits.find(({ kind }) => kind === 'core-heating'), rise: cores[0].temperatureRise[0] };
  };

  test.each([-20, 55])('a core at %f C may have the heat that warms it by 40 K at 25 C', (celsius) => {
    const { power: most, allowed } = heatLimit(celsius);
    near(most, heatLimit(25).power);
    near(most * RESISTIVE_SHARE, shedByRing(40), 0.05);
    near(heatLimit(celsius, most).rise, allowed);
  });

  test('a core still stops at its ceiling of 100 C', () => near(heatLimit(80, heatLimit(80).power).rise, 20));
});
