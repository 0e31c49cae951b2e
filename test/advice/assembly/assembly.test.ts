import { describe, expect, it } from 'vitest';
import { compile, expectedReadings, instructions, listLibrary } from '../../../src/index.js';
import { conductorsOf } from '../../../src/model/physics/cable.js';
import { C0 } from '../../support/closed-forms.js';

const design = (body, head = '') =>
  compile(`${head}\ntransformer T {\nband 1 MHz to 10 MHz\nport a (in, ref) z = 50\n${body}\n}`);
const choke = (core, line, head) =>
  instructions(
    design(
      `port b (out, ret) z = 50, mode = balanced\ncore k ${core}\nline t (in, ref) -> (out, ret) core = k, ${line}`,
      head,
    ),
  );
const textOf = ({ steps }) => steps.flatMap(({ text, items }) => [text, ...items]).join('\n');

describe('the instructions', () => {
  it("give the maker's number, and a length with room to wind and strip", () => {
    const { parts, cuts } = choke(
      'shape = FT240, material = Mix31, stack = 2',
      'cable = RG400, turns = 10, length = 1.2 m',
    );
    expect(parts[0]).toBe('2 x FT-240-31 (Fair-Rite 2631803802, toroid, 61 x 35.55 x 12.7 mm)');
    expect(cuts).toEqual([{ names: ['t'], stock: 'RG400', pieces: 1, length: 1.23, finished: 1.2, tail: 0.015 }]);
    // A snug turn of 2.5 mm cable goes round a section of 12.7 by 12.7 mm.
    const snug = 10 * (4 * 12.7e-3 + Math.PI * 2.5e-3);
    const [{ length }] = choke('shape = FT240, material = Mix31', 'cable = RG316, turns = 10').cuts;
    expect(length).toBeCloseTo(1.1 * snug + 0.02, 1.8);
  });

  it("never order a user's own part by the library name that it hides", () => {
    const head = 'let FT240 = toroid(od = 20 mm, id = 10 mm, height = 5 mm)\nlet RG316 = coax(z0 = 25, vf = 0.7)';
    const { parts } = choke('shape = FT240, material = Mix43', 'cable = RG316, turns = 2', head);
    expect(parts.join()).not.toMatch(/Fair-Rite|FT-240|PTFE/);
    expect(parts.join()).toMatch(/20 x 10 x 5 mm.*25 ohm coax/);
  });

  it('count each wire of a bundle and each cable of a parallel line, and mark a reversed winding', () => {
    expect(instructions(compile({ library: 'Trifilar9' })).cuts[0].pieces).toBe(3);
    const pushPull = instructions(compile({ library: 'PushPull' }));
    expect(pushPull.cuts[0]).toMatchObject({ names: ['t1', 't2'], stock: 'RG316', pieces: 4 });
    expect(textOf(instructions(compile({ library: 'Guanella4OneCore' }))).match(/^\w+(?=:.*REVERSED)/gm)).toEqual([
      't2',
    ]);
  });

  it('order the wire and the sleeve of a pair that must be made', () => {
    const { parts, cuts } = instructions(compile({ library: 'Guanella4' }));
    const metres = (text) => Number.parseFloat(parts.find((part) => part.includes(text)));
    expect(parts.join()).not.toContain('Pair100');
    expect(cuts[0].pieces).toBe(4);
    for (const stock of ['enamelled copper wire, 14 AWG', 'PTFE sleeve, 1.75 mm bore'])
      expect(metres(stock) - 4 * cuts[0].length).toSatisfy((spare) => spare >= 0 && spare <= 0.05);
  });

  it('rate a capacitor for twice its peak voltage and for its current, unless it has ratings', () => {
    const shunt = (ratings) => design(`port b (in, ref) z = 50\ncapacitor c (in, ref) value = 10 pF${ratings}`);
    // 900 W is 212 V rms and 300 V peak in 50 ohms, which drives 0.133 A through 10 pF at 10 MHz.
    expect(instructions(shunt(''), { power: 900 }).parts).toEqual([
      '1 x 10 pF capacitor, C0G or mica, rated for 1 kV above any DC and 140 mA rms of RF, which suits 900 W (c)',
    ]);
    expect(instructions(shunt(', vmax = 3 kV, imax = 2 A')).parts[0]).toContain('rated for 3 kV and 2 A rms of RF (c)');
  });

  it.each(listLibrary('transformers').map(({ name }) => name))(
    'put each end of %s in its own joint, once',
    (library) => {
      const transformer = compile({ library });
      const all = instructions(transformer);
      expect(all.parts + textOf(all)).not.toMatch(/undefined|NaN|false|[^\n -~]/);
      const joints = all.steps.at(-1).items.flatMap((row) => {
        const [node, ends] = row.split(': ');
        return ends === 'leave it unconnected.' ? [[node, 'open']] : ends.split(' + ').map((end) => [end, node]);
      });
      const nodeOf = Object.fromEntries(joints);
      expect(Object.keys(nodeOf)).toHaveLength(joints.length);
      for (const { name, nodes, cable } of [...transformer.design.lines, ...transformer.design.windings]) {
        const wires = [...'ABCDEFGH'].slice(0, nodes.length / 2).map((letter) => ` wire ${letter}`);
        const printed = cable?.artwork && conductorsOf(cable).map((one) => ` ${one.name}`);
        const conductors = !cable ? [''] : cable.kind.name === 'coax' ? [' centre', ' shield'] : (printed ?? wires);
        const found = ['start', 'finish'].flatMap((end) => conductors.map((one) => nodeOf[`${name} ${end}${one}`]));
        expect(found).toEqual(nodes.map((node) => (node === '0' ? 'gnd' : node.replace(/.*\.open\d+$/, 'open'))));
      }
    },
  );
});

describe("an analyser's readings", () => {
  it("are a lossless line's, loaded, open and shorted", () => {
    const line = design(
      `port b (out, ref) z = 100\nline t (in, ref) -> (out, ref) cable = coax(z0 = 100, vf = 1), length = 2 m, lcm = 1 H`,
    );
    const { loaded, open, shorted } = expectedReadings(line, { frequencies: [10e6] });
    const tangent = Math.tan((2 * Math.PI * 10e6 * 2) / C0);
    expect(loaded[0].re).toBeCloseTo(100, 4);
    expect(open[0].im).toBeCloseTo(-100 / tangent, 4);
    expect(shorted[0].im).toBeCloseTo(100 * tangent, 4);
  });

  it('are taken at the unbalanced port, and give a choke its common mode', () => {
    expect(expectedReadings(compile({ library: 'PushPull' })).port).toBe('high');
    const wound = design(`port b (out, ret) z = 50, mode = balanced
      core k al = 1 uH
      line t (in, ref) -> (out, ret) cable = coax(z0 = 50, vf = 1), core = k, turns = 10, length = 1 cm, lcm = 0
      require zcm(t) >= 100`);
    expect(expectedReadings(wound, { frequencies: [1e6] }).commonMode[0].im).toBeCloseTo(2 * Math.PI * 100, 1);
  });
});
