// Why nothing meets a specification.

import type { RequirementResult } from '../../../analysis/checks/requirements.js';
import { wattsAtMost } from '../../../analysis/power/wording.js';
import { describeCause } from '../../../analysis/power/worst-case.js';
import { longestDelay } from '../../../analysis/solver/band-grid.js';
import { chokingOf } from '../../../analysis/solver/metrics.js';
import type { Obstacle } from '../../../base/diagnostics/catalogue/synthesis.js';
import { type Diagnostic, diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { engineering } from '../../../base/diagnostics/engineering.js';
import { listed } from '../../../base/diagnostics/phrases.js';
import { quadraticForm } from '../../../base/numeric/symmetric.js';
import type { Design } from '../../../model/circuit/design.js';
import { describeMetricValue, describeRequirement } from '../../../model/circuit/requirement.js';
import { TWO_PI } from '../../../model/physics/constants.js';
import { turnImpedance } from '../../../model/physics/core.js';
import { currentsOf } from '../estimates/winding-strays.js';
import { PART_KINDS } from '../goal/kinds.js';
import { type Goal, optimumImpedance, reflectionOf } from '../goal/specification.js';
import { type WindingLine, wiresFor } from '../parts/conductors.js';
import { coresFor, MNZN } from '../parts/cores.js';
import { type Appraisal, heldWithLoad, utilisedBy } from '../search/appraise.js';
import type { Outcome } from '../search/synthesise.js';
import { isFluxCoupled, isNearEnough, ratioVswr } from '../topology/networks.js';
import { mainStage, portTurns, type Stage, stacksOf } from '../topology/recipe.js';
import { ADVICE_CODES, type Advice } from './advice.js';
import { briefFigures, conditionsOf, ratioOf, summaryOf } from './describe.js';
import { flagsFor } from './flags.js';

/** The nearest ratio is to blame where it alone takes this share of the worst reflection. */
const RATIO_SHARE = 0.7;

/** As the port of lower impedance sees it. */
function fluxObstacle({ from, to }: Goal, design: Design, stage: Stage, f: number, isLow: boolean): Obstacle {
  const [both, port] = [portTurns(stage), Math.min(from, to)];
  const turns = Math.min(...both);
  if (isLow)
    return { kind: 'magnetizing', turns, port, impedance: turns ** 2 * turnImpedance(design.cores[0], f).abs() };
  const [{ paths, leakage }] = design.strays;
  const currents = paths.map((name) => currentsOf(stage.network)[Number(name.slice(1)) - 1]);
  return { kind: 'leakage', port, reactance: TWO_PI * f * quadraticForm(leakage, currents) * (turns / both[0]) ** 2 };
}

function obstacleTo(goal: Goal, { recipe, design, nominal }: Appraisal, result: RequirementResult): Obstacle {
  const { requirement, worst, frequency } = result;
  const { name } = requirement.metric;
  const [main, ratio] = [mainStage(recipe), ratioOf(recipe)];
  const vswr = ratioVswr(goal, ratio);
  const isLow = frequency ** 2 < goal.band.low * goal.band.high;
  if (!nominal.results.includes(result)) return { kind: 'load' };
  if (name === 'rcm' || name === 'formula') {
    const { re, im } = chokingOf(design, ['input', 'output'])(frequency);
    return { kind: 'resistance', isLow: im > 0, resistance: Math.max(0, re), reactance: Math.abs(im) };
  }
  if (
    name === 'vswr' &&
    !main.quarterWave &&
    !isNearEnough(goal, ratio) &&
    reflectionOf(vswr) > RATIO_SHARE * reflectionOf(worst)
  )
    return { kind: 'ratio', ratio: ratio.join(':'), vswr };
  const degrees = 360 * frequency * longestDelay(design);
  if (isFluxCoupled(main.network))
    return name === 'cmrr' ? { kind: 'strays' } : fluxObstacle(goal, design, main, frequency, isLow);
  if (main.core && isLow && degrees < 20) return { kind: 'choking' };
  if (name === 'cmrr') return { kind: 'balance', degrees };
  if (name === 'loss') return { kind: 'dissipation' };
  return { kind: 'length', degrees, z0: (main.conductor as WindingLine).z0, optimum: optimumImpedance(goal) };
}

/** What keeps the nearest design from the specification. */
export function shortfallsOf(goal: Goal, nearest: Appraisal, lighterUse?: string): Diagnostic[] {
  const { nominal } = nearest;
  const results = [...nominal.results, ...heldWithLoad(goal, nominal)];
  // The rejection stands for the two imbalances, and the worse port for both.
  const missed = [['vswr'], ['loss', 'efficiency'], ['cmrr'], ['rcm', 'formula']].flatMap((names) =>
    results
      .filter(({ pass, requirement }) => !pass && names.includes(requirement.metric.name))
      .sort((a, b) => utilisedBy(b) - utilisedBy(a))
      .slice(0, 1),
  );
  const found = missed.map((result) =>
    diagnostic('specification-missed', {
      requirement: describeRequirement(result.requirement),
      worst: describeMetricValue(result.requirement.metric, result.worst),
      frequency: result.frequency,
      obstacle: obstacleTo(goal, nearest, result),
    }),
  );
  const { use, limit } = nominal.hardest;
  if (goal.power && goal.power > limit.power)
    found.push(
      diagnostic('power-missed', {
        asked: engineering(goal.power, 'W'),
        most: wattsAtMost(limit.power),
        use: [use, describeCause(limit)].filter(Boolean).join(', '),
        conditions: conditionsOf(goal, nearest),
        options: lighterUse,
      }),
    );
  return found;
}

function whyNothingFits(goal: Goal): string {
  const cores = coresFor(goal);
  if (!cores.length && goal.supply)
    return 'a supply needs ferrite, whose saturation is known, of a size that suits the band';
  if (!cores.length)
    return `a thick core of that manganese-zinc mix resonates, so it is not used above ${engineering(MNZN.frequency, 'Hz')}`;
  if (cores.every((core) => !stacksOf(goal, core).length))
    return `every core is larger than ${engineering(goal.maxSize ?? 0, 'm')}`;
  if (goal.isolated && !wiresFor(goal).length)
    return 'an isolated transformer is wound of wire, and you have named only cable';
  if (goal.supply && cores.reduce((sum, { most }) => sum + most, 0) < 2)
    return 'a supply takes a core of its own, beside the transformer';
  return 'no cable or wire that may be used fits the cores, or is long enough, with a line that is short enough for the band';
}

/** Each piece of advice is worded as flags, in the `fix` of the diagnostic that has its code. */
export function obstaclesTo({ goal, designs: [nearest] }: Outcome, advice: Advice[]): Diagnostic[] {
  const flagsOf = ({ changes }: Advice): string =>
    flagsFor({ ...changes, have: changes.have?.slice(goal.asked.have?.length) });
  const [easier, mode, bought] = ADVICE_CODES.map((code) => advice.find((piece) => piece.code === code));
  const found = nearest
    ? [
        diagnostic('no-design', {
          nearest: summaryOf(goal, nearest.recipe),
          figures: briefFigures(goal, nearest),
          options: easier && flagsOf(easier),
        }),
        ...shortfallsOf(goal, nearest, mode && flagsOf(mode)),
      ]
    : [diagnostic('nothing-fits', { why: whyNothingFits(goal) })];
  const { limits } = PART_KINDS['end-fed'];
  const isStrict = goal.kind === 'end-fed' && (goal.vswr < limits.vswr || goal.loss < limits.loss);
  if (isStrict && nearest?.nominal.results.some(({ pass }) => !pass)) found.push(diagnostic('steep-ratio', limits));
  if (!goal.asked.have?.length) return found;
  if (!bought) return [...found, diagnostic('nothing-to-buy', {})];
  const parts = listed(bought.changes.have?.slice(goal.asked.have.length) ?? []);
  const details = { parts, design: bought.description, figures: bought.performance, options: flagsOf(bought) };
  return [...found, diagnostic('parts-to-buy', details)];
}
