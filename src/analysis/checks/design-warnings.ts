import { type Diagnostic, diagnostic, placeOf } from '../../base/diagnostics/diagnostic.js';
import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { logSpaced } from '../../base/numeric/grid.js';
import { groupsOf } from '../../base/numeric/groups.js';
import {
  coreOf,
  type Design,
  endsOf,
  GROUND,
  type Line,
  ofEveryKind,
  windingsByCore,
} from '../../model/circuit/design.js';
import { lineDelay, lowFrequencyLimit } from '../../model/circuit/line-figures.js';
import { nominalImpedance } from '../../model/physics/cable.js';
import { withLosslessLines } from '../solver/ideal.js';
import { Solver } from '../solver/solver.js';
import { coreWarnings } from './core-warnings.js';
import { fightingWindings } from './fighting-windings.js';
import { impedanceAcross, lineFigures } from './ideal-figures.js';
import { printedWarnings } from './printed-lines.js';
import { reactiveChoke } from './reactive-choke.js';
import { shortedLines, transferWarnings } from './transfer-warnings.js';

/** Z0 is far from its optimum beyond this ratio, either way. */
export const FAR_IMPEDANCE_RATIO = 1.25;
/** A line with less common-mode voltage than this share of a port's needs no choking. */
const NEGLIGIBLE_COMMON_MODE = 0.05;
/** A length or a leakage matters where it changes the magnitude of an S-parameter by this much. */
export const LENGTH_EFFECT = 0.05;
/** Delays are unequal where they differ by this phase at the top of the band. */
const UNEQUAL_DEGREES = 3;

const eighthWaveFrequency = (line: Line): number => 1 / (8 * lineDelay(line));

const isCoupled = ({ cable }: Line): boolean => cable.constants !== undefined && cable.modes !== undefined;

function magnitudesDiffer(designs: Design[], frequencies: number[]): boolean {
  const [one, other] = designs.map((design) => new Solver(design).sweep(frequencies).s);
  for (let k = 0; k < one.length; k += 2) {
    if (Math.abs(Math.hypot(one[k], one[k + 1]) - Math.hypot(other[k], other[k + 1])) > LENGTH_EFFECT) return true;
  }
  return false;
}

/** Whether the lines' delay does more than delay the signal, as it does in a Ruthroff or with the wrong Z0. */
function lengthMatters(design: Design, from: number): boolean {
  const frequencies = logSpaced(Math.max(from, design.band.low), design.band.high, 9);
  return magnitudesDiffer(
    [1, 1e-6].map((stretch) => withLosslessLines(design, stretch)),
    frequencies,
  );
}

function longLines(design: Design): Diagnostic[] {
  // Coupled lines work by their length.
  const long = design.lines.filter((line) => !isCoupled(line) && eighthWaveFrequency(line) < design.band.high);
  if (!long.length || !lengthMatters(design, Math.min(...long.map(eighthWaveFrequency)))) return [];
  return long.map((line) =>
    diagnostic('long-line', { name: line.name, frequency: eighthWaveFrequency(line) }, line.at),
  );
}

function misplacedLines(design: Design): Diagnostic[] {
  const wound = windingsByCore(design);
  return lineFigures(design).flatMap((figures, index) => {
    const { optimumImpedance: optimum, commonModeShare } = figures;
    const line = design.lines[index];
    const { name, at } = line;
    // Beside a winding of more turns, as in a current transformer, a line has only its turns' share of the voltage.
    const isPrimary = wound.get(line.core ?? '')?.some(({ turns }) => Math.abs(turns) >= 2 * Math.abs(line.turns));
    const ofCircuit = lowFrequencyLimit(line, coreOf(design, line), impedanceAcross(design, figures));
    const frequency = isPrimary ? Math.min(ofCircuit, figures.lowFrequencyLimit) : figures.lowFrequencyLimit;
    const z0 = nominalImpedance(line.cable);
    const found: Diagnostic[] = [];
    if (commonModeShare > NEGLIGIBLE_COMMON_MODE && frequency > design.band.low)
      found.push(diagnostic('low-frequency-limit', { name, frequency }, at));
    if (optimum && Math.max(z0 / optimum, optimum / z0) > FAR_IMPEDANCE_RATIO * (1 + 1e-3))
      found.push(diagnostic('line-impedance', { name, z0, optimum }, at));
    return found;
  });
}

