import { describe, expect, it } from 'vitest';
import { activeSettings, settingsAfterEdit, textWithSettings } from '../../../src/apps/web/settings.js';
import { solve } from '../../../src/apps/web/worker/solve.js';
import { stopsFor } from '../../../src/apps/web/worker/stops.js';
import { compile, listLibrary, showLibrary } from '../../../src/index.js';

describe("the sliders' settings", () => {
  const text = 'transformer B(n = 1) {}\ntransformer A(\u200bc = coax(z0 = 50, vf = 0.7), # n = 2\n  N = 3, m) {}';
  const design = { text, settings: { c: 'RG316', n: '8', gone: '1' } };

  it('are written over the defaults, and over nothing else', () => {
    expect(textWithSettings(design)).toBe(
      'transformer B(n = 1) {}\ntransformer A(\u200bc = RG316, # n = 2\n  N = 8, m) {}',
    );
    expect(textWithSettings({ ...design, top: 'B' })).toBe(text.replace('n = 1', 'n = 8'));
    expect(activeSettings(design)).toEqual({ c: 'RG316', n: '8' });
  });

  it('give way to a default that is retyped, and outlast a passing error', () => {
    expect(settingsAfterEdit(design, text.replace('N = 3', 'N = 4'))).toEqual({ c: 'RG316', gone: '1' });
    const broken = text.replace('m) {}', 'm @');
    const during = { text: broken, settings: settingsAfterEdit(design, broken) };
    expect(settingsAfterEdit(during, text)).toEqual(design.settings);
  });
});

describe("a slider's stops", () => {
  const texts = (name, value, unit, written) => stopsFor({ name, value, unit }, written).map(({ text }) => text);

  it('are whole for a count, and in the unit that was written', () => {
    expect(texts('turns', 2, '', '2')).toEqual(['1', '2', '3', '4', '5', '6', '7', '8']);
    expect(texts('turns', -3, '', '-3').slice(0, 2)).toEqual(['-9', '-8']);
    expect(texts('scale', 1, '', '1')).toContain('0.8');
    expect(texts('length', 0.6096, 'm', '24 in')).toEqual(
      expect.arrayContaining(['5 in', '24 in', '24.5 in', '72 in']),
    );
    expect(texts('cp', 0, 'F', '0 pF')).toEqual(expect.arrayContaining(['0 pF', '100 pF']));
    expect(texts('vf', 0.66, '', '0.66').at(-1)).toBe('1');
  });

  it("mean to the compiler what they say, for each of the library's parameters", () => {
    for (const { name, parameters } of listLibrary('transformer')) {
      const { program, parameters: values } = compile({ text: showLibrary(name).source });
      for (const [index, parameter] of values.entries()) {
        if (parameter.unit === undefined) continue;
        const stops = stopsFor(parameter, parameters[index].default).filter(({ value }) => value !== parameter.value);
        expect(stops.length, `${name} ${parameter.name}`).toBeGreaterThan(5);
        for (const { text, value } of [stops[0], stops.at(-1)])
          expect(Math.abs(program.evaluate(text, 'stop').value - value)).toBeLessThanOrEqual(1e-9 * Math.abs(value));
      }
    }
  });
});

it('a mix that is written as a number gets a chooser, and turns of that number a slider', () => {
  const text =
    'transformer T(material = 43, turns = 43) {\nport p (a, gnd) z = 50\ncore k shape = FT240, material\nwinding w (a, gnd) core = k, turns\n}';
  const { panel } = solve({ id: '', file: 'a.tlt', text, settings: {}, files: {}, modified: 0 }, () => {});
  expect(panel.controls.map(({ type, stops }) => [type, stops.length > 0])).toEqual([
    ['material', false],
    ['quantity', true],
  ]);
});
