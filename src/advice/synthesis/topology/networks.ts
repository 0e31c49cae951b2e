import { DisjointSets } from '../../../base/numeric/disjoint-sets.js';
import { type Goal, MOST_MISMATCH, reflectionOf } from '../goal/specification.js';
import { bestTiling, fewestLines, MOST_LINES, type Tiling } from './tilings.js';

/** One line's or winding's place in a network. */
export interface Place {
  /** Each conductor's first end, and then each one's second. */
  nodes: string[];
  /** Its common-mode voltage as a share of the input voltage, where lines are short. */
  commonMode: number;
  /** The share of the power that it carries. */
  powerShare: number;
}

/**
 * `guanella` has equal delay on every path, and no core where there is no common-mode voltage. `ruthroff` has a plain
 * joint in place of each such line. `choked` puts even those on a core: delay gives a pair some such voltage.
 * `multifilar` is one bundle, with its wires joined in series. `tapped` and `two-winding` are flux-coupled.
 */
type Form = 'guanella' | 'ruthroff' | 'choked' | 'multifilar' | 'tapped' | 'two-winding';

/** Whole numbers in the ratio of the input voltage to the output's. */
export type Ratio = [input: number, output: number];

export interface RatioNetwork {
  ratio: Ratio;
  form: Form;
  places: Place[];
  /** The output's two nodes. The input's are always `in` and `ref`. */
  output: [string, string];
  /** Whether all places are on one core, with turns in proportion to their voltages. */
  shared?: boolean;
  /** Whether chokes alone, or nothing at all, carry a common-mode current from the input to the output. */
  floats?: boolean;
}

export const isFluxCoupled = ({ form }: RatioNetwork): boolean => form === 'tapped' || form === 'two-winding';

export const isOfLines = (network: RatioNetwork): boolean => !isFluxCoupled(network) && network.form !== 'multifilar';

const LARGEST_TERM = 20;
const RATIOS_FOR_EACH_SIZE = 2;

const WIDEST_QUARTER_WAVE_BAND = 2.5;

export const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a);

/** The VSWR that is left by an ideal transformer of this ratio. */
export function ratioVswr({ from, to }: Goal, [input, output]: Ratio): number {
  const seen = (to / from) * (input / output) ** 2;
  return Math.max(seen, 1 / seen);
}

export const isNearEnough = (goal: Goal, ratio: Ratio): boolean =>
  reflectionOf(ratioVswr(goal, ratio)) <= (goal.isWide ? 1 : MOST_MISMATCH) * reflectionOf(goal.firstVswr ?? goal.vswr);

/** The one line of a 1:1 network can match two impedances, over a narrow band, by being a quarter wave long. */
export const suitsQuarterWave = ({ band, from, to }: Goal): boolean =>
  from !== to && band.high <= WIDEST_QUARTER_WAVE_BAND * band.low;

/** Ratios worth trying: those near enough, and nearer than any of fewer lines. The nearest of all is always there. */
export function ratiosFor(goal: Goal): Ratio[] {
  const all: Ratio[] = [];
  for (let input = 1; input <= LARGEST_TERM; input++)
    for (let output = 1; output <= LARGEST_TERM; output++) if (gcd(input, output) === 1) all.push([input, output]);
  const mismatch = (ratio: Ratio): number => reflectionOf(ratioVswr(goal, ratio));
  all.sort((a, b) => mismatch(a) - mismatch(b));
  const kept: Ratio[] = [];
  let nearest = 1;
  for (let lines = 1; lines <= MOST_LINES; lines++) {
    const better = all.filter((ratio) => fewestLines(...ratio) === lines && mismatch(ratio) < nearest - 1e-9);
    kept.push(...better.slice(0, RATIOS_FOR_EACH_SIZE));
    if (better.length) nearest = mismatch(better[0]);
    // More lines would buy next to nothing.
    if (nearest < 0.1 * reflectionOf(goal.vswr)) break;
  }
  return kept.filter(
    (ratio) =>
      isNearEnough(goal, ratio) || mismatch(ratio) === nearest || (ratio[0] === ratio[1] && suitsQuarterWave(goal)),
  );
}

function wire(tiling: Tiling, ratio: Ratio, output: [string, string]): Place[] {
  let joints = 0;
  function within(part: Tiling, nodes: Place['nodes']): Place[] {
    if ('side' in part)
      return [{ nodes, commonMode: part.commonMode / ratio[0], powerShare: part.side ** 2 / (ratio[0] * ratio[1]) }];
    const joint = `joint ${joints++}`;
    const top = part.series === 'input' ? 0 : 2;
    return [...within(part.upper, nodes.with(top + 1, joint)), ...within(part.lower, nodes.with(top, joint))];
  }
  return within(tiling, ['in', 'ref', ...output]);
}

/** Names each set of joined nodes when it is first asked for: after the pin that is given, or else j1, j2 and so on. */
export function nodeNamer(joined: DisjointSets<string>): (node: string, pin?: string) => string {
  const names = new Map<string, string>();
  let joints = 0;
  return (node, pin) => {
    const root = joined.find(node);
    if (!names.has(root)) names.set(root, pin ?? `j${++joints}`);
    return names.get(root) as string;
  };
}

function named(network: RatioNetwork, joined: DisjointSets<string>): RatioNetwork {
  const nameOf = nodeNamer(joined);
  for (const pin of ['ref', 'in', ...network.output.toReversed()]) nameOf(pin, pin);
  return {
    ...network,
    output: network.output.map((node) => nameOf(node)) as RatioNetwork['output'],
    places: network.places.map((place) => ({ ...place, nodes: place.nodes.map((node) => nameOf(node)) })),
  };
}

/** Each form that a ratio has in lines. A balanced port swings about ground, so its lower node is at minus half of it. */
export function networksOf(ratio: Ratio, balanced: boolean, balancedInput = false): RatioNetwork[] {
  const output: RatioNetwork['output'] = balanced ? ['outp', 'outn'] : ['out', 'ref'];
  const offset = (balancedInput ? ratio[0] / 2 : 0) - (balanced ? ratio[1] / 2 : 0);
  const places = wire(bestTiling(...ratio, offset).tiling, ratio, output);
  const idle = places.filter(({ commonMode }) => !commonMode);
  const guanella = named(
    { ratio, form: 'guanella', places, output, floats: balanced && !idle.length },
    new DisjointSets(),
  );
  const choked: RatioNetwork = { ...guanella, form: 'choked', floats: balanced };
  if (places.length === 1) return balancedInput ? [guanella, choked] : [guanella];
  if (!idle.length) return [guanella];
  const joined = new DisjointSets<string>();
  for (const { nodes } of idle) for (const conductor of [0, 1]) joined.join([nodes[conductor], nodes[conductor + 2]]);
  const ruthroff = named(
    { ratio, form: 'ruthroff', places: places.filter(({ commonMode }) => commonMode), output },
    joined,
  );
  // One core fixes the lines' voltages, which does no harm where the ports' grounds have fixed them already.
  const mayShare = balanced === balancedInput && ruthroff.places.length > 1;
  const shared = mayShare ? [ruthroff, guanella].map((network) => ({ ...network, shared: true })) : [];
  return [ruthroff, guanella, choked, ...shared];
}
