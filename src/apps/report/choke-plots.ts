import { centreFrequency } from '../../analysis/solver/ideal.js';
import { chokingOf, commonModeImpedance } from '../../analysis/solver/metrics.js';
import { curveBounds } from '../../analysis/solver/range.js';
import { groupsOf } from '../../base/numeric/groups.js';
import { type Design, isLine, isWound, type Path, pathsOf } from '../../model/circuit/design.js';
import type { Metric } from '../../model/circuit/requirement.js';
import { extentOf } from './axes.js';
import { chartPlot, type Shade } from './chart.js';
import { limitsOn, requiredMetrics } from './metric-chart.js';
import { numbered, type Plot } from './plot.js';

const MOST_PLOTS = 4;
/** The axis reaches this far below the least |Z|: further down, R or X no longer matters. */
const DEPTH = 10;

/** Each `zcm` and `rcm` that is required. Its subjects are a line or winding, or two ports. */
export const requiredChokes = (design: Design): Metric[] =>
  requiredMetrics(design).filter(({ name }) => name === 'zcm' || name === 'rcm');

/** Lines and windings whose common-mode impedance is the same, with those that a `require` names first. */
function alikePaths(design: Design): Path[][] {
  const required = new Set(requiredChokes(design).flatMap(({ subjects }) => (subjects.length === 1 ? subjects : [])));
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
    requiredChokes(design).flatMap(({ subjects: ends }) => (ends.length === 2 ? [[ends.join(' to '), ends]] : [])),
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

/** The likely range of |Z| and of R. That of X, which changes sign, would hide them both. */
function chokeRanges(design: Design, subjects: string[], frequencies: number[]): Shade[] {
  const read = (build: Design): number[][] => {
    const all = frequencies.map(chokingOf(build, subjects));
    return [all.map((z) => z.abs()), all.map(({ re }) => re)];
  };
  return curveBounds(design, frequencies.length, read).map((bounds) => ({ ...bounds, frequencies }));
}

/** Common-mode R, X and |Z|: one plot for each different choke, up to four. The likely range is drawn at `shaded`. */
export function chokePlots(design: Design, frequencies: number[], shaded?: number[]): Plot[] {
  return chokesOf(design)
    .slice(0, MOST_PLOTS)
    .map(({ title, alike }, index) => {
      const impedances = frequencies.map(chokingOf(design, alike[0]));
      const [magnitude, r, x] = [
        impedances.map((z) => z.abs()),
        impedances.map(({ re }) => re),
        impedances.map(({ im }) => im),
      ];
      const metrics = alike.flatMap((subjects): Metric[] => [
        { name: 'zcm', subjects },
        { name: 'rcm', subjects },
      ]);
      const limits = limitsOn(design, metrics);
      const ranges = shaded ? chokeRanges(design, alike[0], shaded) : [];
      const sizes = [
        ...magnitude,
        ...(ranges[0]?.low ?? []),
        ...(ranges[0]?.high ?? []),
        ...limits.map(({ value }) => value),
      ].filter((size) => size > 0);
      const [least, most] = extentOf(sizes) ?? [1, 1];
      return chartPlot(numbered('common-mode', index), {
        title,
        unit: 'Ω',
        logY: true,
        band: design.band,
        limits,
        yRange: [least / DEPTH ** 0.5, 1.1 * Math.min(most, least * 1e6)],
        series: [
          { label: '|Z|', frequencies, values: magnitude },
          { label: r.every((ohms) => ohms < least / DEPTH) ? 'R: below the scale' : 'R', frequencies, values: r },
          { label: 'X, inductive', frequencies, values: x },
          ...(x.some((ohms) => ohms < 0)
            ? [{ label: '−X, capacitive', frequencies, values: x.map((ohms) => -ohms) }]
            : []),
        ].map((series, at) => ({ ...series, range: ranges.at(at) })),
      });
    });
}
