import { centreFrequency } from '../../analysis/solver/ideal.js';
import { chokingOf, commonModeImpedance } from '../../analysis/solver/metrics.js';
import { groupsOf } from '../../base/numeric/groups.js';
import { type Design, isLine, isWound, type Path, pathsOf } from '../../model/circuit/design.js';
import { type Metric, metricsIn } from '../../model/circuit/requirement.js';
import { extentOf } from './axes.js';
import { lineChart, type Series } from './chart.js';
import { limitsOn } from './metric-chart.js';
import type { Plot } from './plot.js';

const MOST_PLOTS = 4;
/** The axis reaches this far below the least |Z|: further down, R or X no longer matters. */
const DEPTH = 10;

/** The subjects of each `zcm` and `rcm` that is required: a line or winding, or two ports. */
const requiredChokes = ({ requirements }: Design): string[][] =>
  requirements
    .flatMap(({ metric }) => metricsIn(metric))
    .flatMap(({ name, subjects }) => (name === 'zcm' || name === 'rcm' ? [subjects] : []));

/** Lines and windings whose common-mode impedance is the same, with those that a `require` names first. */
function alikePaths(design: Design): Path[][] {
  const required = new Set(requiredChokes(design).flatMap((subjects) => (subjects.length === 1 ? subjects : [])));
  // The chokes are what matters: a bare delay line or a third winding is shown only for want of any.
  const chokes = design.lines.filter((line) => isWound(line) || line.outer);
  const usual = new Set<Path>([chokes, design.windings, design.lines].find((paths) => paths.length));
  const all = pathsOf(design);
  const paths = [
    ...all.filter(({ name }) => required.has(name)),
    ...all.filter((path) => usual.has(path) && !required.has(path.name)),
  ];
  const impedances = (path: Path): string =>
    [design.band.low, centreFrequency(design), design.band.high]
      .flatMap((f) => commonModeImpedance(design, path, f).toVector())
      .map((part) => part.toPrecision(5))
      .join();
  return groupsOf(paths, impedances).map(([, group]) => group);
}

/** Each different choke, with the subjects of all that are alike. The whole part comes first, where it is required. */
export function chokesOf(design: Design): { title: string; alike: string[][] }[] {
  const wholes = new Map(
    requiredChokes(design).flatMap((ends) => (ends.length === 2 ? [[ends.join(' to '), ends]] : [])),
  );
  return [
    ...[...wholes].map(([between, ends]) => ({ title: `Common mode from ${between}`, alike: [ends] })),
    ...alikePaths(design).map((paths) => {
      const names = paths.map(({ name }) => name);
      const title = `${isLine(paths[0]) ? 'Common mode' : 'Impedance'} of ${names.length > 3 ? `${names[0]} and ${names.length - 1} alike` : names.join(', ')}`;
      return { title, alike: names.map((name) => [name]) };
    }),
  ];
}

/** Common-mode R, X and |Z|: one plot for each different choke, up to four. */
export function chokePlots(design: Design, frequencies: number[]): Plot[] {
  return chokesOf(design)
    .slice(0, MOST_PLOTS)
    .map(({ title, alike }, index) => {
      const impedances = frequencies.map(chokingOf(design, alike[0]));
      const curve = (label: string, values: number[], style: number): Series => ({ label, frequencies, values, style });
      const series = [
        curve(
          '|Z|',
          impedances.map((z) => z.abs()),
          0,
        ),
        curve(
          'R',
          impedances.map((z) => z.re),
          1,
        ),
        curve(
          'X, inductive',
          impedances.map((z) => z.im),
          2,
        ),
        curve(
          '−X, capacitive',
          impedances.map((z) => -z.im),
          3,
        ),
      ];
      const metrics = alike.flatMap((subjects): Metric[] => [
        { name: 'zcm', subjects },
        { name: 'rcm', subjects },
      ]);
      const limits = limitsOn(design, metrics, true);
      const sizes = [...series[0].values, ...limits.map(({ value }) => value)].filter((size) => size > 0);
      const [least, most] = extentOf(sizes) ?? [1, 1];
      const svg = lineChart({
        title,
        unit: 'Ω',
        logY: true,
        band: design.band,
        limits,
        yRange: [least / DEPTH ** 0.5, 1.1 * Math.min(most, least * 1e6)],
        series: series
          .map((one) => ({
            ...one,
            label: one.label === 'R' && one.values.every((r) => r < least / DEPTH) ? 'R: below the scale' : one.label,
          }))
          .filter((one) => one.style !== 3 || one.values.some((x) => x > 0)),
      });
      return { id: index ? `common-mode-${index + 1}` : 'common-mode', title, svg };
    });
}
