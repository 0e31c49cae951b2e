// Writes a recipe as source text, and solves that text.

import { designWarnings } from '../../../analysis/checks/design-warnings.js';
import {
  checkRequirements,
  type Effort,
  type RequirementResult,
  THOROUGH,
} from '../../../analysis/checks/requirements.js';
import type { PowerLimit } from '../../../analysis/power/flow.js';
import { DENSITY, flowOf, type HardestUse, hardestUseOf } from '../../../analysis/power/worst-case.js';
import { bandGrid, longestDelay } from '../../../analysis/solver/band-grid.js';
import { withBias } from '../../../analysis/solver/bias.js';
import { LoadedSolver } from '../../../analysis/solver/loads.js';
import { Solver } from '../../../analysis/solver/solver.js';
import { type Diagnostic, TltError } from '../../../base/diagnostics/diagnostic.js';
import { memoize } from '../../../base/numeric/memoize.js';
import type { Design } from '../../../model/circuit/design.js';
import { coreOf } from '../../../model/circuit/design.js';
import { mounted } from '../../../model/circuit/mounting.js';
import type { Requirement } from '../../../model/circuit/requirement.js';
import { CAPACITANCE_MARGIN } from '../estimates/choking.js';
import { abcdOf, compensate } from '../estimates/compensation.js';
import { distanceOf, type Utilisations, utilisationOf } from '../estimates/utilisation.js';
import { worstCaseFrequencies } from '../goal/load.js';
import { type Goal, imbalanceOf, PERMEABILITY_SPREAD, reflectionOf } from '../goal/specification.js';
import { isChoke, isInStock, type Recipe, stagesOf, widthOf } from '../topology/recipe.js';
import { lengthened } from './reach.js';
import { sourceOf } from './source.js';

/** A design's small-signal figures across the band. */
interface Signals {
  results: RequirementResult[];
  /** With the goal's load, if it has one: the VSWR at the input, and the efficiency. */
  loaded?: [vswr: RequirementResult, efficiency: RequirementResult];
  /** In dB: the worst insertion loss or, with a load, the dissipation alone. */
  dissipation: number;
}

interface Rating {
  /** What sets the safe power in the stated use. */
  limit: PowerLimit;
  /** The hardest use, with or without the goal's load. */
  hardest: HardestUse;
}

export type Figures = Signals & Rating & { utilisations: Utilisations };

export interface Appraisal {
  recipe: Recipe;
  design: Design;
  warnings: Diagnostic[];
  nominal: Figures;
  /** The worst of each figure, with permeability at its nominal value and at both ends of its tolerance. */
  spread: Figures;
  /** The utilisation of its signals near the edges of the likely range that its mounting sets. */
  asMounted: number;
  /** False for a design that missed in its signals, whose rating is only the estimate's. */
  isRated: boolean;
}

export const QUICK: Effort = { density: 8, peaks: 1, steps: 2 };
const SMOOTH: Effort = { density: 16, peaks: 3, steps: 12 };
const NOTCHED: Effort = { density: 30, peaks: 2, steps: 8, followResonances: true };
/** A design whose utilisation is beyond this needs no closer look to be turned down. */
export const NEAR_MISS = 1.5;
/** In wavelengths. */
const LONGEST_SMOOTH_LINE = 0.15;
/** Points to a decade at which power is first looked at, and bins of the band in which a load's worst-case points are. */
const ROUGH = { density: 3, bins: 6 };

/** The share of its allowance that a requirement's worst value uses. */
export function utilisedBy({ requirement: { metric, limit, comparison }, worst }: RequirementResult): number {
  if (metric.name === 'vswr') return reflectionOf(worst) / reflectionOf(limit);
  if (metric.name === 'cmrr') return imbalanceOf(worst) / imbalanceOf(limit);
  if (metric.name === 'efficiency') return Math.log(Math.max(1e-9, worst)) / Math.log(limit);
  return comparison === '<=' ? worst / limit : limit / Math.max(1e-3 * limit, worst);
}

/** With a load, the VSWR is held only where it can be, and the dissipation only to a `loss` that was asked for. */
export const heldWithLoad = ({ load, asked }: Goal, { loaded }: Signals): RequirementResult[] =>
  loaded?.filter((_, index) => (index ? asked.loss !== undefined : load?.isMatched)) ?? [];

