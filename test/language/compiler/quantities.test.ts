import { describe, expect, test } from 'vitest';
import { SPECIFICATION_OPTIONS } from '../../../src/advice/synthesis/goal/options.js';
import { OPERATING_OPTIONS } from '../../../src/analysis/power/options.js';
import { Call } from '../../../src/apps/cli/command.js';
import { COMMANDS } from '../../../src/apps/cli/commands/index.js';
import { loadsOf } from '../../../src/apps/cli/options/bench.js';
import { driveOf } from '../../../src/apps/cli/options/drive.js';
import { bandIn, valuesIn } from '../../../src/apps/web/fields.js';
import { stopsFor } from '../../../src/apps/web/worker/stops.js';
import { compile } from '../../../src/index.js';
import { describeDefault, flagOf, readOptions } from '../../../src/language/compiler/options.js';
import { Program } from '../../../src/language/compiler/program.js';
import { readBand } from '../../../src/language/compiler/quantities.js';
import { faultsOf } from '../../support/tools.js';

const OPTIONS = { ...OPERATING_OPTIONS, ...SPECIFICATION_OPTIONS };
const callWith = (flag, text) =>
  new Call(
    [],
    {},
    new Map([
      ['power', ['1W']],
      [flag, [text]],
    ]),
    undefined,
  );
const asFlag = (name, text) => callWith(flagOf(name, OPTIONS[name]), text).values(OPTIONS)[name];
const asField = (name, text) => valuesIn(OPTIONS, { [name]: text })[name];
const inFile = (text) => new Program({ text: '' }).evaluate(text, 'file').value;
const near = (value) => expect.closeTo(value, 13 - Math.ceil(Math.log10(Math.abs(value) || 1)));
const design = (band) =>
  compile({ text: `transformer T {\nband ${band}\nport p (a, gnd) z = 50\nresistor r (a, gnd) 50\n}\n` });

describe('a flag and a field take the same spellings', () => {
  // Between the bars of each row are first what some reader of release 0.1 took, and then, after a gap, what none did.
  test.each([
    ['power', 1500, '1.5kW|1500 W|1500w|1.5 KW|1.5e3W|3 * 500 W|１５００Ｗ||1,5 kW|1500 watts|1.5 kilowatts'],
    ['duration', 7200, '2h|2H|120 min|120MIN|7200s|7200S|7200 sec|7.2e6ms|7.2e6MS|7.2e6mS||2 hours|120 minutes|2hr'],
    ['duration', 9e-4, '.9ms||900us|900 µs|900 microseconds'],
    ['duty', 0.4, '40%|40 %|±40%|+/-40%|+-40%|40,0%|4e1%||40 percent'],
    ['ambient', 298.15, '25C|25 c|+25°C|25 ° C|298.15K|298.15 k||25 degC|25 Celsius|298.15 kelvin'],
    ['ambient', 233.15, '-40C||−40 °C'],
    ['ambient', 273.15, '0C'],
    ['rise', 0.5, '0.5K|0.5C|0.5 °k||.5K'],
    ['choke', 4700, '4700|4.7k|4.7K|4,7 k|4.7kohm|4.7 kΩ|4700 ohms|2 * 2350||4.7 kiloohms'],
    ['maxSize', 0.0508, '50.8mm|5.08 cm|2 in|50.8MM||2 inches|50.8 millimetres'],
    ['loss', 0.5, '0.5|.5dB|0.5 DB|0,5'],
    ['vswr', 1.5, '1.5|1,5|3/2|150%'],
  ])('%s of %d', (name, value, texts) => {
    for (const text of texts.split(/\|+/))
      expect([text, asFlag(name, text), asField(name, text)]).toEqual([text, near(value), near(value)]);
  });

  test.each([
    [1.8e6, 30e6, '1.8MHz:30MHz|1.8-30MHz|1,8 – 30 mhz|1.8to30MHz|1.8 MHz - 30|2MHz-200kHz:30MHz||18e-1-30 megahertz'],
    [3.5e6, 29.7e6, '80m:10m|80-10m|80m - 10 m|10 m TO 80 m||80 to 10 m|80-10 metres'],
    [144e6, 450e6, '2-70cm'],
  ])('the band from %d to %d Hz', (low, high, texts) => {
    for (const text of texts.split(/\|+/))
      expect([text, readBand(text), bandIn(text, 'Band')]).toEqual([text, { low, high }, { low, high }]);
  });
});

