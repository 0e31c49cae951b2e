import { afterAll, expect, test, vi } from 'vitest';
import * as commented from '../../src/index.js';

// Later files in this worker must get the library as it is.
afterAll(() => vi.resetModules());

/** The whole product again, on a library whose comments are blank. */
async function uncommented() {
  vi.resetModules();
  const { LIBRARY_FILES } = await import('../../src/generated/library.js');
  for (const [file, text] of LIBRARY_FILES) LIBRARY_FILES.set(file, text.replace(/#.*/g, ''));
  return import('../../src/index.js');
}

function answersOf({ compile, design, instructions, listLibrary }) {
  const settings = {
    cable: (cable) => ({ cable, turns: 3 }),
    shape: (shape) => ({ shape, cable: 'Pair50Small', turns: 1 }),
    material: (material) => ({ material }),
  };
  const inductor = (wire) => ({
    text: `transformer T {\n band 1 MHz to 2 MHz\n port p (a, b) z = 50\n core k shape = 5943003801\n winding w (a, b) core = k, turns = 3, wire = ${wire}\n}`,
  });
  const lists = listLibrary().map(({ name, kind }) => {
    const source = kind === 'wire' ? inductor(name) : { library: kind === 'transformer' ? name : 'Choke' };
    return instructions(compile(source, { set: settings[kind]?.(name) })).parts;
  });
  const designs = [
    { choke: 1000, band: { low: 7e6, high: 30e6 }, power: 100 },
    { from: 50, to: 12.5, band: { low: 7e6, high: 30e6 }, have: ['2 x 5943003801', 'RG316'] },
  ].map((request) => design(request));
  return { lists, designs };
}

test("no parts list and no design depends on the library's comments", async () => {
  const bare = await uncommented();
  expect(bare.listLibrary().filter(({ summary, description }) => (summary + description).trim())).toEqual([]);
  const expected = answersOf(commented);
  expect(expected.designs.map(({ pass }) => pass)).toEqual([true, true]);
  expect(answersOf(bare)).toEqual(expected);
});

const partsOf = (definitions, cable = 'Mine') =>
  commented.instructions(
    commented.compile({
      text: `${definitions}
        transformer T {
          band 1 MHz to 2 MHz
          port p (a, b) z = 50
          port q (c, d) z = 50
          core k shape = Ring, material = Stuff
          line t (a, b) -> (c, d) cable = ${cable}, core = k, turns = 3
        }`,
    }),
  ).parts;

const ring = (listing) => `let Ring = toroid(od = 60 mm, id = 35 mm, height = 12 mm, ${listing})
  let Stuff = material(mu = 800, mix = 44)
  let Mine = coax(z0 = 50, vf = 0.7, insulation = ptfe, construction = semirigid)`;

test("a user's own parts are listed by their arguments", () => {
  const [core, cable] = partsOf(ring('order = "R-60-*", mixes = [44], numbers = [5944000001]'));
  expect(core).toBe('1 x R-60-44 (Fair-Rite 5944000001, toroid, 60 x 35 x 12 mm)');
  expect(cable).toContain('Mine (50 ohm semi-rigid PTFE coax, velocity factor 0.7)');
  const [unsold, doubled] = partsOf(ring('mixes = [43]'), 'coax(z0 = 25, vf = 0.7, strand = RG58, strands = 2)');
  expect(unsold).toMatch(/^1 x Ring in mix 44 .*not known to be made in this mix/);
  expect(doubled).toContain('RG58 (50 ohm polyethylene coax, 5 mm across)');
});

test.each([
  ['numbers = [5943]', /each of numbers must be Fair-Rite's ten digits/],
  ['mixes = [Mix43]', /each of mixes must be a plain number/],
])('%s is refused', (listing, message) => {
  expect(() => partsOf(ring(listing))).toThrow(message);
});
