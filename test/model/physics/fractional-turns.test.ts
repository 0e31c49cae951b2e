import { expect, test } from 'vitest';
import { compile, sweep } from '../../../src/index.js';
import { largestDifference } from '../../../src/model/circuit/network.js';

test.each([
  ['no layout', 'none', ''],
  ['a layout', 'spread', ''],
  ['a given length, leads and an estimated cp', 'auto', ', length = 10 cm, leads = 3 cm, cp = estimate(2 pF)'],
])('on a toroid with %s, nothing jumps at one turn or at two', (_, layout, more) => {
  const choke = compile(`transformer Choke(turns = 1) {
    band 1 MHz to 100 MHz
    port a (in, gnd) z = 50
    port b (out, gnd) z = 50
    core k shape = FT240, material = Mix43, layout = ${layout}
    line t (in, in) -> (out, out) cable = RG316, core = k, turns${more}
  }`);
  const at = (turns: number): Float64Array => sweep(choke.with({ set: { turns } }), { frequencies: [1e8] }).s;
  for (const whole of [1, 2]) expect(largestDifference(at(whole - 1e-5), at(whole + 1e-5), 0, 4)).toBeLessThan(1e-4);
});
