// A design in a builder's words.

import { describeConditions } from '../../../analysis/power/conditions.js';
import { roundedDown, wattsAtMost } from '../../../analysis/power/wording.js';
import { engineering, percent, significant } from '../../../base/diagnostics/engineering.js';
import { counted, listed } from '../../../base/diagnostics/phrases.js';
import type { MetricName } from '../../../model/circuit/requirement.js';
import { utilisationOf } from '../estimates/utilisation.js';
import type { Goal } from '../goal/specification.js';
import { UNEQUAL_HALVES } from '../goal/supply.js';
import type { WindingLine } from '../parts/conductors.js';
import type { Appraisal, Figures } from '../search/appraise.js';
import { millimetres } from '../search/source.js';
import { isFluxCoupled, isOfLines, type Ratio, ratioVswr } from '../topology/networks.js';
import {
  coreCount,
  ferriteVolume,
  isChoke,
  isThreaded,
  mainStage,
  portTurns,
  type Recipe,
  type Stage,
} from '../topology/recipe.js';

/** The worst value of a metric, over the band and over the ports that it is required at. */
export function worstOf({ results }: Figures, name: MetricName): number {
  // The only formula is the sum of the chokes' own resistances.
  const names = name === 'rcm' ? [name, 'formula'] : [name];
  const values = results.filter(({ requirement }) => names.includes(requirement.metric.name)).map(({ worst }) => worst);
  return name === 'cmrr' || name === 'rcm' ? Math.min(...values) : Math.max(...values);
}

/** Rounded down, since they are limits. */
export const ohms = (resistance: number): string => engineering(roundedDown(Math.max(0, resistance)), 'ohm', 3);

/** Whole numbers in the ratio of the input voltage to the output's. */
export function ratioOf(recipe: Recipe): Ratio {
  const [first, second] = mainStage(recipe).network.ratio;
  return recipe.reversed ? [second, first] : [first, second];
}

const FILAR = ['bifilar', 'trifilar', 'quadrifilar', 'quintufilar'];

function formOf({ network: { form, places } }: Stage): string {
  if (form === 'multifilar') return FILAR[places[0].nodes.length / 2 - 2];
  if (form === 'tapped') return 'autotransformer';
  if (form === 'two-winding') return 'two-winding transformer';
  return form === 'ruthroff' ? 'Ruthroff' : 'Guanella';
}

/** Whether a balanced port has no path to the other's ground but through chokes. */
const floats = ({ stages }: Recipe): boolean => stages.some(({ network }) => network.floats);

function kindOf({ balanced, isolated }: Goal, recipe: Recipe): string {
  const main = mainStage(recipe);
  const [input, output] = ratioOf(recipe);
  if (main.quarterWave) return `quarter-wave line${main.core ? ' and choke' : ''}`;
  if (!main.core) return 'plain line';
  if (isChoke(main)) return balanced ? '1:1 choke balun' : '1:1 choke';
  const step = significant((Math.max(input, output) / Math.min(input, output)) ** 2, 3);
  const isAlone = recipe.stages.length === 1;
  const noun =
    isolated || !isAlone ? 'transformer' : balanced ? `${floats(recipe) ? 'current' : 'voltage'} balun` : 'unun';
  return `${input <= output ? `1:${step}` : `${step}:1`} ${formOf(main)}${isFluxCoupled(main.network) ? '' : ` ${noun}`}`;
}

/** As in `2 lines of RG62, 8 turns each, on 2 x FT-140-43`. */
function windingOf(stage: Stage, reversed: boolean): string {
  const { network, conductor, chokes, core, length } = stage;
  const count = conductor.strands * conductor.bought.lengths;
  const joined =
    conductor.strands > 1 && conductor.bought.lengths === 1 ? ` in ${conductor.series ? 'series' : 'parallel'}` : '';
  const cable =
    conductor.isHandMade && conductor.definition
      ? `${Math.round((conductor as WindingLine).z0)} ohm ${conductor.bought.name} pair`
      : count > 1
        ? `${count} x ${conductor.bought.name}${joined}`
        : conductor.bought.name;
  if (!core) return `${millimetres(length)} of ${cable}`;
  const cores = `${coreCount(stage)} x ${core.orderName}`;
  if (isFluxCoupled(network)) {
    const turns = reversed ? portTurns(stage).toReversed() : portTurns(stage);
    return `${turns.join(':')} turns of ${cable} on ${cores}`;
  }
  const turns = chokes.map((choke) => choke?.turns ?? 0);
  const lines = chokes.length > 1 ? `${chokes.length} lines of ${cable}` : cable;
  if (chokes.every((choke) => !choke || isThreaded(core.body, choke))) return `${lines} through ${cores}`;
  if (chokes.length === 1) return `${counted(turns[0], 'turn')} of ${cable} on ${cores}`;
  const each = new Set(turns).size === 1 ? `${counted(turns[0], 'turn')} each` : `${turns.join(' + ')} turns`;
  return `${lines}, ${each}, on ${cores}`;
}

/** As in `1:9 trifilar unun: 7 turns of 3 x PVC18 on 1 x FT-140-43`. */
export function summaryOf(goal: Goal, recipe: Recipe): string {
  const main = mainStage(recipe);
  const others = recipe.stages.filter((stage) => stage !== main);
  const capacitors = recipe.capacitors.filter(Boolean).map((value) => engineering(value, 'F'));
  const first = `${windingOf(main, recipe.reversed)}${capacitors.length ? `, with ${listed(capacitors)}` : ''}`;
  const more = others.map(
    (stage, at) => `; ${at || isChoke(main) ? 'then' : 'and a choke of'} ${windingOf(stage, false)}`,
  );
  const fed = recipe.feed ? `; and a DC feed of ${windingOf(recipe.feed, false)}` : '';
  return `${kindOf(goal, recipe)}: ${first}${more.join('')}${fed}`;
}

