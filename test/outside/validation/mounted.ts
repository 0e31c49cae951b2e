import { markdownTable } from '../../../scripts/docs/table.js';
import { solveAsMeasured } from '../../../src/analysis/measurement/measured-bench.js';
import { thinned } from '../../../src/analysis/solver/range.js';
import { type CompareOptions, compare, type Network, sAt, sweep, type Transformer } from '../../../src/index.js';
import { type Design, GROUND, type Lumped } from '../../../src/model/circuit/design.js';
import { withStrays } from '../../../src/model/circuit/laying.js';
import { emptyNetwork, selectPoints, selectPorts } from '../../../src/model/circuit/network.js';
import { readNetwork } from '../../../src/model/formats/network-file.js';
import { EPSILON_0 } from '../../../src/model/physics/constants.js';
import { readData } from '../data.js';
import { design, entry, measured, overlay, plot, type Section, size } from './parts.js';

interface Part {
  label: string;
  /** Whether it was in view when the usual mounting was chosen. */
  isSeen: boolean;
  transformer: Transformer;
  network: Network;
  hookup: CompareOptions;
  /** S11 for an end-fed transformer, and S21 for a choke. */
  row: 0 | 1;
}

const HF = { low: 1e6, high: 30e6 };

const END_FEDS = {
  'ft82-3-21': { label: '3:21 on an FT82', set: {} },
  'ft140-2-14': { label: '2:14 on an FT140', set: { shape: 'FT140', turns: 2, total: 14 } },
  '2643625002-2-16': { label: '2:16 on a sleeve', set: { shape: 'Sleeve16', turns: 2, total: 16 } },
  'nested-ft82-ft50a-3-21': { label: '3:21 on a nested pair', set: { nested: 'true' } },
};

const endFed = (label: string, isSeen: boolean, transformer: Transformer, path: string): Part => ({
  label,
  isSeen,
  transformer,
  network: selectPorts(measured(path), [0]),
  hookup: { ports: ['low'], band: HF },
  row: 0,
});

/** Three readings of |S21| in dB, from jrschultz/VE5REV. Their phases are not known. */
function clippedChoke(): Part {
  const network = emptyNetwork(['1', '2'], [50, 50], [7.09e6, 14.05e6, 28.84e6]);
  for (const [point, level] of [-33.6, -32.8, -27.6].entries()) network.s[8 * point + 4] = 10 ** (level / 20);
  const transformer = design('mounted', { top: 'Clipped' });
  return {
    label: '12 turns of RG316 on mix 31',
    isSeen: true,
    transformer,
    network,
    hookup: { fixture: 'series' },
    row: 1,
  };
}

export const mountedParts = (): Part[] => [
  ...Object.entries(END_FEDS).map(([file, { label, set }]) =>
    endFed(label, true, design('mounted', { top: 'EndFed', set }), `end-fed/${file}.s2p`),
  ),
  endFed('3:21 on a sleeve', false, design('laid', { top: 'Sleeve' }), 'unun-49to1/2643625002_3p21s_2400ohm.s2p'),
  endFed('6:42 on a toroid', false, design('laid', { top: 'Toroid' }), 'unun-6to42/loaded.s2p'),
  clippedChoke(),
  ...[10, 20].map(
    (turns): Part => ({
      label: `${turns} turns, nanocrystalline`,
      isSeen: false,
      transformer: design('nanocrystalline', { set: { turns, cp: '0 pF' } }, 'nus-w358'),
      network: measured(`nus-w358/${turns}.s2p`),
      hookup: { only: ['S21'], band: HF },
      row: 1,
    }),
  ),
];

/** With no load resistor, and little current in the leakage, these show the winding's capacitance most directly. */
const openParts = (): Part[] =>
  [
    ['3:21 on a sleeve, open', 'Sleeve', 'unun-49to1/open_secondary_winding.s1p'],
    ['6:42 on a toroid, open', 'Toroid', 'unun-6to42/open.csv'],
  ].map(([label, top, path]) => ({
    label,
    isSeen: false,
    transformer: design('laid', { top }),
    network: readNetwork(readData('measured', path), path).network,
    hookup: { loads: { high: 1e12 }, band: HF },
    row: 0,
  }));

export const compared = ({ transformer, network, hookup }: Part) =>
  compare(transformer, network, { ...hookup, range: true });

const inUnit = ({ row }: Part, magnitude: number): number => (row ? 20 * Math.log10(magnitude) : magnitude);

/** How far the furthest point lies outside the range. */
function largestMiss(part: Part, { measurement, range }: ReturnType<typeof compared>): number {
  const misses = range.frequencies.map((f, point) => {
    const found = inUnit(part, sAt(measurement, measurement.frequencies.indexOf(f), part.row, 0).abs());
    const [low, high] = [range.low, range.high].map((edge) => inUnit(part, edge[point][part.row][0]));
    return Math.max(0, low - found, found - high);
  });
  return Math.max(...misses);
}

const withCapacitor = (base: Design, nodes: Lumped['nodes'], value: number): Design => ({
  ...base,
  lumped: [
    ...base.lumped,
    { kind: 'capacitor', name: `more ${base.lumped.length}`, nodes, value, seriesResistance: 0 },
  ],
});

const withPermittivity = (permittivity: number) => (base: Design) =>
  withStrays({
    ...base,
    cores: base.cores.map((core) => ({ ...core, layout: core.layout && { ...core.layout, permittivity } })),
  });

