// Why nothing meets a specification, and what would.

import type { RequirementResult } from '../../../analysis/checks/requirements.js';
import { dutyOf } from '../../../analysis/power/drive.js';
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
import { areAskable, type Goal, optimumImpedance, reflectionOf } from '../goal/specification.js';
import { type WindingLine, wiresFor } from '../parts/conductors.js';
import { coresFor, MNZN } from '../parts/cores.js';
import { type Appraisal, heldWithLoad, utilisedBy } from '../search/appraise.js';
import type { Outcome } from '../search/shortlist.js';
import { isFluxCoupled, isNearEnough, ratioVswr } from '../topology/networks.js';
import { mainStage, portTurns, type Stage, shortagesOf, stacksOf } from '../topology/recipe.js';
import { briefFigures, conditionsOf, ohms, ratioOf, summaryOf, worstOf } from './describe.js';

/** The nearest ratio is to blame where it alone takes this share of the worst reflection. */
const RATIO_SHARE = 0.7;
const STEEP = { ratio: 20, loss: 1 };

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

/** The options that the nearest design would meet, unless it is too poor to be asked for. */
function relaxed(goal: Goal, { nominal }: Appraisal): string | undefined {
  const loaded = (name: string): number[] =>
    heldWithLoad(goal, nominal).flatMap(({ requirement, worst }) => (requirement.metric.name === name ? [worst] : []));
  const vswr = Math.max(goal.vswr, worstOf(nominal, 'vswr'), ...loaded('vswr'));
  const unloaded = Math.max(goal.loss, worstOf(nominal, 'loss'));
  // Once it is asked for, the loss holds with the load too.
  const loss = unloaded > goal.loss || loaded('efficiency').length ? Math.max(unloaded, nominal.dissipation) : unloaded;
  const cmrr = Math.min(goal.cmrr, worstOf(nominal, 'cmrr'));
  const choke = Math.min(goal.choke ?? 100, worstOf(nominal, 'rcm'));
  if (!areAskable({ vswr, loss, cmrr, choke })) return undefined;
  const up = (value: number): number => Math.ceil(100 * value) / 100;
  const safePower = nominal.hardest.limit.power;
  return [
    vswr > goal.vswr && `--vswr ${up(vswr)}`,
    loss > goal.loss && `--loss ${up(loss)}dB`,
    cmrr < goal.cmrr && `--cmrr ${Math.floor(cmrr)}dB`,
    choke < (goal.choke ?? 0) && `--choke ${ohms(choke).replace(' ', '')}`,
    (goal.power ?? 0) > safePower && `--power ${wattsAtMost(safePower).replace(' ', '')}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** What keeps the nearest design from the specification, and how near it came. */
function shortfallsOf(goal: Goal, nearest: Appraisal): Diagnostic[] {
  const { nominal, recipe } = nearest;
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
        heat: dutyOf(goal.conditions) === 1 && !goal.conditions.mode && limit.kind.endsWith('heating'),
      }),
    );
  if (missed.length && Math.max(goal.to / goal.from, goal.from / goal.to) > STEEP.ratio && goal.loss < STEEP.loss)
    found.push(diagnostic('steep-ratio', {}));
  const details = {
    nearest: summaryOf(goal, recipe),
    figures: briefFigures(goal, nearest),
    options: relaxed(goal, nearest),
  };
  return [diagnostic('no-design', details), ...found];
}

function whyNothingFits(goal: Goal): string {
  const cores = coresFor(goal);
  if (!cores.length)
    return `a thick core of that manganese-zinc mix resonates, so it is not used above ${engineering(MNZN.frequency, 'Hz')}`;
  if (cores.every((core) => !stacksOf(goal, core).length))
    return `every core is larger than ${engineering(goal.maxSize ?? 0, 'm')}`;
  if (goal.isolated && !wiresFor(goal).length)
    return 'an isolated transformer is wound of wire, and you have named only cable';
  return 'no cable or wire that may be used fits the cores, or is long enough, with a line that is short enough for the band';
}

function shoppingFor(goal: Goal, bought: Appraisal): Diagnostic {
  const { cores, conductors } = shortagesOf(goal, bought.recipe.stages);
  const parts = [
    ...[...cores].map(([name, count]) => `${count} x ${name}`),
    ...[...conductors].map(([name, length]) => `${Math.ceil(2 * length) / 2} m of ${name}`),
  ];
  return diagnostic('parts-to-buy', {
    parts: listed(parts),
    design: summaryOf(goal, bought.recipe),
    figures: briefFigures(goal, bought),
    options: parts.map((part) => `--have "${part}"`).join(' '),
  });
}

export function obstaclesTo({ goal, designs: [nearest], bought }: Outcome): Diagnostic[] {
  const found = nearest ? shortfallsOf(goal, nearest) : [diagnostic('nothing-fits', { why: whyNothingFits(goal) })];
  if (!goal.asked.have?.length) return found;
  return [...found, bought ? shoppingFor(goal, bought) : diagnostic('nothing-to-buy', {})];
}