/** Lines work side by side where live nodes join them at their near ends, and at their far ends too. */
function unequalDelays(design: Design): Diagnostic[] {
  const grounds = new Set([GROUND, ...design.grounded]);
  const ends = [0, 1].map((end) => {
    const joined = new DisjointSets<string>();
    for (const line of design.lines)
      joined.join([`line ${line.name}`, ...endsOf(line)[end].filter((node) => !grounds.has(node))]);
    return joined;
  });
  const groups = groupsOf(design.lines, ({ name }) => ends.map((joined) => joined.find(`line ${name}`)).join());
  return groups.flatMap(([, lines]) => {
    const shortest = lines.reduce((best, line) => (lineDelay(line) < lineDelay(best) ? line : best));
    const longest = lines.reduce((best, line) => (lineDelay(line) > lineDelay(best) ? line : best));
    const degrees = 360 * design.band.high * (lineDelay(longest) - lineDelay(shortest));
    return degrees > UNEQUAL_DEGREES
      ? [diagnostic('unequal-delays', { names: [shortest.name, longest.name], degrees }, longest.at)]
      : [];
  });
}

/** Equal windings on one core are usually wound as one bundle, whose leakage is far less than that of lone wires. */
function loneWires(design: Design): Diagnostic[] {
  // A layout, or a leakage that was given, is the designer's own account of how the wires lie.
  const lone = design.windings.filter(({ wire, stated, laid }) => wire && !stated.lac && !laid);
  const groups = groupsOf(lone, ({ core, turns }) => `${core} ${Math.abs(turns)}`).flatMap(([, group]) =>
    group.length > 1 ? [group] : [],
  );
  const bundled = new Set(groups.flat());
  const windings = design.windings.map((winding) => (bundled.has(winding) ? { ...winding, lac: 0 } : winding));
  if (
    !groups.length ||
    !magnitudesDiffer([design, { ...design, windings }], logSpaced(design.band.low, design.band.high, 9))
  )
    return [];
  return groups.map((group) =>
    diagnostic('windings-side-by-side', { names: group.map(({ name }) => name) }, group[0].at),
  );
}

/** Ways in which a design that is well formed may still not work. A statement in a loop is warned of once. */
export function designWarnings(design: Design): Diagnostic[] {
  // A filter is meant to stop some of the band, and a measurement is no fault of the design's.
  const transfer = design.blocks.length ? [] : transferWarnings(new Solver(design));
  const isBlocked = transfer.some(({ code }) => code === 'little-passes');
  const shorts = [...fightingWindings(design), ...shortedLines(design, isBlocked)];
  // A shorted transformer has no optimum Z0 or common-mode voltage to speak of.
  const causes = ofEveryKind({
    cores: shorts,
    strays: [],
    lines: [...(shorts.length ? [] : misplacedLines(design)), ...longLines(design), ...unequalDelays(design)],
    windings: loneWires(design),
    lumped: [],
    blocks: [],
  });
  // A symptom is left out where its cause is named, unless it is far worse than that cause suggests.
  const isExplained = shorts.some(({ code }) => code === 'fighting-windings') || (causes.length > 0 && !isBlocked);
  const found = [
    ...(isExplained ? [] : transfer),
    ...causes,
    ...coreWarnings(design),
    ...printedWarnings(design),
    ...(shorts.length || isBlocked ? [] : reactiveChoke(design)),
  ];
  const seen = new Set<string>();
  return found.filter((warning) => {
    const key = `${warning.code} ${placeOf(warning) || warning.message}`;
    return !design.allowed.includes(warning.code) && !seen.has(key) && seen.add(key);
  });
}
