import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { wiringDiagram } from '../../../src/apps/report/diagram.js';
import { compile, listLibrary } from '../../../src/index.js';
import { CASES, caseNamed } from '../../support/cases.js';
import { randomDesign } from '../../support/random-designs.js';
import { readDiagram } from './read-diagram.js';

const LIBRARY = listLibrary()
  .filter(({ kind }) => kind === 'transformer')
  .map(({ name }) => name);

function nodesOf(design) {
  const onPorts = design.ports.flatMap(({ plus, minus }) => [plus, minus]);
  const lists = {
    line: design.lines.map(({ nodes }) => nodes),
    winding: design.windings.map(({ nodes }) => nodes),
    lumped: design.lumped.map(({ nodes }) => nodes),
    port: design.ports.map(({ plus, minus }) => [plus, minus]),
    pin: design.pins.map((pin) => (onPorts.includes(pin) ? [] : [pin])),
  };
  return new Map(
    Object.entries(lists).flatMap(([kind, parts]) =>
      parts.flatMap((nodes, index) =>
        nodes.map((node, end) => [`${kind} ${index} ${end}`, node === '0' ? 'gnd' : node]),
      ),
    ),
  );
}

const keyOf = ({ kind, index, end }) => `${kind} ${index} ${end}`;

/** Which terminals are joined, in a form that can be compared. */
function partition(pairs) {
  const groups = new Map();
  for (const [terminal, net] of pairs) groups.set(net, [...(groups.get(net) ?? []), terminal]);
  return [...groups.values()].map((group) => group.sort().join(', ')).sort();
}

function expectFaithful(transformer, svg = wiringDiagram(transformer)) {
  const { design } = transformer;
  const drawn = readDiagram(svg);
  const nodes = nodesOf(design);
  expect(drawn.faults).toEqual([]);
  expect(partition(drawn.terminals.map((terminal) => [keyOf(terminal), terminal.net]))).toEqual(partition(nodes));
  expect(new Map(drawn.terminals.map((terminal) => [keyOf(terminal), terminal.label]))).toEqual(nodes);
  for (const { kind, index, cores, senses } of drawn.parts) {
    const { core, turns } = { line: design.lines, winding: design.windings, lumped: design.lumped }[kind][index];
    expect(cores).toEqual(core ? [core] : []);
    expect([...new Set(senses)]).toEqual(core ? [Math.sign(turns)] : []);
  }
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  return drawn;
}

const stackOf = (n) =>
  caseNamed('stack')
    .compiled()
    .with({ set: { n: String(n) } });

describe('the drawn wires join exactly what the design joins', () => {
  test.each(CASES)('$id', ({ compiled }) => {
    expect(expectFaithful(compiled()).crossings).toBeLessThanOrEqual(1);
  });

  test.each(LIBRARY)('%s', (library) => {
    const transformer = compile({ library });
    // A bundle's wires keep their order on the sheet, so joining them may take more crossings.
    const wires = Math.max(0, ...transformer.design.lines.map(({ nodes }) => nodes.length / 2));
    expect(expectFaithful(transformer).crossings).toBeLessThanOrEqual(wires > 4 ? 6 : 3);
  });

  test('designs wired at random', () => {
    fc.assert(
      fc.property(randomDesign({ lossy: true }), (text) => void expectFaithful(compile({ text }))),
      { numRuns: Number(process.env.TLT_RUNS ?? 15), seed: 7 },
    );
  }, 600_000);

  test('pins, two grounds, an isolated winding, and parts across a port', () => {
    const text = `transformer Odd {
      band 1 MHz to 30 MHz
      port a (in, ref) z = 50
      port b (out, earth) z = 50
      port c (p, n) z = 200, mode = balanced
      pin tap
      core k al = 1 uH
      winding w1 (in, ref) core = k, turns = 3
      winding w2 (out, earth) core = k, turns = -3
      winding w3 (p, tap) core = k, turns = 3
      winding w4 (tap, n) core = k, turns = 3
      capacitor c1 (p, n) value = 5 pF
      inductor l1 (n, p) value = 50 uH
      capacitor c2 (gnd, tap) value = 1 nF
      resistor r1 (earth, out) value = 1000
    }`;
    expectFaithful(compile({ text }));
  });

  test('forty lines, without a crossing', () => {
    expect(expectFaithful(stackOf(40)).crossings).toBe(0);
  });

  test('the reader notices a lost wire, a lost dot and a short', () => {
    const transformer = stackOf(3);
    const svg = wiringDiagram(transformer);
    const [upright, x, y] = svg.match(/d="M(\d+) (-?\d+)V-?\d+M[^"]*"/);
    expect(() => expectFaithful(transformer, svg.replace(upright, 'd=""'))).toThrow();
    expect(() => expectFaithful(transformer, svg.replaceAll('r="3.2"', 'r="0"'))).toThrow();
    expect(() => expectFaithful(transformer, svg.replace(upright, `${upright.slice(0, -1)}M${x} ${y}H900"`))).toThrow();
  });
});

test('a change of turns moves the phasing dot, although the layout is kept', () => {
  const transformer = stackOf(2);
  expectFaithful(transformer);
  expectFaithful(transformer.with({ set: { turns: '-8' } }));
});

test('thousands of lines give a bounded picture, which names its nodes and says what it leaves out', () => {
  const transformer = stackOf(3000);
  const svg = wiringDiagram(transformer);
  expect(svg.length).toBeLessThan(1e6);
  expect(svg).toContain('2,850 more parts and ports are left out');
  const nodes = nodesOf(transformer.design);
  const { terminals } = readDiagram(svg);
  expect(terminals.length).toBe(4 * 150 + 4);
  expect(terminals.map(({ label }) => label)).toEqual(terminals.map((terminal) => nodes.get(keyOf(terminal))));
});

test('a tangle is drawn with names in place of wires', () => {
  // Every node to every other: no drawing of twelve such has fewer than 150 crossings.
  const text = `transformer T {
    band 1 MHz to 2 MHz
    port a (n[0], ref) z = 50
    resistor shunt (n[1], ref) value = 9
    for i in 1 to 11 {
      for j in 0 to i - 1 {
        resistor r[12 * i + j] (n[i], n[j]) value = 9
      }
    }
  }`;
  const svg = wiringDiagram(compile({ text }));
  expect(svg.includes('leads of the same name are joined')).toBe(true);
  expect(readDiagram(svg).crossings).toBe(0);
});

test('long node names that shorten alike stay distinct', () => {
  const [first, second] = ['a', 'b'].map((letter) => `${'x'.repeat(20)}${letter}${'y'.repeat(20)}`);
  const text = `transformer T {
    port a (in, ref) z = 50
    port b (${first}, ${second}) z = 50, mode = balanced
    line t (in, ref) -> (${first}, ${second}) cable = RG316, length = 1 m
  }`;
  const { terminals } = readDiagram(wiringDiagram(compile({ text })));
  expect(new Set(terminals.map(({ label }) => label)).size).toBe(4);
});
