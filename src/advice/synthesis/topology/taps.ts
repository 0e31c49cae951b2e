// Networks that are one chain of turns with taps, or two chains: in a bundle of wires, or as flux-coupled windings.
import { gcd, type Place, type Ratio, type RatioNetwork } from './networks.js';

/**
 * How the ports sit on the turns. `grounded` has a common lower end. `balun` has the input's ground at the output's middle.
 * `centred` has the smaller port in the middle of the larger. `apart` gives each port a chain of its own, and `beside` joins
 * those two at their lower ends.
 */
export type Tapping = 'grounded' | 'balun' | 'centred' | 'apart' | 'beside';

interface Section {
  nodes: [string, string];
  turns: number;
}

const MOST_WIRES = 5;

/** The turns from tap to tap, in the order of their voltage. None where a tap would fall on half a turn. */
function sectionsOf(
  [input, output]: Ratio,
  tapping: Tapping,
): { sections: Section[]; output: [string, string] } | undefined {
  if (tapping === 'apart' || tapping === 'beside') {
    const [plus, minus] = tapping === 'apart' ? ['outp', 'outn'] : ['out', 'ref'];
    const sections: Section[] = [
      { nodes: ['ref', 'in'], turns: input },
      { nodes: [minus, plus], turns: output },
    ];
    return { sections, output: [plus, minus] };
  }
  const lower = { grounded: 0, balun: -output / 2, centred: Math.floor((input - output) / 2) }[tapping];
  if (!Number.isInteger(lower) || (!lower && input === output)) return undefined;
  const names = new Map([
    [lower, 'outn'],
    [lower + output, 'outp'],
    [0, 'ref'],
    [input, 'in'],
  ]);
  const name = (level: number): string => names.get(level) as string;
  const levels = [...names.keys()].sort((a, b) => a - b);
  return {
    sections: levels
      .slice(1)
      .map((level, at) => ({ nodes: [name(levels[at]), name(level)], turns: level - levels[at] })),
    output: [name(lower + output), name(lower)],
  };
}

/** `turns` are those of the input and of the output. A place's `commonMode` is its turns over the input's. */
export function windingNetwork(turns: Ratio, tapping: Tapping): RatioNetwork | undefined {
  const found = sectionsOf(turns, tapping);
  if (!found) return undefined;
  const common = gcd(...turns);
  return {
    ratio: [turns[0] / common, turns[1] / common],
    form: tapping === 'apart' || tapping === 'beside' ? 'two-winding' : 'tapped',
    places: found.sections.map(({ nodes, turns: own }) => ({ nodes, commonMode: own / turns[0], powerShare: 1 })),
    output: found.output,
    shared: true,
    floats: tapping === 'apart',
  };
}

function permutations<T>(items: T[]): T[][] {
  if (items.length < 2) return [items];
  return items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

/** One network for each order in which a flat bundle's wires can lie. None where it would take too many. */
export function bundleNetworks(ratio: Ratio, tapping: Tapping): RatioNetwork[] {
  const steps: Ratio = tapping === 'balun' && ratio[1] % 2 ? [2 * ratio[0], 2 * ratio[1]] : ratio;
  const found = sectionsOf(steps, tapping);
  const wires = (found?.sections ?? []).flatMap(({ nodes, turns }, section) => {
    const node = (at: number): string => (at === 0 ? nodes[0] : at === turns ? nodes[1] : `w${section}_${at}`);
    return Array.from({ length: turns }, (_, at) => [node(at), node(at + 1)]);
  });
  if (!found || wires.length > MOST_WIRES) return [];
  // A line that carried this share of the power would lose about as much in its copper.
  const powerShare =
    tapping === 'apart'
      ? 1
      : Math.max(
          0.25,
          (wires.length / 2) *
            (1 - Math.min(...ratio) / Math.max(...ratio)) *
            Math.min(1, Math.max(...ratio) / Math.min(...ratio) / 3),
        );
  return permutations([...wires.keys()])
    .filter((order) => order[0] < order[order.length - 1])
    .map((order) => {
      const nodes = [0, 1].flatMap((end) => order.map((wire) => wires[wire][end]));
      const place: Place = { nodes, commonMode: 1 / steps[0], powerShare };
      return { ratio, form: 'multifilar', places: [place], output: found.output, floats: tapping === 'apart' };
    });
}