function utilisationsOf(goal: Goal, signals: Signals, power: number): Utilisations {
  const utilisations: Utilisations = [0, 0, power];
  for (const result of [...signals.results, ...heldWithLoad(goal, signals)]) {
    const kind = ['vswr', 'loss', 'efficiency'].includes(result.requirement.metric.name) ? 0 : 1;
    utilisations[kind] = Math.max(utilisations[kind], utilisedBy(result));
  }
  return utilisations;
}

/** With a supply they are those under its bias and, on a close look, those that an analyser shows without it too. */
function signalsOf(goal: Goal, design: Design, effort: Effort): Signals {
  const biased = withBias(design, goal.conditions.dc).design;
  const own = signalsAsBiased(goal, biased, effort);
  return biased === design || effort !== THOROUGH ? own : worstSignals([own, signalsAsBiased(goal, design, effort)]);
}

function signalsAsBiased({ load, vswr, loss }: Goal, design: Design, effort: Effort): Signals {
  const results = checkRequirements(new Solver(design), effort);
  if (!load) return { results, dissipation: results[2].worst };
  const requirements: Requirement[] = [
    { metric: { name: 'vswr', subjects: ['input'] }, comparison: '<=', limit: vswr },
    { metric: { name: 'efficiency', subjects: ['input', 'output'] }, comparison: '>=', limit: 10 ** (-loss / 10) },
  ];
  const solver = new LoadedSolver({ ...design, requirements }, { output: load.given });
  const through = effort === THOROUGH ? solver.measuredAt : worstCaseFrequencies(load.points, ROUGH.bins);
  const [match, efficiency] = checkRequirements(solver, { ...effort, followResonances: true, through });
  return { results, loaded: [match, efficiency], dissipation: -10 * Math.log10(Math.max(1e-9, efficiency.worst)) };
}

/** As `power` finds it or, with `frequencies`, at those alone. */
function ratingOf({ conditions, load }: Goal, design: Design, frequencies?: number[]): Rating {
  const rate = (own: Parameters<typeof flowOf>[1]): Rating => {
    const stated = flowOf(design, { ...own, frequencies: frequencies ?? [] }, frequencies ? undefined : DENSITY.fine);
    return { limit: stated.limits[0], hardest: hardestUseOf(design, { ...own, frequencies }, stated) };
  };
  if (!load) return rate(conditions);
  const [loaded, plain] = [
    rate({ ...conditions, loads: { output: load.given } }),
    rate({ ...conditions, tuned: false }),
  ];
  const { use = 'as stated', limit } = plain.hardest;
  return limit.power < loaded.hardest.limit.power
    ? { ...loaded, hardest: { limit, use: `without the load, ${use}` } }
    : loaded;
}

/** The design at each end of the permeability's tolerance, and a choke with more capacitance. Parasitics hardly depend on permeability. */
function cornersOf({ choke }: Goal, design: Design): Design[] {
  if (!design.cores.length) return [];
  const lines = design.lines.map((line) => {
    const body = choke && line.laid && coreOf(design, line)?.shape?.body;
    return body ? { ...line, cp: line.cp + CAPACITANCE_MARGIN * widthOf(body) } : line;
  });
  return [1 - PERMEABILITY_SPREAD, 1 + PERMEABILITY_SPREAD].map((factor) => ({
    ...design,
    cores: design.cores.map((core) => ({ ...core, permeance: factor * core.permeance })),
    lines,
  }));
}

/** Shares of the largest strays. Leads and capacitance partly cancel, so the worst builds have mostly one or the other. */
const MOUNTED_CORNERS = [
  { leads: 0.3, ground: 0.85, across: 0.85 },
  { leads: 0.75, ground: 0.2, across: 0.2 },
];

function utilisationAsMounted(goal: Goal, design: Design): number {
  const builds = MOUNTED_CORNERS.map((shares) => mounted(design, (kind) => shares[kind]));
  return Math.max(...builds.flatMap((build) => utilisationsOf(goal, signalsOf(goal, build, QUICK), 0)));
}

/** Factors by which a winding's capacitance may be out: where a layout predicts it, and where it is only estimated. */
const CAPACITANCE_DOUBT = { laid: 1.15, estimated: 2 };

