import { info } from '../../../analysis/checks/check.js';
import type {
  BandEdges,
  BundleInfo,
  CoreInfo,
  DesignInfo,
  LineInfo,
  WindingInfo,
} from '../../../analysis/checks/info.js';
import type { PrintedInfo } from '../../../analysis/checks/printed-lines.js';
import type { StraysInfo } from '../../../analysis/checks/strays-info.js';
import { describeBand, engineering, percent, significant } from '../../../base/diagnostics/engineering.js';
import { counted } from '../../../base/diagnostics/phrases.js';
import { groupsOf } from '../../../base/numeric/groups.js';
import { type Command, RESULT_OPTIONS } from '../command.js';
import { DESIGN_OPTIONS, loadDesign } from '../options/design.js';
import { indented, json } from '../text/format.js';

const hertz = (f: number): string => engineering(f, 'Hz');

const farads = (c: number): string => `${significant(c * 1e12, 3)} pF`;

const vector = (values: number[]): string => values.map((value) => String(Number(value.toFixed(3)))).join(', ');
const modeText = ({ z0, vf }: { z0: number; vf: number }): string => `${engineering(z0, 'ohm')}, VF ${significant(vf)}`;
const modeRows = (modes: BundleInfo['modes']): string[][] =>
  modes.map((mode, index) => [`mode ${index + 1}`, `${modeText(mode)}, currents ${vector(mode.currents)}`]);

function coupledRows({ even, odd, modes }: PrintedInfo): string[][] {
  if (!even || !odd) return modeRows(modes);
  const coupling = (even.z0 - odd.z0) / (even.z0 + odd.z0);
  return [
    ['Z0 even', modeText(even)],
    ['Z0 odd', modeText(odd)],
    [
      'coupling',
      coupling > 1e-9
        ? `${significant(-20 * Math.log10(coupling), 3)} dB at a quarter wave, between ports of ${engineering(Math.sqrt(even.z0 * odd.z0), 'ohm')}`
        : 'none',
    ],
  ];
}

function printedText({ kind, width, gap }: PrintedInfo): string {
  return [kind, width && `${engineering(width, 'm')} wide`, gap && `${engineering(gap, 'm')} apart`]
    .filter(Boolean)
    .join(', ');
}

function bundleRows({ neighbourZ0, modes, weights }: BundleInfo): string[][] {
  return [
    ['Z0', `${neighbourZ0.map((z0) => engineering(z0, 'ohm')).join(', ')} between neighbours`],
    ...modeRows(modes),
    ['common mode', `currents ${vector(weights)}`],
  ];
}

function woundRows({ cp, selfResonance, voltSeconds }: LineInfo | WindingInfo): string[][] {
  return [
    ...(cp ? [['cp', farads(cp) + (selfResonance ? `, self-resonant at ${hertz(selfResonance)}` : '')]] : []),
    ...(voltSeconds ? [['volt-seconds', `${significant(voltSeconds * 1e6, 3)} V*us to saturation, from rest`]] : []),
  ];
}

function windingText(winding: WindingInfo): string {
  const { name, turns, core, cores = [core], length, lac } = winding;
  const rows = [['Lac', engineering(lac, 'H')], ...woundRows(winding)];
  const wire = length ? `, ${engineering(length, 'm')} of wire` : '';
  return `Winding ${name}: ${counted(Math.abs(turns), 'turn')} on ${cores.join(' and ')}${wire}\n${indented(rows)}`;
}

function lineText(line: LineInfo, frequency: number): string {
  const optimum = line.optimumZ0 ? `, and the optimum is ${engineering(line.optimumZ0, 'ohm')}` : '';
  const constants = [
    engineering(line.r, 'ohm/m'),
    engineering(line.l, 'H/m'),
    engineering(line.g, 'S/m'),
    engineering(line.c, 'F/m'),
  ];
  const { bundle, printed, outer } = line;
  const several =
    bundle && bundle.count > 2 ? bundleRows(bundle) : printed && printed.modes.length > 1 && coupledRows(printed);
  const differential = several
    ? [...several, ['delay', `${engineering(line.delay, 's')} in the slowest mode`]]
    : [
        ['Z0', engineering(line.z0, 'ohm') + optimum],
        ['VF', significant(line.vf)],
        ['delay', engineering(line.delay, 's')],
        ['R, L, G, C', `${constants.join(', ')} at ${hertz(frequency)}`],
        ['matched loss', `${significant(line.matchedLoss, 3)} dB at ${hertz(frequency)}`],
      ];
  const magnetizing = `; ${engineering(line.magnetizingInductance, 'H')} magnetizing inductance in all`;
  const rows = [
    ...differential,
    ...(outer ? [['outer line', modeText(outer)]] : []),
    ['Lac', engineering(line.lac, 'H') + (line.magnetizingInductance === line.lac ? '' : magnetizing)],
    ['f_L', hertz(line.lowFrequencyLimit)],
    ['lambda/8 at', hertz(line.eighthWaveFrequency)],
    ['lambda/2 at', hertz(line.halfWaveFrequency)],
    ...woundRows(line),
  ];
  const wires = bundle && `${bundle.count} wires, ${bundle.lay}, ${engineering(bundle.spacing, 'm')} between centres`;
  const cable = [line.cable, wires, printed && printedText(printed)].filter(Boolean).join(', ');
  return `Line ${line.name}: ${engineering(line.length, 'm')}${cable && ` of ${cable}`}\n${indented(rows)}`;
}