test.each([
  [150, 80, '150+j80|150 + 80j|150 ohm + j80 ohm|150+80j Ω|+1.5e2+J.08K|0.15 k + 0.08kj'],
  [0, -80, '-j80|- 80 j|-800e-1j'],
  [1e6, 0, '1000k|1e6|1.e6||1Mohm|1 meg|1 MΩ'],
  [1e-3, 0, '.001||1mohm'],
])('a load of %d + j%d ohm', (re, im, texts) => {
  for (const text of texts.split(/\|+/))
    expect([text, loadsOf(callWith('load', `p=${text}`)).p]).toEqual([text, { re, im }]);
});

test('direct currents and drives may be zero, and currents and phases negative', () => {
  const currents = ['0', '20a', '+2e1 A', '−150mA', '5 µA', '.02kA', '20 amps'];
  expect(currents.map((text) => driveOf(callWith('dc', `p=${text}`)).dc.p)).toEqual([0, 20, 20, -0.15, 5e-6, 20, 20]);
  const driven = (text) => driveOf(new Call([], {}, new Map([['drive', [`p=${text}`]]]), undefined)).drives[0];
  expect(['0', '0.0 w @ 90°', '0.3kW@-10DEG'].map(driven)).toMatchObject([
    { power: 0, phase: 0 },
    { power: 0, phase: 90 },
    { power: 300, phase: -10 },
  ]);
});

test.each([
  ['duration', '1Ms', /--for takes a time/],
  ['duration', '10 m', /--for takes a time/],
  ['duration', 'soon', /--for takes a time/],
  ['power', '100', /needs a unit/],
  ['power', '1,500W', /decimal comma/],
  ['power', '1e999W', /finite|large/],
  ['ambient', '25', /--ambient takes a temperature in K or C/],
  ['duty', '40', /a share up to 100%/],
  ['choke', '1MOHM', /mohm.*Mohm/],
])('as a flag, %s %s is refused', (name, text, message) => {
  expect(() => asFlag(name, text)).toThrow(message);
});

test.each(['50,80', '50 80', '1M', '1MOHM', '5 V', '50j80'])('a load of %s is refused', (text) => {
  expect(() => loadsOf(callWith('load', `p=${text}`))).toThrow(/--load takes ohms/);
});

describe('in a file', () => {
  test('units may be words, and those that were read before keep their meaning', () => {
    const written = ['100 watts', '10 minutes', '2 hr', '150 mA', '80 C', '2 h', '1 Ms', '5 mil'];
    expect(written.map(inFile)).toEqual([100, 600, 7200, 0.15, 353.15, 2, 1e6, near(127e-6)]);
  });

  test('a temperature below freezing may be in Celsius', () => {
    expect(inFile('-40 C')).toBeCloseTo(233.15, 9);
  });

  test.each(['353 K + 20 C', '2 * 40 C'])('%s is refused, since Celsius has another zero', (text) => {
    expect(() => inFile(text)).toThrow(/must be in K/);
  });

  test("a slider's stops in Celsius have their values in kelvin", () => {
    const stops = stopsFor({ name: 'limit', value: 353.15, unit: 'K' }, '80 C');
    expect(stops).toContainEqual({ text: '100 C', value: 373.15 });
  });

  test.each([
    ['80m to 10m', 3.5e6, 29.7e6],
    ['80 to 10 m', 3.5e6, 29.7e6],
    ['160 m to 30 MHz', 1.8e6, 30e6],
    ['1.8 to 30 MHz', 1.8e6, 30e6],
  ])('band %s', (band, low, high) => {
    expect(design(band).band).toEqual({ low, high });
  });

  test.each([
    ['80m to 11m', 'bad-option', 13],
    ['2M to 30M', 'wrong-unit', 6],
  ])('band %s is refused at its place', (band, code, column) => {
    expect(faultsOf(() => design(band))).toMatchObject([{ code, line: 2, column }]);
  });
});

test('each default that help shows as a figure reads back as itself', () => {
  const options = COMMANDS.flatMap((command) => Object.values(command.options));
  const figures = options.filter((option) => typeof option.default === 'number');
  expect(figures.length).toBeGreaterThan(10);
  for (const option of figures)
    expect(readOptions({ option }, () => ({ text: describeDefault(option), label: '' })).option).toEqual(
      near(option.default),
    );
});
