import { markdownTable } from '../../../scripts/docs/table.js';
import { type Comparison, compare, compile, fitDesign } from '../../../src/index.js';
import { OPEN_CIRCUIT } from '../../../src/model/circuit/load.js';
import { HF, ratios } from './cores.js';
import {
  curve,
  decibels,
  degrees,
  design,
  entry,
  fitted,
  impedance,
  measured,
  overlay,
  plot,
  type Reading,
  type Section,
  size,
  span,
} from './parts.js';

const CREDIT = 'LieBtrau/zombocalypse-emcomms';
const OPEN = { loads: { high: OPEN_CIRCUIT }, band: HF };
const RESISTOR = `transformer Resistor() {
  band 3 MHz to 30 MHz
  port one (a, ref) z = 50 ohm
  port two (b, ref) z = 50 ohm
  resistor r (a, b) 2400 ohm
}`;

const file = (name: string) => measured(`unun-49to1/${name}`);

/** Measured over predicted |Z| with the secondary open, from the core's size and mix alone. */
function unfittedOpenRatios(): number[] {
  const bare = design('unun', { top: 'Unun49', set: { leakage: 0, cp: 0 } });
  return ratios(compare(bare, file('open_secondary_winding.s1p'), OPEN), 'reflect', { ...HF, high: 3e6 }).map(size);
}

function largestMiss({ model, measurement }: Comparison, read: Reading): number {
  const real = read(measurement);
  return Math.max(...read(model).map((value, point) => Math.abs(value - real[point])));
}

export function ununSection(): Section {
  const shorted = fitDesign(design('unun', { top: 'Unun49' }), file('closed_secondary_winding.s1p'), {
    vary: ['leakage'],
    loads: { high: 0 },
    band: HF,
  });
  const open = fitDesign(shorted.transformer, file('open_secondary_winding.s1p'), { vary: ['cp', 'scale'], ...OPEN });
  const bench = open.transformer.with({ top: 'Unun49OnBench' });
  const loaded = compare(bench, file('2643625002_3p21s_2400ohm.s2p'));
  const withStray = fitDesign(bench, loaded.measurement, { vary: ['stray'] });
  const resistor = compare(compile({ text: RESISTOR }), file('cal_2400ohm.s2p'));
  const [match, level] = [entry(0, 0, size), entry(1, 0, decibels)];
  const predicted = (label: string, result: Comparison): string[] => [
    label,
    result.rmsError.toFixed(3),
    largestMiss(result, match).toFixed(2),
    `${largestMiss(result, level).toFixed(1)} dB`,
  ];
  const loadedPlot = (title: string, unit: string | undefined, name: string, read: Reading): string =>
    plot(CREDIT, {
      title,
      unit,
      series: [...overlay(name, 0, loaded, read), curve(`${name}, with stray fitted`, 1, withStray.model, read)],
    });
  return {
    tables: {
      'unun-fits': markdownTable(
        ['Secondary', 'Fitted', 'Result'],
        [
          ['Open, 0.5 to 3 MHz', 'nothing', `measured \\|Z\\| is ${span(unfittedOpenRatios())} of the prediction`],
          ...Object.entries({ Shorted: shorted, Open: open }).map(([label, { parameters, rmsError }]) => [
            `${label}, 0.5 to 30 MHz`,
            parameters.map((each) => `\`${each.name}\` = ${fitted(each)}`).join(', '),
            `rms \\|ΔS\\| ${rmsError.toFixed(3)}`,
          ]),
        ],
      ),
      'unun-loaded': markdownTable(
        ['3 to 30 MHz', 'rms \\|ΔS\\|', 'Largest miss in \\|S11\\|', 'In \\|S21\\|'],
        [
          predicted('The transformer into 2400 Ω, predicted', loaded),
          predicted(`The same, with \`stray\` fitted: ${fitted(withStray.parameters[0])}`, withStray),
          predicted('The 2400 Ω resistor alone, predicted', resistor),
        ],
      ),
    },
    plots: {
      'unun-impedance': plot(CREDIT, {
        title: 'Fitted: |Z| at the primary',
        unit: 'ohm',
        logY: true,
        series: [open, shorted].flatMap((result, style) =>
          overlay(style ? 'Shorted' : 'Open', style, result, impedance('reflect', size)),
        ),
      }),
      'unun-reflection': loadedPlot('Predicted: |S11| into 2400 ohm', undefined, 'S11', match),
      'unun-transmission': loadedPlot('Predicted: S21 through 2400 ohm', 'dB', 'S21', level),
      'unun-resistor': plot(CREDIT, {
        title: 'Predicted: phase of the resistor alone',
        unit: 'deg',
        series: [0, 1].flatMap((row) => overlay(`S${row + 1}1`, row, resistor, entry(row, 0, degrees))),
      }),
    },
  };
}
