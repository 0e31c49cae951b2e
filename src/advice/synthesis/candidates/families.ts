// The forms that might meet a goal. Each family's candidates are found apart from every other's.

import { memoize } from '../../../base/numeric/memoize.js';
import { lineResponse } from '../estimates/line-response.js';
import { type Goal, optimumImpedance } from '../goal/specification.js';
import { bundleOf, linesFor, type WindingLine, wiresFor } from '../parts/conductors.js';
import { isNearEnough, networksOf, type RatioNetwork, ratiosFor } from '../topology/networks.js';
import { bundleNetworks, type Tapping } from '../topology/taps.js';
import { cascaded, chokeFamilies } from './cascades.js';
import { leastEffort } from './effort.js';
import { feedBeside } from './feed.js';
import { fluxCandidates, windingNetworks } from './flux-coupled.js';
import { candidatesFor } from './line-wound.js';
import type { Bounds, Candidate, Family } from './pool.js';

/** In radians: the electrical lengths at which the orders of a bundle's wires are compared. */
const TRIAL_LENGTHS = [0.25, 0.6];
/** A bundle of many wires is slow to solve, so only so many kinds of wire are tried in it. */
const WIRES_IN_LARGE_BUNDLES = { preferred: 2, wide: 6 };

/** In Hz: above this the joints between two stages, which the model lacks, would count for too much. */
const HIGHEST_CASCADE = 200e6;

/** In W: more than this is a transmitter's. */
const LOW_POWER = 10;

/** Lines for a choke are to be had within this factor of 50 Ω. */
const CHOKE_LINES = 3.1;

function bestOrder(goal: Goal, orders: RatioNetwork[], conductor: WindingLine): RatioNetwork {
  const errors = orders.map((network) =>
    TRIAL_LENGTHS.map(lineResponse(goal, network, conductor)).reduce(
      (sum, { reflection, imbalance }) => sum + Math.hypot(reflection, imbalance),
      0,
    ),
  );
  return orders[errors.indexOf(Math.min(...errors))];
}

function bundleFamily(goal: Goal, orders: RatioNetwork[]): Family {
  const count = orders[0].places[0].nodes.length / 2;
  return {
    leastEffort: leastEffort(goal, orders[0]),
    candidates: (bounds) => {
      // Thick insulation suits a high impedance, and comes last.
      const stocked = wiresFor(goal);
      const wires = optimumImpedance(goal) > 70 && !goal.isWide ? stocked.toReversed() : stocked;
      const tried = WIRES_IN_LARGE_BUNDLES[goal.isWide ? 'wide' : 'preferred'];
      const conductors = wires
        .filter(({ name }, at) => count < 4 || at < tried || goal.inventory.conductors.has(name))
        .map((wire) => bundleOf(goal, wire, count));
      return conductors.length ? candidatesFor(goal, bestOrder(goal, orders, conductors[0]), conductors, bounds) : [];
    },
  };
}

/** Bundles and flux-coupled windings, whose ports sit on their turns in these ways. */
function tappedFamilies(goal: Goal, tappings: Tapping[]): Family[] {
  const ratios = ratiosFor(goal).filter((ratio) => isNearEnough(goal, ratio));
  // At a transmitter's power, a bundle that has the ratio keeps a better balance than separate windings do.
  const isOutdone = !goal.isWide && goal.modes[1] === 'balanced' && !goal.isolated && (goal.power ?? 0) > LOW_POWER;
  return tappings.flatMap((tapping) => {
    const bundles = ratios
      .map((ratio) => (tapping === 'beside' ? [] : bundleNetworks(ratio, tapping)))
      .flatMap((orders) => (orders.length ? [bundleFamily(goal, orders)] : []));
    const [wound] = windingNetworks(goal, tapping);
    if (!wound || (isOutdone && bundles.length)) return bundles;
    const candidates = (bounds: Bounds): Candidate[] => fluxCandidates(goal, tapping, bounds);
    return [...bundles, { leastEffort: leastEffort(goal, wound.network), candidates }];
  });
}

