// What a builder should be told against a design.

import { powerWarnings } from '../../../analysis/power/warnings.js';
import { wattsAtMost } from '../../../analysis/power/wording.js';
import { flowOf } from '../../../analysis/power/worst-case.js';
import { type Diagnostic, diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { celsius, engineering, significant } from '../../../base/diagnostics/engineering.js';
import { isMeasured } from '../../../model/circuit/load.js';
import { describeMetricValue, describeRequirement } from '../../../model/circuit/requirement.js';
import { TWO_PI } from '../../../model/physics/constants.js';
import { utilisationOf } from '../estimates/utilisation.js';
import { PART_KINDS, USUAL_LIMITS } from '../goal/kinds.js';
import { type Goal, PERMEABILITY_SPREAD, USUAL_CMRR } from '../goal/specification.js';
import { type Appraisal, missOnCapacitance } from '../search/appraise.js';
import { meets } from '../search/search.js';
import { ferriteOf } from '../topology/recipe.js';
import { conditionsOf } from './describe.js';

/** In H: about 10 mm of lead. It is worth a word where its reactance is this share of a port's impedance. */
const LEAD = { inductance: 8e-9, share: 0.15 };

/** In m³: about six FT240s, which is as much as builders put in one box. */
const MUCH_FERRITE = 140e-6;

function isLargeForCarrier({ power, conditions }: Goal, { recipe, nominal }: Appraisal): boolean {
  const { duty, mode, duration } = conditions;
  if (!power || (duty ?? mode ?? duration) !== undefined || !nominal.hardest.limit.kind.endsWith('heating'))
    return false;
  return ferriteOf(recipe) > MUCH_FERRITE;
}

export function warningsFor(goal: Goal, found: Appraisal): Diagnostic[] {
  const { recipe, nominal, spread, warnings } = found;
  const [{ core, quarterWave }] = recipe.stages;
  const [match] = nominal.loaded ?? [];
  const isUnmatched = match && !match.pass && !goal.load?.isMatched && !goal.conditions.tuned;
  const { noun, limits } = PART_KINDS[goal.kind];
  const { vswr, loss } = limits;
  const isEased = goal.vswr > (goal.asked.vswr ?? vswr) || goal.loss > (goal.asked.loss ?? loss);
  const hasOwnLimits = limits !== USUAL_LIMITS && (goal.asked.vswr === undefined || goal.asked.loss === undefined);
  const doubted = meets(found) && missOnCapacitance(goal, found);
  const isThin = meets(found) && utilisationOf(spread.utilisations) > 1;
  return [
    // Whoever asks for 1:1 is likely to want a choke, and gets none between two unbalanced ports.
    ...(core || quarterWave ? [] : [diagnostic('plain-line', {})]),
    // One of each kind is enough, and their places are in the source without its comments.
    ...warnings
      .filter(({ code }, at) => warnings.findIndex((other) => other.code === code) === at)
      .map(({ code, severity, message }) => ({ code, severity, message })),
    ...(isUnmatched
      ? [diagnostic('load-unmatched', { vswr: match.worst, frequency: match.frequency, limit: goal.vswr })]
      : []),
    ...(goal.cmrr < (goal.asked.cmrr ?? USUAL_CMRR.wanted) ? [diagnostic('lesser-balance', USUAL_CMRR)] : []),
    ...(isEased ? [diagnostic('lesser-match', { vswr: goal.vswr, loss: goal.loss, noun })] : []),
    ...(hasOwnLimits && !isEased ? [diagnostic('usual-limits', { vswr: goal.vswr, loss: goal.loss, noun })] : []),
    ...(goal.asked.ratio && goal.to < goal.from && goal.asked.kind !== 'amplifier' && !goal.supply
      ? [diagnostic('steps-down', { from: goal.from, to: goal.to })]
      : []),
    ...(isLargeForCarrier(goal, found) ? [diagnostic('much-ferrite', {})] : []),
    ...(doubted
      ? [
          diagnostic('rests-on-capacitance', {
            requirement: describeRequirement(doubted.requirement),
            worst: describeMetricValue(doubted.requirement.metric, doubted.worst),
            factor: doubted.factor,
          }),
        ]
      : []),
    ...(isThin ? [diagnostic('thin-margin', { spread: PERMEABILITY_SPREAD, isChoke: Boolean(goal.choke) })] : []),
  ];
}

/** What only the file says: where the model is known to flatter, or leaves something to the builder. */
export function cautionsFor(goal: Goal, found: Appraisal): string[] {
  const { design, nominal, recipe } = found;
  const power = goal.power ?? nominal.hardest.limit.power;
  const flow = flowOf(design, { ...goal.conditions, power, loads: goal.load && { output: goal.load.given } });
  const flux = powerWarnings(design, flow, conditionsOf(goal, found)).find(({ code }) => code === 'high-flux');
  const lowest = Math.min(goal.from, goal.to);
  const reactance = TWO_PI * goal.band.high * LEAD.inductance;
  const soft = recipe.stages.find(
    ({ conductor, chokes }) => conductor.isSoft && chokes.some((choke) => choke && choke.turns > 1),
  );
  const unchecked = flow.unchecked.filter(({ part }) => !design.lumped.some(({ name }) => name === part));
  return [
    !meets(found) && 'this design does NOT meet the specification',
    goal.temperature &&
      `its figures are for copper and cores at ${celsius(goal.temperature)}, which other commands take as --temperature`,
    goal.power && flux && `at ${wattsAtMost(power)}, ${flux.message}`,
    soft &&
      `the centre of ${soft.conductor.bought.name} can creep through its soft dielectric where it is bent and warm, so wind it loosely and keep well below the safe power`,
    reactance > LEAD.share * lowest &&
      `the joints are not in the model, and 10 mm of lead adds about ${significant(reactance, 2)} ohm at ${engineering(goal.band.high, 'Hz')}, against a port of ${significant(lowest)} ohm`,
    goal.power &&
      goal.load &&
      isMeasured(goal.load.given) &&
      `the rating statement below is for a matched load. For yours, give its file with --load${goal.conditions.tuned ? ', and --tuned' : ''}`,
    ...unchecked.map(({ part, lacks }) => `${part} has no ${lacks}, so the safe power leaves that limit out`),
  ].filter((caution) => typeof caution === 'string');
}
