// What a real build is likely to show, and which part to trim on the bench.
import { acrossRange } from '../../../analysis/checks/likely.js';
import { checkRequirements, type RequirementResult } from '../../../analysis/checks/requirements.js';
import { LoadedSolver } from '../../../analysis/solver/loads.js';
import { Solver } from '../../../analysis/solver/solver.js';
import { engineering, hertz } from '../../../base/diagnostics/engineering.js';
import { listed } from '../../../base/diagnostics/phrases.js';
import { memoize } from '../../../base/numeric/memoize.js';
import type { Design, Lumped } from '../../../model/circuit/design.js';
import { mounted } from '../../../model/circuit/mounting.js';
import { describeMetric } from '../../../model/circuit/requirement.js';
import { type Appraisal, QUICK, utilisedBy } from '../search/appraise.js';

/** Each of the design's own requirements across the likely range, as `check --range` finds it. */
export const likelyResults = memoize(
  ({ design, nominal }: Appraisal): RequirementResult[] => acrossRange(new LoadedSolver(design), nominal.results),
  { key: (found) => found },
);

/** The values that a capacitor is tried at, as multiples of its own. */
const MULTIPLES = [0.25, 0.5, 0.7, 0.85, 1, 1.2, 1.5, 2, 3];
/** Shares of the largest strays, in the builds that it is tried on. */
const BUILDS = [
  { leads: 0.2, ground: 0.9, across: 0.9 },
  { leads: 0.9, ground: 0.2, across: 0.2 },
];

/** In F, the least and the most that suit a build's match best; and whether they bring every build within its limits. */
function trimmed(design: Design, capacitor: Lumped): { span: number[]; isEnough: boolean } {
  const requirements = design.requirements.filter(({ metric }) => metric.name === 'vswr');
  const best = BUILDS.map((shares) =>
    MULTIPLES.map((multiple) => {
      const value = multiple * capacitor.value;
      const lumped = design.lumped.map((part) => (part === capacitor ? { ...part, value } : part));
      const solver = new Solver(mounted({ ...design, lumped, requirements }, (kind) => shares[kind]));
      return { value, utilisation: Math.max(...checkRequirements(solver, QUICK).map(utilisedBy)) };
    }).reduce((a, b) => (b.utilisation < a.utilisation ? b : a)),
  );
  const values = [0.7 * capacitor.value, 1.2 * capacitor.value, ...best.map(({ value }) => value)];
  return {
    span: [Math.min(...values), Math.max(...values)],
    isEnough: best.every(({ utilisation }) => utilisation <= 1),
  };
}

function remedyFor(design: Design, { requirement: { metric }, frequency }: RequirementResult): string {
  const { band, cores, lumped } = design;
  const there = hertz(frequency);
  const isMatch = metric.name === 'vswr' || metric.name === 'loss';
  const isChoking = metric.name === 'rcm' || metric.name === 'formula';
  if (cores.length && frequency < Math.sqrt(band.low * band.high) && band.high > 2 * band.low)
    return `trim the turns: if the part falls short at ${there}, the core is weak, so add a turn or try another core`;
  if (isChoking)
    return `trim the spacing of the turns: spread them for the most resistance at ${there}, and keep the two ends apart and away from metal`;
  if (!isMatch)
    return `trim the leads of the balanced side: make the two alike in length and in distance from the box, for the best balance at ${there}`;
  const [capacitor] = lumped.filter(({ name }) => name.startsWith('shunt')).sort((a, b) => b.value - a.value);
  if (capacitor) {
    const { span, isEnough } = trimmed(design, capacitor);
    const [least, most] = span.map((farads) => engineering(farads, 'F', 2));
    const [{ name }] = design.ports.toSorted((a, b) => b.z - a.z);
    const more = `. That can't make up for much stray capacitance, so keep the ${name}'s lead short, and away from metal and from the other port`;
    return `trim the capacitor ${capacitor.name}: try values from ${least} to ${most}, for the least VSWR at ${there}${isEnough ? '' : more}`;
  }
  if (!cores.length) return `trim the line: cut it a little long, and shorten it for the least VSWR at ${there}`;
  return `trim the leads: cut them short, keep each pair close together and the winding away from metal, for the least VSWR at ${there}`;
}

/** Whether the design holds across the likely range, and the remedy for the requirement that is most at risk. */
export function trimmingAdvice(found: Appraisal): string {
  const results = likelyResults(found);
  const missed = results.filter(({ pass }) => !pass).map(({ requirement }) => describeMetric(requirement.metric));
  const tightest = results.reduce((a, b) => (utilisedBy(b) > utilisedBy(a) ? b : a));
  const remedy = remedyFor(found.design, tightest);
  return missed.length
    ? `In the likely range a build may miss ${listed(missed)}, so measure it in its box, and ${remedy}.`
    : `It meets the specification across the likely range. To do better on the bench, ${remedy}.`;
}
