import { markdownTable } from '../../../scripts/docs/table.js';
import { compare, compile, power } from '../../../src/index.js';
import { fixtureImpedances } from '../../../src/model/circuit/fixture.js';
import { readNetwork } from '../../../src/model/formats/network-file.js';
import { turnImpedance } from '../../../src/model/physics/core.js';
import { readData } from '../data.js';
import { design, impedance, overlay, plot, type Section, size } from './parts.js';

const FILE = 'ft240-77-2t.csv';
/** In Hz: some of the file's own frequencies. */
const SHOWN = [0.498e6, 1.392e6, 3.4035e6, 7.2775e6, 13.908e6, 30e6];

function thickCore(): Section {
  const ring = design('thick-core');
  const result = compare(ring, readNetwork(readData('measured', FILE), FILE).network);
  const [core] = ring.design.cores;
  const points = SHOWN.map((f) => result.model.frequencies.findIndex((own) => Math.abs(own / f - 1) < 1e-6));
  const [measured, modelled] = [result.measurement, result.model].map((network) => {
    const all = fixtureImpedances(network, 'reflect');
    return points.map((point) => all[point]);
  });
  // The same coil, with the core's impedance as the maker's table alone gives it.
  const tabulated = SHOWN.map((f, index) =>
    modelled[index].add(
      turnImpedance({ ...core, material: core.material.listed }, f)
        .sub(turnImpedance(core, f))
        .mul(4),
    ),
  );
  const row = (name: string, values: typeof measured): string[] => [
    name,
    ...values.map(({ re, im }) => `${re.toFixed(0)} ${im < 0 ? '−' : '+'} j${Math.abs(im).toFixed(0)}`),
  ];
  const heading = ['Z in Ω', ...SHOWN.map((f) => `${(f / 1e6).toPrecision(2)} MHz`)];
  const rows = [
    row('Measured', measured),
    row('Modelled, fitted', modelled),
    row("From the maker's table alone", tabulated),
  ];
  const series = overlay('|Z|', 0, result, impedance('reflect', size));
  return {
    tables: { 'thick-core': markdownTable(heading, rows) },
    plots: {
      'thick-core': plot('thornthunder/EMWS (ZR1JT)', {
        title: 'Fitted: two turns on FT240-77',
        unit: 'ohm',
        band: ring.band,
        series,
      }),
    },
  };
}

/** VK3TXD's measurement. */
function measuredRise(): string {
  const unun = compile({ library: 'Ruthroff4' }, { set: { shape: 'FT114', material: 'Mix43', stack: 2, turns: 7 } });
  const [core] = power(unun, { power: 50, frequencies: [7.1e6], duration: 150 }).cores;
  return markdownTable(
    ['After 150 s', 'Measured', 'Predicted'],
    [["The core's rise", '3.4 K', `${core.temperatureRise[0].toFixed(1)} K`]],
  );
}

export function realCoresSection(): Section {
  const { tables, plots } = thickCore();
  return { tables: { ...tables, 'measured-rise': measuredRise() }, plots };
}