function coreText({ name, shape, material, stack, al, fill, fit }: CoreInfo): string {
  const rows = [['AL', engineering(al, 'H')]];
  if (fill !== undefined) rows.push(['hole', `${percent(fill)} full`]);
  if (fit) {
    const errors = `${percent(fit.error)} of the data in complex permeability and ${percent(fit.lossError)} in loss`;
    rows.push(['fit', `within ${errors}, ${describeBand(fit.band)}`]);
  }
  const parts = [stack > 1 && `${stack} stacked`, shape, material].filter(Boolean);
  return `Core ${name}${parts.length ? `: ${parts.join(', ')}` : ''}\n${indented(rows)}`;
}

function parasiticsText({ core, paths, couplings }: StraysInfo, searched: DesignInfo['searched']): string {
  const henries = (l: number): string => engineering(l, 'H', 3);
  const rows = paths.map(({ name, leakage, across, toGround, selfResonance }) => [
    name,
    leakage === undefined ? 'given' : henries(leakage),
    across === undefined ? 'given' : farads(across),
    toGround?.map(farads).join(', ') ?? '',
    selfResonance ? engineering(selfResonance, 'Hz', 3) : `above ${hertz(searched.high)}`,
  ]);
  const pairs = couplings.map(({ names: [first, second], leakage, capacitance }) => {
    const between = capacitance === undefined ? '' : `, and ${farads(capacitance)} between them`;
    return `  ${first} with ${second} shorted: ${henries(leakage)} of leakage${between}\n`;
  });
  const headings = ['', 'leakage', 'across', 'each end to ground', 'self-resonance'];
  return `Parasitics on ${core}, as predicted\n${indented([headings, ...rows])}${pairs.join('')}`;
}

function edgesText({ bandEdges, searched, beyondData }: DesignInfo): string {
  const edge = (edges: BandEdges, side: 'low' | 'high'): string =>
    `${edges[side] ? '' : side === 'low' ? 'below ' : 'above '}${hertz(edges[side] ?? searched[side])}${edges.extrapolated.includes(side) ? '*' : ''}`;
  const span = (edges: BandEdges): string =>
    edges.met ? `${edge(edges, 'low')} to ${edge(edges, 'high')}` : 'nowhere in the band';
  const notes = beyondData.map(
    ({ material, data }) => `  * extrapolated: the data for ${material} runs from ${describeBand(data)}\n`,
  );
  return `Band edges, as solved\n${indented(bandEdges.map((edges) => [edges.criterion, span(edges)]))}${notes.join('')}`;
}

/** One section for all the parts whose figures are the same, under all their names. */
function onceIfAlike<Part extends { name: string }>(parts: Part[], text: (part: Part) => string): string[] {
  const alike = groupsOf(parts, (part) => text({ ...part, name: '' }));
  return alike.map(([, group]) => text({ ...group[0], name: group.map(({ name }) => name).join(', ') }));
}

export const infoCommand: Command = {
  name: 'info',
  operands: 'DESIGN',
  summary: "Show each line's figures, and the band edges as solved",
  options: { ...DESIGN_OPTIONS, ...RESULT_OPTIONS },
  examples: [['info balun.tlt', 'Z0, delay, Lac, f_L and the rest']],
  run(call) {
    const figures = info(loadDesign(call));
    if (call.has('json')) return { output: json(figures) };
    const sections = [
      `${figures.name}, ${describeBand(figures.band)}\n`,
      ...onceIfAlike(figures.lines, (line) => lineText(line, figures.frequency)),
      ...onceIfAlike(figures.windings, windingText),
      ...onceIfAlike(figures.cores, coreText),
      ...figures.strays.map((strays) => parasiticsText(strays, figures.searched)),
      edgesText(figures),
    ];
    return { output: sections.join('\n') };
  },
};
