import { markdownTable } from '../../../scripts/docs/table.js';
import { type Network, sweep } from '../../../src/index.js';
import { readNetwork } from '../../../src/model/formats/network-file.js';
import { readData } from '../data.js';
import { rewound } from './cores.js';
import { curve, design, entry, impedance, overlay, plot, quantity, type Section, size, within } from './parts.js';

const BUILDS = {
  Toroid: { label: '6:42 on a toroid', shorted: 'unun-6to42/shorted.csv', loaded: 'unun-6to42/loaded.s2p' },
  Sleeve: {
    label: '3:21 on a sleeve',
    shorted: 'unun-49to1/closed_secondary_winding.s1p',
    loaded: 'unun-49to1/2643625002_3p21s_2400ohm.s2p',
  },
};
type Build = keyof typeof BUILDS;
const SPOTS = [3.5e6, 7e6, 14e6, 21e6, 28e6];
const match = entry(0, 0, size);

const read = (path: string): Network => readNetwork(readData('measured', path), path).network;

/** A file, and the design at its frequencies: with the strays predicted, and with estimates alone. */
function beside(top: Build, path: string, loads = {}): Network[] {
  const measurement = read(path);
  const models = [{}, { layout: 'none' }].map((set) =>
    sweep(design('laid', { top, set }), { frequencies: measurement.frequencies, loads }),
  );
  return [measurement, ...models];
}

/** In H at the primary, with the secondary shorted, as the mean from 1 to 5 MHz: measured, predicted and estimated. */
export const leakages = (top: Build): number[] =>
  beside(top, BUILDS[top].shorted, { high: 1e-3 }).map((network) => {
    const all = impedance(
      'reflect',
      ({ im }) => im,
    )(network).map((ohms, point) => ohms / (2 * Math.PI * network.frequencies[point]));
    const used = within({ low: 1e6, high: 5e6 }, network, all);
    return used.reduce((sum, henries) => sum + henries, 0) / used.length;
  });

/** |S11| under load on five bands, in the same order. */
export const matches = (top: Build): number[][] =>
  beside(top, BUILDS[top].loaded).map((network) =>
    SPOTS.map((f) => match(network)[network.frequencies.findIndex((each) => each >= f)]),
  );

export function laidSection(): Section {
  const builds = Object.keys(BUILDS) as Build[];
  const across = (turns: number): number =>
    design('laid', { top: 'Nanocrystalline', set: { turns } }).design.windings[0].laid.across;
  const picofarads = (farads: number): string => `${(farads * 1e12).toFixed(2)} pF`;
  const loadedPlot = (top: Build): string => {
    const [measurement, model, estimated] = beside(top, BUILDS[top].loaded);
    return plot('LieBtrau/zombocalypse-emcomms', {
      title: `Predicted: |S11| under load, ${BUILDS[top].label}`,
      band: { low: 3e6, high: 30e6 },
      series: [...overlay('S11', 0, { model, measurement }, match), curve('S11, with no layout', 1, estimated, match)],
    });
  };
  return {
    tables: {
      'laid-leakage': markdownTable(
        ['Leakage, 1 to 5 MHz', 'Measured', 'Predicted', 'With no layout'],
        builds.map((top) => [
          BUILDS[top].label,
          ...leakages(top).map((henries) => quantity(Number(henries.toPrecision(3)), 'H')),
        ]),
      ),
      'laid-match': markdownTable(
        ['\\|S11\\| under load', ...SPOTS.map((f) => `${f / 1e6} MHz`)],
        builds.flatMap((top) =>
          matches(top).map((sizes, row) => [
            `${BUILDS[top].label}, ${['measured', 'predicted', 'with no layout'][row]}`,
            ...sizes.map((each) => each.toFixed(2)),
          ]),
        ),
      ),
      'laid-capacitance': markdownTable(
        ['Capacitance beyond that of 5 turns', 'Fitted to the measurement', 'Predicted'],
        [10, 20].map((turns) => [
          `${turns} turns`,
          picofarads(rewound(turns).cp.value),
          picofarads(across(turns) - across(5) * (5 / turns) ** 2),
        ]),
      ),
    },
    plots: { 'laid-toroid': loadedPlot('Toroid'), 'laid-sleeve': loadedPlot('Sleeve') },
  };
}
