import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { build, compile, listLibrary, symbol } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';

/** KiCad's s-expressions, as nested arrays. It throws unless the text is exactly one list. */
function parseList(text) {
  const stack = [[]];
  for (const [token] of text.matchAll(/"(?:[^"\\\n]|\\.)*"|[()]|[^\s()"]+|"/g)) {
    if (token === '(') stack.push([]);
    else if (token === ')') stack.at(-2).push(stack.pop());
    else stack.at(-1).push(token.startsWith('"') ? JSON.parse(token) : token);
  }
  expect([stack.length, stack[0].length]).toEqual([1, 1]);
  return stack[0][0];
}

const children = (list, head) => list.filter((item) => Array.isArray(item) && item[0] === head);
const child = (list, head) => children(list, head)[0];

/** Each reader gives what its program would put in a netlist, and where the pins are in grid steps. */
function readKicad(text) {
  return children(parseList(text), 'symbol').map((drawn) => {
    const fields = Object.fromEntries(children(drawn, 'property').map(([, key, value]) => [key, value]));
    const pins = children(drawn, 'symbol').flatMap((unit) => children(unit, 'pin'));
    const labels = new Map(pins.map((pin) => [child(pin, 'number')[1], child(pin, 'name')[1]]));
    const assigned = fields['Sim.Pins'].split(' ').map((pair) => pair.split('='));
    expect(fields['Sim.Device']).toBe('SUBCKT');
    expect(children(drawn, 'symbol').map(([, unit]) => unit)).toEqual([`${drawn[1]}_0_1`, `${drawn[1]}_1_1`]);
    expect(assigned.map(([number]) => labels.get(number))).toEqual(assigned.map(([, pin]) => pin));
    return {
      name: fields['Sim.Name'],
      library: fields['Sim.Library'],
      pins: pins.map((_, index) => labels.get(String(index + 1))),
      assigned: assigned.length,
      places: pins.map((pin) =>
        child(pin, 'at')
          .slice(1, 3)
          .map((mm) => Number((mm / 2.54).toFixed(6))),
      ),
    };
  });
}

function readLtspice(text) {
  const attribute = (key) => text.match(new RegExp(`^SYMATTR ${key} (.*)$`, 'm'))[1];
  const pins = [
    ...text.matchAll(/^PIN (\S+) (\S+) (?:LEFT|RIGHT) \d+\nPINATTR PinName (.+)\nPINATTR SpiceOrder (\d+)$/gm),
  ];
  expect(text).toMatch(/^Version 4\nSymbolType CELL\n(?:(?:LINE|RECTANGLE|WINDOW|SYMATTR|PIN|PINATTR) [ -~]+\n)+$/);
  expect([attribute('Prefix'), text.match(/^SYMATTR/gm).length]).toEqual(['X', 4]);
  return [
    {
      name: attribute('Value'),
      library: attribute('ModelFile'),
      pins: pins.map((_, index) => pins.find((pin) => Number(pin[4]) === index + 1)[3]),
      assigned: pins.length,
      places: pins.map(([, x, y]) => [x / 16, y / 16]),
    },
  ];
}

const SCATTERED = `transformer Scattered {
  band 1 MHz to 2 MHz
  pin Tap[-1]
  port first (7, gnd) z = 50
  port second (a_very_long_name_for_a_pin, B) z = 75, mode = floating
  resistor r1 (7, Tap[-1]) value = 1
  resistor r2 (Tap[-1], a_very_long_name_for_a_pin) value = 1
  resistor r3 (B, 0) value = 1
}`;

const SUBJECTS = [...listLibrary('transformer').map(({ name }) => ({ library: name })), { text: SCATTERED }].map(
  (source) => {
    const transformer = compile(source);
    const { text } = build(transformer, { model: 'lowfreq' });
    const [name, ...pins] = text.match(/^\.subckt (.*)$/m)[1].split(' ');
    return { transformer, name, pins };
  },
);
const choke = SUBJECTS[0].transformer;
const codesOf = (work) => faultsOf(work).map(({ code }) => code);

describe.each([
  ['kicad', readKicad],
  ['ltspice', readLtspice],
])('a symbol for %s', (format, read) => {
  test.each(SUBJECTS)('has the pins of $name in the order of its subcircuit', ({ transformer, name, pins }) => {
    const [drawn] = read(symbol(transformer, format));
    expect(drawn).toMatchObject({ name, library: `${name}.lib`, pins, assigned: pins.length });
    // Pins off the grid can't be wired, and two in one place are joined.
    expect(drawn.places.flat().every(Number.isInteger)).toBe(true);
    expect(new Set(drawn.places.map(String)).size).toBe(pins.length);
  });

  test('takes another name and file', () => {
    const options = { name: 'Mine', library: 'my models/all (2).lib' };
    expect(read(symbol(choke, format, options))[0]).toMatchObject(options);
    expect(codesOf(() => symbol(choke, format, { name: 'a") (b' }))).toEqual(['bad-subcircuit-name']);
  });

  test('holds any path in its one field, or refuses it', () => {
    const piece = fc.constantFrom(...'a"\\\n\r;() $#{}\u2028\u0000\u00e9'.split(''), '.lib', 'SYMATTR Prefix R');
    const outcomes = new Set();
    fc.assert(
      fc.property(fc.string({ unit: piece, maxLength: 5 }), (library) => {
        const codes = codesOf(() => symbol(choke, format, { library }));
        outcomes.add(codes.join());
        if (codes.length) return;
        const expected = format === 'kicad' ? library.replaceAll('\\', '/') : library;
        expect(read(symbol(choke, format, { library }))).toMatchObject([{ library: expected, pins: choke.pins }]);
        expect(library).not.toMatch(/["\n\r;]/);
      }),
      { numRuns: 300, seed: 1 },
    );
    expect(outcomes).toEqual(new Set(['', 'bad-library-path']));
  });
});

test('a KiCad file holds many symbols, and an LTspice file only one', () => {
  const all = SUBJECTS.map(({ transformer }) => transformer);
  expect(readKicad(symbol(all, 'kicad', { library: 'all.lib' }))).toMatchObject(
    SUBJECTS.map(({ name, pins }) => ({ name, pins, library: 'all.lib' })),
  );
  expect(codesOf(() => symbol(all, 'ltspice'))).toEqual(['one-symbol-only']);
  expect(codesOf(() => symbol([choke, choke], 'kicad'))).toEqual(['subcircuit-clash']);
  expect(codesOf(() => symbol([], 'kicad'))).toEqual(['nothing-to-build']);
  expect(codesOf(() => symbol(choke, 'eagle'))).toEqual(['unknown-element']);
});
