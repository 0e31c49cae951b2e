// The comments above a written design: what it is, what it should do, and how to build it.

import { describeLimit, wattsAtMost } from '../../../analysis/power/wording.js';
import { describeWorstCase, worstCaseIn } from '../../../analysis/power/worst-case.js';
import { sweepMetrics } from '../../../analysis/solver/metrics.js';
import { Solver } from '../../../analysis/solver/solver.js';
import { describeBand, engineering, hertz, significant } from '../../../base/diagnostics/engineering.js';
import { listed } from '../../../base/diagnostics/phrases.js';
import { tableRow } from '../../../base/diagnostics/table.js';
import { DisjointSets } from '../../../base/numeric/disjoint-sets.js';
import { pathsOf } from '../../../model/circuit/design.js';
import { describeMetric, type Measure, unitOf } from '../../../model/circuit/requirement.js';
import { instructionsOf } from '../../assembly/instructions.js';
import { type Goal, PERMEABILITY_SPREAD } from '../goal/specification.js';
import { render } from '../render.js';
import { type Appraisal, heldWithLoad } from '../search/appraise.js';
import { cautionsFor, warningsFor } from './cautions.js';
import { briefFigures, conditionsOf, explanationOf, ohms, summaryOf, tradeOffOf } from './describe.js';
import { flagsFor } from './flags.js';
import { lineMakingSteps } from './line-making.js';
import { capacitorRatings, ratedSource } from './ratings.js';
import { likelyResults, trimmingAdvice } from './trimming.js';

const COLUMN_WIDTHS = [33, 11, 25, 14, 0];

function titleOf({ from, to, band, modes, power, choke, isolated }: Goal): string {
  const [input, output] = [from, to].map((z, port) => `${significant(z, 6)} ohm ${modes[port]}`);
  return [
    `${input} to ${output}`,
    isolated && 'isolated',
    describeBand(band),
    power && engineering(power, 'W'),
    choke && `choking of ${engineering(choke, 'ohm')}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function figureText(metric: Measure, value: number): string {
  const unit = unitOf(metric);
  if (unit === 'ohm') return ohms(value);
  if (unit === '%') return `${(100 * value).toFixed(1)} %`;
  return `${value.toFixed(metric.name === 'cmrr' ? 1 : 2)} ${unit}`.trim();
}

function figureRows(goal: Goal, found: Appraisal): string[] {
  const { design, nominal, spread } = found;
  const likely = likelyResults(found);
  const [results, extremes] = [nominal, spread].map(({ results, loaded = [] }) => [...results, ...loaded]);
  const held = [...nominal.results, ...heldWithLoad(goal, nominal)];
  const rows = [
    [
      '',
      'asked',
      'as designed',
      'likely range',
      `cores +-${100 * PERMEABILITY_SPREAD} %${goal.choke ? ', more cp' : ''}`,
    ],
    ...results.map((result, index) => {
      const { metric, limit } = result.requirement;
      const asked = /ohm|%/.test(unitOf(metric))
        ? figureText(metric, limit)
        : `${significant(limit)} ${unitOf(metric)}`;
      return [
        index < nominal.results.length ? describeMetric(metric) : `${metric.name} with the load`,
        held.includes(result) ? asked : '-',
        `${figureText(metric, result.worst)} at ${hertz(result.frequency)}`,
        index < likely.length ? figureText(metric, likely[index].worst) : '-',
        figureText(metric, extremes[index].worst),
      ];
    }),
    [
      `safe power, ${goal.load ? 'with the load' : 'matched'}`,
      '-',
      `${wattsAtMost(nominal.limit.power)} at ${hertz(nominal.limit.frequency)}`,
      '-',
      wattsAtMost(spread.limit.power),
    ],
    [
      'safe power, in the worst case',
      goal.power ? engineering(goal.power, 'W') : '-',
      wattsAtMost(nominal.hardest.limit.power),
      '-',
      wattsAtMost(spread.hardest.limit.power),
    ],
  ];
  return rows.map((row) => tableRow(design.cores.length ? row : row.slice(0, -1), COLUMN_WIDTHS, () => false, ' '));
}

/** The test on the bench, from the unbalanced side where there is one. */
function benchTest({ design, recipe }: Appraisal): object {
  const { band, ports } = design;
  const [driven, loaded] = ports[0].mode === 'balanced' && ports[1].mode !== 'balanced' ? ports.toReversed() : ports;
  const frequencies = [band.low, Number(Math.sqrt(band.low * band.high).toPrecision(3)), band.high];
  const [values] = sweepMetrics(new Solver(design), [{ name: 'vswr', subjects: [driven.name] }], frequencies);
  const joined = new DisjointSets<string>();
  for (const { nodes } of pathsOf(design))
    for (let wire = 0; wire < nodes.length / 2; wire++) joined.join([nodes[wire], nodes[wire + nodes.length / 2]]);
  return {
    driven: driven.name,
    loaded: loaded.name,
    source: significant(driven.z, 6),
    whole: significant(loaded.z, 6),
    half: loaded.mode === 'balanced' && significant(loaded.z / 2, 6),
    expected: listed(frequencies.map((f, point) => `${values[point].toFixed(2)} at ${engineering(f, 'Hz')}`)),
    shorted: !recipe.feed && joined.together(driven.plus, driven.minus),
  };
}

/** The whole file for one of the designs: the source that was solved, under comments that tell how to build it. */
export function fileFor(goal: Goal, all: Appraisal[], index: number): string {
  const chosen = all[index];
  const { recipe, nominal, design } = chosen;
  const { parts, steps } = instructionsOf(design);
  const capacitors = capacitorRatings(goal, chosen);
  const comments = render('comments', {
    summary: summaryOf(goal, recipe),
    brief: briefFigures(goal, chosen),
    title: titleOf(goal),
    command:
      flagsFor({ ...goal.asked, from: goal.from, to: goal.to, ratio: undefined }) +
      (index ? ` --pick ${index + 1}` : ''),
    explanation: explanationOf(goal, recipe).join(' '),
    figures: figureRows(goal, chosen),
    conditions: conditionsOf(goal, chosen),
    limit: nominal.hardest.use && describeLimit(nominal.limit),
    worstCase: describeWorstCase(worstCaseIn(nominal.hardest)),
    making: lineMakingSteps(recipe),
    parts,
    steps: steps.map((step, at) => ({ ...step, number: at + 1 })),
    test: { ...benchTest(chosen), number: steps.length + 1 },
    trimming: trimmingAdvice(chosen),
    isLaid: design.strays.length > 0,
    isEstimated: design.lines.some(({ core, laid }) => core && !laid),
    hasCore: design.cores.length > 0,
    runnersUp: [...all.entries()].toSpliced(index, 1).map(([at, other]) => ({
      number: at + 1,
      summary: summaryOf(goal, other.recipe),
      figures: briefFigures(goal, other),
      tradeOff: tradeOffOf(goal, other, chosen),
    })),
  });
  // The sheet opens with the comment that stands right above the transformer.
  const description = render('description', {
    title: titleOf(goal),
    cautions: [
      ...warningsFor(goal, chosen).map(({ message }) => message),
      ...cautionsFor(goal, chosen),
      ...capacitors.map(({ caution }) => caution),
    ],
  });
  return `${comments}\n${ratedSource(goal, chosen, capacitors).replace(/^(?=transformer )/m, () => description)}`;
}