/**
 * The core's face as a plate 2 mm over a ground plane, with a fringe as wide as that on each edge. A voltage that rises
 * evenly round it puts a third of that capacitance across the winding, which in series takes a sixth away.
 */
function onBench(base: Design): Design {
  const { body } = base.cores[0].shape;
  const height = 2e-3;
  if (body.form !== 'toroid') return base;
  const plate = (EPSILON_0 * Math.PI * ((body.outer + 2 * height) ** 2 - (body.hole - 2 * height) ** 2)) / 4 / height;
  const [near, far] = base.ports.map(({ plus }) => plus);
  return base.lines.length
    ? withCapacitor(
        withCapacitor(withCapacitor(base, [near, GROUND], plate / 2), [far, GROUND], plate / 2),
        [near, far],
        -plate / 6,
      )
    : withCapacitor(base, [far, GROUND], plate / 3);
}

const CAUSES: Record<string, (base: Design) => Design> = {
  'As modelled': (base) => base,
  'Permittivity 25': withPermittivity(25),
  'Core a conductor': withPermittivity(1e5),
  'On a ground plane': onBench,
  'Both of those': (base) => onBench(withPermittivity(1e5)(base)),
};

/** In pF, to a tenth: what must be added at a transformer's output, or across a choke, to follow the measurement best. */
function missingCapacitance(part: Part, cause: (base: Design) => Design): number {
  const { measurement } = compare(part.transformer, part.network, part.hookup);
  const some = selectPoints(measurement, thinned(measurement.frequencies.length, 25));
  const base = cause(part.transformer.design);
  const [near, far] = base.ports.map(({ plus }) => plus);
  // An open winding tells by its phase. Under load only sizes are used, since the reference planes are in doubt.
  const read = (network: Network): number[] =>
    part.hookup.loads ? [...network.s] : entry(part.row, 0, (s) => inUnit(part, s.abs()))(network);
  const wanted = read(some);
  const trials = Array.from({ length: 91 }, (_, step) => {
    const picofarads = (step - 40) / 10;
    const trial = withCapacitor(base, [far, part.row ? near : GROUND], 1e-12 * picofarads);
    const sizes = read(solveAsMeasured(trial, some, part.hookup));
    return { picofarads, error: Math.hypot(...sizes.map((each, point) => each - wanted[point])) };
  });
  return trials.reduce((a, b) => (b.error < a.error ? b : a)).picofarads;
}

/** In per cent, measured and predicted, at the author's points nearest to 3.6, 7 and 28 MHz. */
function efficiencies(file: keyof typeof END_FEDS): number[][] {
  const rows = String(readData('measured/end-fed', 'efficiency.csv'))
    .split('\n')
    .map((line) => line.split(','));
  const transformer = design('mounted', { top: 'EndFed', set: END_FEDS[file].set });
  return ['3.61', '7.09', '27.97'].map((megahertz) => {
    const found = rows.find(([part, f]) => part === file && f === megahertz);
    const swept = sweep(transformer, { frequencies: [1e6 * Number(megahertz)], metrics: ['efficiency(low, high)'] });
    return [Number(found[2]), 100 * swept.metrics().at(-1).values[0]];
  });
}

const END_FED_FILES = Object.keys(END_FEDS) as (keyof typeof END_FEDS)[];

function rangePlot(part: Part, credit: string): string {
  const comparison = compared(part);
  const { frequencies, low, high } = comparison.range;
  const edge = (all: number[][][]): number[] => all.map((matrix) => matrix[0][0]);
  const [model, points] = overlay('S11', 0, comparison, entry(0, 0, size));
  const series = [{ ...model, range: { frequencies, low: edge(low), high: edge(high) } }, points];
  return plot(credit, { title: `|S11| under load, ${part.label}`, series });
}

export function mountedSection(): Section {
  const parts = mountedParts();
  const figure = (part: Part, value: number): string => (part.row ? `${value.toFixed(1)} dB` : value.toFixed(2));
  return {
    tables: {
      'end-fed-efficiency': markdownTable(
        ['Efficiency, measured and predicted', '3.6 MHz', '7.1 MHz', '28 MHz'],
        END_FED_FILES.map((file) => [
          END_FEDS[file].label,
          ...efficiencies(file).map((pair) => `${pair.map((each) => each.toFixed(1)).join(' and ')} %`),
        ]),
      ),
      'range-coverage': markdownTable(
        ['Part', 'Size of', 'In view', 'Points', 'In the range', 'Mean width', 'Furthest outside'],
        parts.map((part) => {
          const comparison = compared(part);
          const [{ name, inside, width, widthInDecibels }] = comparison.range.entries;
          return [
            part.label,
            name,
            part.isSeen ? 'yes' : 'no',
            String(comparison.range.frequencies.length),
            `${Math.round(100 * inside)} %`,
            figure(part, part.row ? widthInDecibels : width),
            figure(part, largestMiss(part, comparison)),
          ];
        }),
      ),
      'missing-capacitance': markdownTable(
        ['Missing, in pF', ...Object.keys(CAUSES)],
        [...parts.filter(({ isSeen }) => isSeen), parts[4], ...openParts()].map((part) => [
          part.label,
          ...Object.values(CAUSES).map((cause) => missingCapacitance(part, cause).toFixed(1)),
        ]),
      ),
    },
    plots: {
      'range-ft140': rangePlot(parts[1], 'DG1JAN/UniBalun, CC BY-SA 4.0'),
      'range-toroid': rangePlot(parts[5], 'LieBtrau/zombocalypse-emcomms'),
    },
  };
}