/** The first requirement that is missed with more or less capacitance in the windings, and that factor. */
export function missOnCapacitance(
  goal: Goal,
  { design }: Appraisal,
): (RequirementResult & { factor: number }) | undefined {
  const isEstimated = design.lines.some(({ core, laid }) => core && !laid);
  const doubt = CAPACITANCE_DOUBT[isEstimated ? 'estimated' : 'laid'];
  const misses = [1, -1].flatMap((sign) => {
    const [laid, estimated] = [CAPACITANCE_DOUBT.laid ** sign, CAPACITANCE_DOUBT.estimated ** sign];
    const lines = design.lines.map((line) => ({ ...line, cp: line.cp * (line.laid ? laid : estimated) }));
    const strays = design.strays.map((own) => ({
      ...own,
      capacitors: own.capacitors.map((capacitor) => ({ ...capacitor, value: laid * capacitor.value })),
    }));
    const { results } = signalsOf(goal, { ...design, lines, strays }, SMOOTH);
    return results.filter(({ pass }) => !pass).map((result) => ({ ...result, factor: doubt ** sign }));
  });
  return misses[0];
}

function worstSignals(all: Signals[]): Signals {
  const worst = (results: RequirementResult[]): RequirementResult =>
    results.reduce((a, b) => (utilisedBy(b) > utilisedBy(a) ? b : a));
  const loaded = all.flatMap((signals) => (signals.loaded ? [signals.loaded] : []));
  return {
    results: all[0].results.map((_, index) => worst(all.map(({ results }) => results[index]))),
    loaded: loaded.length ? [worst(loaded.map(([vswr]) => vswr)), worst(loaded.map(([, heat]) => heat))] : undefined,
    dissipation: Math.max(...all.map(({ dissipation }) => dissipation)),
  };
}

const worstRating = (all: Rating[]): Rating => ({
  limit: all.map(({ limit }) => limit).reduce((a, b) => (b.power < a.power ? b : a)),
  hardest: all.map(({ hardest }) => hardest).reduce((a, b) => (b.limit.power < a.limit.power ? b : a)),
});

const figuresOf = (goal: Goal, signals: Signals, rating: Rating): Figures => ({
  ...signals,
  ...rating,
  utilisations: utilisationsOf(goal, signals, (goal.power ?? 0) / Math.max(1e-12, rating.hardest.limit.power)),
});

function roughGrid({ load, choke }: Goal, design: Design): number[] {
  const grid = bandGrid(design, design.band, choke ? 2 * ROUGH.density : ROUGH.density);
  return load ? [...new Set([...grid, ...worstCaseFrequencies(load.points, ROUGH.bins)])] : grid;
}

type Compiled = Pick<Appraisal, 'recipe' | 'design' | 'warnings'>;

function asWritten(goal: Goal, recipe: Recipe): Compiled {
  const source = goal.house.imported(sourceOf(goal, recipe));
  const { design, diagnostics } = goal.house.programOf(source).expand({ temperature: goal.temperature });
  return { recipe, design, warnings: diagnostics };
}

function compiled(goal: Goal, recipe: Recipe): Compiled {
  const first = asWritten(goal, recipe);
  const longer = lengthened(recipe, first.design);
  return longer ? asWritten(goal, longer) : first;
}

const warningsOf = ({ warnings, design }: Compiled): Diagnostic[] =>
  [...warnings, ...designWarnings(design)].filter(({ severity }) => severity === 'warning');

function appraised(goal: Goal, recipe: Recipe): Appraisal {
  const built = compiled(goal, recipe);
  const { design } = built;
  const [signals, rating] = [signalsOf(goal, design, THOROUGH), ratingOf(goal, design)];
  const corners = cornersOf(goal, design);
  const grid = [...roughGrid(goal, design), rating.limit.frequency];
  return {
    ...built,
    warnings: warningsOf(built),
    isRated: true,
    asMounted: utilisationAsMounted(goal, design),
    nominal: figuresOf(goal, signals, rating),
    spread: figuresOf(
      goal,
      worstSignals([signals, ...corners.map((other) => signalsOf(goal, other, SMOOTH))]),
      worstRating([rating, ...corners.map((other) => ratingOf(goal, other, grid))]),
    ),
  };
}

/** The nominal figures are those that `check` and `power` give. A recipe belongs to one goal. */
export const appraise = memoize(appraised, { key: (_, recipe) => recipe });

function withCapacitors(goal: Goal, built: Compiled): Compiled {
  const { recipe, design } = built;
  const network = new Solver(design).sweep(bandGrid(design, design.band, 12));
  const { capacitors } = compensate(goal, abcdOf(network));
  return capacitors.some(Boolean) && design.cores.length ? compiled(goal, { ...recipe, capacitors }) : built;
}