/** In dB. A model may be perfectly symmetrical, and no build is. */
const CREDIBLE_CMRR = 50;

export const conditionsOf = ({ conditions, load }: Goal, { design }: Appraisal): string =>
  describeConditions(design, { ...conditions, loads: load && { output: load.given } });

/** The safe power is that of the hardest use. */
export function briefFigures(goal: Goal, found: Appraisal): string {
  const [{ balanced, choke }, { nominal }] = [goal, found];
  const rejection = worstOf(nominal, 'cmrr');
  return [
    ...(choke ? [`at least ${ohms(worstOf(nominal, 'rcm'))}`] : []),
    `VSWR ${worstOf(nominal, 'vswr').toFixed(2)}`,
    `loss ${worstOf(nominal, 'loss').toFixed(2)} dB`,
    ...(balanced ? [`CMRR ${rejection > CREDIBLE_CMRR ? `over ${CREDIBLE_CMRR}` : rejection.toFixed(0)} dB`] : []),
    ...(nominal.loaded ? [`${nominal.dissipation.toFixed(2)} dB as heat with the load`] : []),
    `safe to ${wattsAtMost(nominal.hardest.limit.power)} for ${conditionsOf(goal, found)}`,
  ].join(', ');
}

/** What a builder should know of its kind. */
export function explanationOf(goal: Goal, recipe: Recipe): string[] {
  const main = mainStage(recipe);
  const ratio = ratioOf(recipe);
  const mismatch = ratioVswr(goal, ratio);
  const matched = significant(goal.from * (ratio[1] / ratio[0]) ** 2);
  const port = recipe.reversed ? 'input' : 'output';
  const sentences = [
    isFluxCoupled(main.network) &&
      'It is flux-coupled, so all of the power passes through the core, and how the turns lie sets the high end.',
    !main.quarterWave &&
      mismatch > 1.005 &&
      `Its voltage ratio of ${ratio.join(':')} suits ${matched} ohm, which alone leaves a VSWR of ${mismatch.toFixed(2)}; a tighter VSWR may find a closer ratio.`,
    goal.supply &&
      `The pin supply feeds both input terminals through a bifilar choke, and no DC reaches the output. It is designed for ${engineering(goal.supply.current, 'A')} at ${engineering(goal.supply.voltage, 'V')}, as estimated for class AB, with the two halves unequal by ${percent(UNEQUAL_HALVES, 3)} of that. Bypass that pin to ground at the choke; the model has no bypass capacitor.${goal.isolated ? '' : ' Every winding is at the voltage of the supply, so insulate the shields too.'}`,
    goal.isolated &&
      'No direct current passes, but only the insulation of the wire parts the two sides: it is no safety barrier.',
    goal.balanced &&
      !goal.supply &&
      (floats(recipe)
        ? `The ${port} floats, as that of a current balun does.`
        : `It holds the ${port}'s middle at ground, as a voltage balun does, so it suits only a circuit that is itself balanced.`),
    goal.choke &&
      goal.modes.every((mode) => mode === 'unbalanced') &&
      "Keep the two ports' grounds apart, or the choke is shorted. The safe power leaves out any voltage between them.",
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}

/** A difference of less than this share isn't worth a word. */
const NOTABLE = 1.15;
const MOST_ASPECTS = 3;

/** What another design gains and gives up against the chosen one, the weightiest first. */
export function tradeOffOf(goal: Goal, other: Appraisal, chosen: Appraisal): string {
  const total =
    (of: (stage: Stage) => number) =>
    ({ recipe }: Appraisal): number =>
      recipe.stages.reduce((sum, stage) => sum + of(stage), 0);
  const aspects: [measure: (of: Appraisal) => number, less: string, more: string, notable?: number][] = [
    [
      ({ spread }) => Number(utilisationOf(spread.utilisations) > 1),
      'room for cores to vary',
      'no room for cores to vary',
    ],
    [({ recipe }) => Number(goal.balanced && !floats(recipe)), 'choking', 'no choking'],
    [total(coreCount), 'fewer cores', 'more cores', 1],
    [({ nominal }) => 1 / nominal.hardest.limit.power, 'more power', 'less power'],
    [({ nominal }) => (goal.choke ? 1 / worstOf(nominal, 'rcm') : 1), 'more resistance', 'less resistance'],
    [({ nominal }) => worstOf(nominal, 'vswr') - 0.9, 'a better match', 'a worse match'],
    [({ nominal }) => nominal.dissipation + 0.05, 'less loss', 'more loss'],
    [total(ferriteVolume), 'less ferrite', 'more ferrite'],
    [total(({ network }) => (isOfLines(network) ? network.places.length : 1)), 'less to wind', 'more to wind', 1],
    [total(({ conductor }) => Number(Boolean(conductor.isHandMade))), 'no line to make up', 'a line to make up'],
    [({ nominal }) => (goal.balanced ? 1 / worstOf(nominal, 'cmrr') : 1), 'better balance', 'worse balance', 1.08],
    [({ warnings }) => Number(warnings.length > 0), 'no warnings', 'warnings from check'],
  ];
  const [gains, costs]: string[][] = [[], []];
  for (const [measure, less, more, notable = NOTABLE] of aspects) {
    if (measure(other) * notable < measure(chosen)) gains.push(less);
    if (measure(other) > measure(chosen) * notable) costs.push(more);
  }
  const sides = [
    gains.length && `For: ${listed(gains.slice(0, MOST_ASPECTS))}.`,
    costs.length && `Against: ${listed(costs.slice(0, MOST_ASPECTS))}.`,
  ];
  return sides.filter(Boolean).join(' ') || 'Much the same, from other parts.';
}