function lineFamilies(goal: Goal): Family[] {
  const conductors = memoize(() => linesFor(goal));
  return (
    ratiosFor(goal)
      .flatMap((ratio) => networksOf(ratio, goal.modes[1] !== 'unbalanced', goal.modes[0] !== 'unbalanced'))
      .filter(({ floats }) => floats || !goal.choke)
      // Behind a choke, the lines have no need to choke as well.
      .flatMap((network) =>
        goal.modes[0] !== 'floating' ? [network] : network.form === 'choked' ? [] : [{ ...network, floats: false }],
      )
      .map((network) => ({
        leastEffort: leastEffort(goal, network),
        candidates: (bounds) => candidatesFor(goal, network, conductors(), bounds),
      }))
  );
}

/** The forms of one stage. */
function singleFamilies(goal: Goal): Family[] {
  const { modes, isolated, choke } = goal;
  if (choke) return isolated ? [] : lineFamilies(goal);
  if (isolated) return tappedFamilies(goal, ['apart']);
  if (modes[0] === 'floating') return [...lineFamilies(goal), ...tappedFamilies(goal, ['centred'])];
  const tappings: Tapping[] =
    modes[1] === 'unbalanced' ? ['grounded', 'beside'] : [modes[0] === 'balanced' ? 'centred' : 'balun', 'apart'];
  // Between like impedances a line does all that a winding could.
  return [...lineFamilies(goal), ...(goal.from === goal.to ? [] : tappedFamilies(goal, tappings))];
}

/** A transformer with a choke before or after it. Without `choke`, the two make a balun whose output floats. */
function cascadeFamilies(goal: Goal): Family[] {
  const { from, to, modes, choke, isolated } = goal;
  if (!choke && (isolated || modes[0] === 'balanced' || modes[1] === 'unbalanced')) return [];
  if ((from === to && !isolated) || (!choke && goal.band.high > HIGHEST_CASCADE)) return [];
  const unchoked = { ...goal, choke: undefined, balanced: false };
  const isBalanced = modes[1] === 'balanced';
  const before = (): Family[] => {
    // A grounded leg of the output puts half of its voltage, and some of the input's, along the choke.
    const commonVolts = isBalanced && !isolated ? (Math.sqrt(to / from) + (to > from ? 0.3 : 1)) / 2 : 1;
    const chokes = chokeFamilies({ ...goal, to: from, balanced: false, commonVolts });
    const main = singleFamilies({
      ...unchoked,
      modes: isBalanced ? ['floating', 'balanced'] : ['unbalanced', 'unbalanced'],
    });
    return main.flatMap((family) => chokes.map((first) => cascaded(goal, first, family)));
  };
  const after = (): Family[] => {
    const chokes = chokeFamilies({ ...goal, from: to });
    const main = singleFamilies({ ...unchoked, modes: ['unbalanced', 'unbalanced'] });
    return main.flatMap((family) => chokes.map((last) => cascaded(goal, family, last)));
  };
  // The choke goes where coax suits it, and may go at a balanced output where a pair does.
  const [atInput, atOutput] = [from, to].map((z) => Math.abs(Math.log(z / 50)));
  if (!isBalanced) return atInput <= atOutput ? before() : after();
  const mayFollow = modes[0] !== 'balanced' && atOutput < Math.max(atInput, Math.log(CHOKE_LINES));
  return [...before(), ...(mayFollow ? after() : [])];
}

/** A design with only its input balanced is found as one with a balanced output, and turned round. */
export const isReversed = ({ modes }: Goal): boolean => modes[0] === 'balanced' && modes[1] !== 'balanced';

/** The least effort first. */
export function familiesFor(given: Goal): Family[] {
  const goal: Goal = isReversed(given)
    ? { ...given, from: given.to, to: given.from, modes: [given.modes[1], given.modes[0]] }
    : given;
  const mayBeChokes = goal.choke && !goal.isolated && isNearEnough(goal, [1, 1]);
  const pairs = mayBeChokes ? chokeFamilies(goal).slice(1) : [];
  const families = [...singleFamilies(goal), ...pairs, ...cascadeFamilies(goal)].sort(
    (a, b) => a.leastEffort - b.leastEffort,
  );
  if (!given.supply) return families;
  return families.map((family) => ({
    ...family,
    candidates: (bounds) =>
      family.candidates(bounds).flatMap((candidate) => {
        const feed = feedBeside(given, candidate.stages);
        return feed ? [{ ...candidate, feed }] : [];
      }),
  }));
}
