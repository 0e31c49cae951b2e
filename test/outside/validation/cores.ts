import { markdownTable } from '../../../scripts/docs/table.js';
import { type Band, type Comparison, compare, fitDesign } from '../../../src/index.js';
import { fixtureImpedances } from '../../../src/model/circuit/fixture.js';
import {
  degrees,
  design,
  fitted,
  impedance,
  measured,
  overlay,
  percent,
  plot,
  type Section,
  size,
  span,
  within,
} from './parts.js';

export const ONE_TURN = {
  'FT240-43': { file: 'ft240-43.s1p', shape: 'FT240', material: 'Mix43', credit: 'NanoVNA-Saver/nanovna-saver' },
  'FT37-43': { file: 'ft37-43-torroid.s1p', shape: 'FT37', material: 'Mix43', credit: 'ikatkov/ferrite-cores' },
  'T130-2': { file: 't130-2.s1p', shape: 'T130', material: 'Mix2', credit: 'NanoVNA-Saver/nanovna-saver' },
};
export const HF: Band = { low: 0.5e6, high: 30e6 };
export const UP_TO_30: Band = { low: 0.1e6, high: 30e6 };
const VHF: Band = { low: 30e6, high: 100e6 };

export function oneTurn(name: keyof typeof ONE_TURN): Comparison {
  const { file, shape, material } = ONE_TURN[name];
  return compare(design('one-turn', { set: { shape, material } }), measured(file), { band: { ...HF, high: 200e6 } });
}

/** Measured over predicted impedance, as complex ratios across a band. */
export function ratios({ model, measurement }: Comparison, fixture: 'reflect' | 'series', band: Band) {
  const predicted = fixtureImpedances(model, fixture);
  const all = fixtureImpedances(measurement, fixture).map((z, point) => z.div(predicted[point]));
  return within(band, model, all);
}

export function oneTurnSection(): Section {
  const plots: Section['plots'] = {};
  const rows = (Object.keys(ONE_TURN) as (keyof typeof ONE_TURN)[]).map((name) => {
    const result = oneTurn(name);
    plots[name.toLowerCase()] = plot(ONE_TURN[name].credit, {
      title: `Predicted: one turn on ${name}`,
      unit: 'ohm',
      band: HF,
      series: [
        ...overlay(
          'R',
          0,
          result,
          impedance('reflect', ({ re }) => re),
        ),
        ...overlay(
          'X',
          1,
          result,
          impedance('reflect', ({ im }) => im),
        ),
      ],
    });
    const cells = [HF, VHF].flatMap((band) => {
      const found = ratios(result, 'reflect', band);
      return [span(found.map(size)), `${Math.max(...found.map((ratio) => Math.abs(degrees(ratio)))).toFixed(0)}°`];
    });
    return [name, ...cells];
  });
  const heading = ['Core', '\\|Z\\|, 0.5 to 30 MHz', 'Phase', '\\|Z\\|, 30 to 100 MHz', 'Phase'];
  return { tables: { 'one-turn': markdownTable(heading, rows) }, plots };
}

/** So many turns on the core that was measured with five, with `cp` fitted up to 30 MHz. */
export function rewound(turns: number) {
  const file = measured(`nus-w358/${String(turns).padStart(2, '0')}.s2p`);
  const start = design('nanocrystalline', { set: { turns } }, 'nus-w358');
  const found = turns === 5 ? undefined : fitDesign(start, file, { vary: ['cp'], band: UP_TO_30 });
  const result = compare(found?.transformer ?? start, file);
  /** The largest errors in a band, as shares of the measured impedance. */
  const misses = (band: Band) => {
    const inverse = ratios(result, 'series', band).map((ratio) => ratio.inverse());
    return {
      size: Math.max(...inverse.map((ratio) => Math.abs(ratio.abs() - 1))),
      complex: Math.max(...inverse.map((ratio) => ratio.sub(1).abs())),
    };
  };
  return { turns, cp: found?.parameters[0], result, misses };
}

export function rewoundSection(): Section {
  const windings = [5, 10, 20].map(rewound);
  const rows = windings.map(({ turns, cp, misses }) => [
    String(turns),
    cp ? fitted(cp) : 'none: this file is the core',
    ...[misses(UP_TO_30).size, misses(UP_TO_30).complex, misses({ low: 30e6, high: 200e6 }).complex].map(percent),
  ]);
  const chart = (title: string, unit: string, read: typeof size): string =>
    plot('zhanghan200108-code/NUS-EMBench', {
      title,
      unit,
      band: UP_TO_30,
      logY: read === size,
      series: windings.flatMap(({ turns, result }, style) =>
        overlay(`${turns} turns`, style, result, impedance('series', read)),
      ),
    });
  const heading = ['Turns', '`cp`, fitted', '\\|Z\\|, to 30 MHz', 'Complex Z, to 30 MHz', 'Complex Z, 30 to 200 MHz'];
  return {
    tables: { nanocrystalline: markdownTable(heading, rows) },
    plots: {
      'nanocrystalline-size': chart('Predicted from five turns: |Z|', 'ohm', size),
      'nanocrystalline-phase': chart('Predicted from five turns: phase of Z', 'deg', degrees),
    },
  };
}
