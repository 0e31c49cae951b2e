import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { compile, compileFile, optimize, ThreadPool, tolerance } from '../../../src/index.js';
import { faultsOf, scratch } from '../../support/tools.js';

const { write } = scratch();
const helper = pathToFileURL(resolve('dist/helper.cjs'));
const pause = (time) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);

/** Runs work while the calling thread dawdles, until a helper has had a share of it. */
function helped(work) {
  const pool = new ThreadPool({ threads: 2, helper });
  try {
    const result = work({ pool, onProgress: () => pool.helped || pause(500) });
    expect(pool.helped).toBeGreaterThan(0);
    return result;
  } finally {
    pool.close();
  }
}

describe('a pool of threads', () => {
  write('parts.tlt', 'let Mine = Mix43');
  const choke = compileFile(
    write(
      'choke.tlt',
      `import "parts.tlt"
      transformer T(c = 5 pF, turns = 8) {
        band 2 MHz to 30 MHz
        port a (in, ref) z = 50
        port b (out, ret) z = 50, mode = balanced
        core k shape = FT140, material = Mine, layout = spread
        line t (in, ref) -> (out, ret) cable = RG316, core = k, turns
        capacitor c1 (in, ref) value = c
        require vswr(a) <= 1.06
      }`,
    ),
    { set: { turns: 9 } },
  );

  it('gives the very builds that one thread does, with imports, settings and loads', () => {
    const options = { runs: 100, seed: 7, vary: { c: 0.3 }, loads: { b: { re: 50, im: 1 } } };
    expect(helped((shared) => tolerance(choke, { ...options, ...shared }))).toEqual(tolerance(choke, options));
  });

  it('gives the very optimum that one thread does', () => {
    const options = { vary: ['c'] };
    const plain = ({ transformer, ...found }) => found;
    expect(plain(helped((shared) => optimize(choke, { ...options, ...shared })))).toEqual(
      plain(optimize(choke, options)),
    );
  });

  it('does the work alone where a helper cannot start', () => {
    const pool = new ThreadPool({ threads: 2, helper: pathToFileURL(resolve('dist/missing.cjs')) });
    const square = (n) => pause(200) && n * n;
    expect(pool.share('none', {}, square)([1, 2, 3, 4])).toEqual([1, 4, 9, 16]);
    pool.close();
  });

  it("reports the first fault in the items' order", () => {
    const options = { runs: 100, vary: { stack: 0.5 } };
    const library = compile({ library: 'Choke' });
    const faults = faultsOf(() => tolerance(library, { ...options, pool: new ThreadPool({ threads: 2, helper }) }));
    expect(faults[0].code).toBe('draw-refused');
    expect(faults).toEqual(faultsOf(() => tolerance(library, options)));
  });

  it.each([0, 1.5, 65])('refuses %d threads', (threads) => {
    expect(faultsOf(() => new ThreadPool({ threads }))[0].message).toMatch(/threads .* from 1 to 64/);
  });
});