function quickSignals(goal: Goal, design: Design): Signals {
  // Lines that are long enough to resonate against each other make a notch, which a coarse grid would step over.
  const isSeveral = design.lines.length > 1 || design.lines.some(({ cable }) => cable.modes);
  const mayHideNotch = isSeveral && design.band.high * longestDelay(design) > LONGEST_SMOOTH_LINE;
  const quick = signalsOf(goal, design, QUICK);
  return mayHideNotch && utilisationOf(utilisationsOf(goal, quick, 0)) < NEAR_MISS
    ? signalsOf(goal, design, NOTCHED)
    : quick;
}

function screened(goal: Goal, built: Compiled, powerUtilisation: number): Appraisal {
  const { recipe, design } = built;
  const signals = quickSignals(goal, design);
  const corners = cornersOf(goal, design);
  const worst = worstSignals([signals, ...corners.map((other) => signalsOf(goal, other, QUICK))]);
  const isRated = utilisationOf(utilisationsOf(goal, signals, 0)) <= 1;
  const power = goal.power ? goal.power / Math.max(1e-9, powerUtilisation) : 1;
  const limit: PowerLimit = { kind: 'core-heating', part: '', power, frequency: 0, allowed: 0 };
  const rate = (own: Design): Rating =>
    isRated && goal.power ? ratingOf(goal, own, roughGrid(goal, design)) : { limit, hardest: { limit } };
  const first = rate(corners[0] ?? design);
  // Two chokes share their voltage, and may do so worst at either corner.
  const hasTwo = recipe.stages.filter(isChoke).length > 1;
  const weak = hasTwo ? worstRating([first, rate(corners[1])]) : first;
  // A weak core runs hottest, so the nominal one needs rating only where that fails by little.
  const shortfall = (goal.power ?? 0) / weak.hardest.limit.power;
  const rating = shortfall > 1 && shortfall < 1 + 2 * PERMEABILITY_SPREAD ? rate(design) : weak;
  return {
    ...built,
    warnings: isRated ? warningsOf(built) : [],
    isRated,
    asMounted: isRated ? utilisationAsMounted(goal, design) : Number.POSITIVE_INFINITY,
    nominal: figuresOf(goal, signals, rating),
    spread: figuresOf(goal, worst, weak),
  };
}

/** Gives nothing where the turns can't lie as the recipe has them, or where the user has too little line to reach its joints. */
function ifBuildable<Found>(goal: Goal, recipe: Recipe, work: (built: Compiled) => Found): Found | undefined {
  try {
    const built = compiled(goal, recipe);
    return isInStock(goal, stagesOf(built.recipe)) ? work(withCapacitors(goal, built)) : undefined;
  } catch (thrown) {
    if (thrown instanceof TltError && ['turns-cannot-lie', 'unsolvable'].includes(thrown.diagnostics[0].code))
      return undefined;
    throw thrown;
  }
}

/** A quick appraisal, with any capacitors that help. */
export const screen = (goal: Goal, recipe: Recipe, powerUtilisation: number): Appraisal | undefined =>
  ifBuildable(goal, recipe, (built) => screened(goal, built, powerUtilisation));

export interface Measurement {
  recipe: Recipe;
  /** As designed. That of the power is left out where the signals alone are too far off. */
  utilisations: number[];
}

/** A coarse grid can only flatter a design, so it is rated only while within `toBeat`, and solved closely only if it passes. */
function measured(goal: Goal, { recipe, design }: Compiled, toBeat: number): Measurement {
  const signals = quickSignals(goal, design);
  const unrated = utilisationsOf(goal, signals, 0);
  if (distanceOf(unrated) > toBeat) return { recipe, utilisations: unrated.slice(0, 2) };
  const rated = (own: Signals, grid?: number[]): Utilisations =>
    goal.power ? figuresOf(goal, own, ratingOf(goal, design, grid)).utilisations : utilisationsOf(goal, own, 0);
  const rough = rated(signals, roughGrid(goal, design));
  return { recipe, utilisations: distanceOf(rough) > 1 ? rough : rated(signalsOf(goal, design, THOROUGH)) };
}

/** How a recipe does as designed, with any capacitors that help. */
export const measure = (goal: Goal, recipe: Recipe, toBeat: number): Measurement | undefined =>
  ifBuildable(goal, recipe, (built) => measured(goal, built, toBeat));
