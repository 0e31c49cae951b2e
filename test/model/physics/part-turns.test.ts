import { expect, test } from 'vitest';
import { compile, sweep } from '../../../src/index.js';

test.each([
  ['EndFed49', {}, [2, 2.5, 3, 19 / 6, 3.5]],
  ['EndFed36', {}, [2, 2.1]],
  ['Choke', { layout: 'crossover' }, [11.5, 12]],
  ['Choke', { layout: 'close' }, [12]],
])('%s with %j has no jump at any number of turns', (library, set, places) => {
  const at = (turns) => sweep(compile({ library }, { set: { ...set, turns } }), { frequencies: [14e6, 28e6] }).s;
  for (const turns of places) {
    const [below, above] = [at(turns - 1e-5), at(turns + 1e-5)];
    // No S-parameter moves by as much as 2 for a whole turn.
    expect(Math.max(...below.map((part, index) => Math.abs(part - above[index]))), `${turns}`).toBeLessThan(4e-5);
  }
});
