import { SPEED_OF_LIGHT } from '../../../model/physics/constants.js';
import { sizeOf } from '../../../model/physics/cooling.js';
import { type Body, holeFill, singleLayerTurns, woundLength } from '../../../model/physics/shape.js';
import { addTo } from '../goal/inventory.js';
import type { Goal } from '../goal/specification.js';
import type { Conductor } from '../parts/conductors.js';
import type { StockCore } from '../parts/cores.js';
import { gcd, isOfLines, type Place, type RatioNetwork } from './networks.js';

/** How one place is wound. */
export interface Choke {
  turns: number;
  stack: number;
}

/** A transformer or a choke, on one kind of core. */
export interface Stage {
  network: RatioNetwork;
  conductor: Conductor;
  /** Absent where no line needs one. */
  core?: StockCore;
  /** For each of the network's places. */
  chokes: (Choke | undefined)[];
  /** m, of every line, or of all the windings together. */
  length: number;
  /** In m: what each winding of a flux-coupled stage needs, beyond its usual leads, to reach its joints. */
  moreLeads?: number[];
  quarterWave?: boolean;
  /** Absent where the turns are beyond what a layout predicts, and an estimated `cp` stands in. */
  layout?: 'spread' | 'close';
}

/** All that it takes to build a design. */
export interface Recipe {
  /** In cascade from the input or, if `reversed`, from the output. */
  stages: Stage[];
  reversed: boolean;
  /** In F, across the input and the output; 0 for none. */
  capacitors: [number, number];
  /** Across the input, where there is a supply. */
  feed?: Stage;
}

export const stagesOf = ({ stages, feed }: Pick<Recipe, 'stages' | 'feed'>): Stage[] =>
  feed ? [...stages, feed] : stages;

const MOST_TURNS = 30;
/** Shares of the room that winding by hand can use: round a toroid, in a binocular, and for one straight pass. */
const ROOM = { layer: 0.8, binocular: 0.7, pass: 0.9 };
/** A cable's thickness may be this share of a toroid's hole, or of the distance between a binocular's, and still bend. */
const BENDS = { toroid: 1 / 5.5, forced: 1 / 4.5, binocular: 1 / 4 };
/** Turns wound by hand take more than snug ones. */
const LOOSENESS = 1.08;
const SLEEVE_STACKS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16];

export const widthOf = (body: Body): number => (body.form === 'toroid' ? body.outer : body.width);

/** Whether the line only passes straight through its cores. */
export const isThreaded = (body: Body, { turns }: Choke): boolean => body.form === 'toroid' && turns === 1;

/** Pairs that touch are no longer separate lines, and a wide pair's wire would be nearer the next turn than its fellow. */
const needsGap = ({ kind, strands, isOpen }: Conductor): boolean => !kind?.shielded && (strands > 1 || Boolean(isOpen));

/** The most turns of a conductor that can be wound by hand: on a toroid, in one layer with a gap between its ends. */
export function mostTurns({ body, mayForce }: StockCore, conductor: Conductor): number {
  const { strands, stiff } = conductor;
  const { width, thickness } = conductor.outline;
  const spaced = needsGap(conductor);
  const outline = { width: spaced ? 2 * width : width, thickness };
  const fill = (turns: number): number => holeFill(body, [{ turns: turns * strands, outline }]);
  if (body.form === 'binocular') {
    if (stiff || spaced || outline.thickness > BENDS.binocular * body.spacing) return 0;
    let turns = 0;
    while (turns < MOST_TURNS && fill(turns + 1) <= ROOM.binocular) turns++;
    return turns;
  }
  if (fill(1) > ROOM.pass) return 0;
  if (stiff || outline.thickness > (mayForce ? BENDS.forced : BENDS.toroid) * body.hole) return 1;
  return Math.max(1, Math.min(MOST_TURNS, Math.floor((ROOM.layer * singleLayerTurns(body, outline)) / strands)));
}

/** How many cores may be stacked, and whether for a straight pass alone. A wound stack is no taller than it is wide. */
export function stacksOf({ maxSize }: Goal, { body, most }: StockCore): { stack: number; wound: boolean }[] {
  const isSleeve = body.height > 0.5 * widthOf(body);
  return (body.form === 'binocular' ? [1, 2] : isSleeve ? SLEEVE_STACKS : [1, 2, 3, 4])
    .filter(
      (stack) => stack <= most && !(maxSize && Math.max(...Object.values(sizeOf(body, stack))) > maxSize * (1 + 1e-9)),
    )
    .map((stack) => ({ stack, wound: body.form === 'binocular' || stack === 1 || stack * body.height <= body.outer }));
}

/** On a shared core: the least whole turns that are in proportion to the places' voltages. */
export function turnShares({ places, ratio }: RatioNetwork): number[] {
  const halves = places.map(({ commonMode }) => Math.round(2 * ratio[0] * Math.abs(commonMode)));
  const common = halves.reduce(gcd);
  return halves.map((half) => half / common);
}

/**
 * Each line's choke, given that of the line with the most common-mode voltage. The others get turns and cores in
 * proportion to theirs, so that all run at about one flux density; with `fullTurns` they only get fewer cores.
 */
export function chokesFor({ places, form }: RatioNetwork, largest: Choke, fullTurns: boolean): (Choke | undefined)[] {
  const voltages = places.map(({ commonMode }) => Math.abs(commonMode));
  const most = Math.max(...voltages) || 1;
  const least = Math.min(most, ...voltages.filter(Boolean));
  return voltages.map((voltage) => {
    if (!voltage && form !== 'choked') return undefined;
    const needed = ((voltage || least) / most) * largest.stack;
    const stack = Math.ceil(needed - 1e-9);
    const turns = Math.ceil((largest.turns * needed) / stack - 1e-9);
    return { stack, turns: fullTurns ? largest.turns : Math.max(turns, Math.min(2, largest.turns)) };
  });
}

/** Up to a size that is easy to measure: whole millimetres, 5 mm steps or centimetres. */
export function roundedLength(length: number): number {
  const step = length < 0.05 ? 1 : length < 0.3 ? 5 : 10;
  return (step * Math.ceil((1000 * length) / step - 1e-9)) / 1000;
}

/** In m: the turns, and leads that reach to the joints, which lie further off the more cores there are. */
export function lengthFor({ places, form }: RatioNetwork, body: Body, choke: Choke, { outline }: Conductor): number {
  const leads = widthOf(body) * (0.5 + 0.25 * (places.length - 1)) + 4 * outline.thickness;
  const wound = LOOSENESS * woundLength(body, choke.stack, choke.turns, outline);
  // A Ruthroff joins one end of a line to the other, so a straight pass must be bent round until they meet.
  const folded = (form === 'ruthroff' || form === 'multifilar') && isThreaded(body, choke);
  const bend = Math.PI * Math.max(widthOf(body), 5 * outline.thickness) + (choke.stack % 2) * body.height;
  return roundedLength(wound + leads + (folded ? bend : 0));
}

/** In F, estimated. Measured chokes of HF size show 1 to 2 pF; capacitance goes with size, and one pass has little. */
export function windingCapacitance(body: Body, choke: Choke): number {
  const perMetre = isThreaded(body, choke) ? 10e-12 : 30e-12;
  return Math.max(1, Math.round(perMetre * widthOf(body) * 1e13)) / 1e13;
}

/** Lines are spread evenly where they make turns, lie in one layer, and are short enough for their voltage to rise evenly. */
export function layoutFor({ band }: Goal, { network, core, chokes, conductor, length }: Stage): Stage['layout'] {
  const turns = chokes.flatMap((choke) => (choke ? [choke.turns] : []));
  if (!core || 4 * length * band.high > SPEED_OF_LIGHT) return undefined;
  if (core.body.form === 'toroid') return (network.shared ? Math.max : Math.min)(...turns) > 1 ? 'spread' : undefined;
  const most = network.shared ? turns.reduce((sum, own) => sum + own) : Math.max(...turns);
  return most * conductor.strands <= ROOM.layer * singleLayerTurns(core.body, conductor.outline) ? 'spread' : undefined;
}

export const largestChoke = ({ chokes }: Pick<Stage, 'chokes'>): Choke | undefined =>
  chokes.reduce((most, choke) =>
    choke && (!most || choke.turns * choke.stack > most.turns * most.stack) ? choke : most,
  );

export function coreCount({ network, chokes }: Pick<Stage, 'network' | 'chokes'>): number {
  const stacks = chokes.map((choke) => choke?.stack ?? 0);
  return network.shared ? Math.max(...stacks) : stacks.reduce((sum, stack) => sum + stack, 0);
}

/** Of a flux-coupled stage: the turns across its input, and across its output. */
export function portTurns({ network: { places, ratio }, chokes }: Stage): [number, number] {
  const input = Math.round((chokes[0] as Choke).turns / places[0].commonMode);
  return [input, (input * ratio[1]) / ratio[0]];
}

/** In m³. */
export const ferriteVolume = (stage: Stage): number =>
  stage.core ? coreCount(stage) * stage.core.shape.area * stage.core.shape.path : 0;

/** In m³, of all the stages. */
export const ferriteOf = ({ stages }: Pick<Recipe, 'stages'>): number =>
  stages.reduce((sum, stage) => sum + ferriteVolume(stage), 0);

export const isChoke = ({ network, core }: Stage): boolean =>
  core !== undefined && isOfLines(network) && network.ratio[0] === network.ratio[1];

/** The stage that transforms, or else the first. */
export const mainStage = ({ stages }: Pick<Recipe, 'stages'>): Stage =>
  stages.find((stage) => !isChoke(stage)) ?? stages[0];

/** In m: what is stripped at each end to make a joint. */
const TAIL = 0.015;
/** A winding is cut this much longer than its turns take. */
const SPARE_WIRE = 1.15;

/** What stages take beyond what the inventory has, in cores and in m. A kind of part that it has none of is no lack. */
export function shortagesOf({ inventory }: Goal, stages: Stage[]): Goal['inventory'] {
  const needs: Goal['inventory'] = { cores: new Map(), conductors: new Map() };
  for (const stage of stages) {
    const { core, conductor, chokes, length } = stage;
    const pieces = !conductor.kind ? SPARE_WIRE : chokes.length * conductor.strands * conductor.bought.lengths;
    if (core) addTo(needs.cores, core.orderName, coreCount(stage));
    addTo(needs.conductors, conductor.bought.name, pieces * (length + 2 * TAIL));
  }
  const beyond = (kind: keyof typeof inventory): Map<string, number> =>
    new Map(
      [...needs[kind]]
        .map(([name, amount]): [string, number] => [name, amount - (inventory[kind].get(name) ?? 0)])
        .filter(([, amount]) => inventory[kind].size && amount > 0),
    );
  return { cores: beyond('cores'), conductors: beyond('conductors') };
}

export function isInStock(goal: Goal, stages: Stage[]): boolean {
  if (goal.mayBuy || !(goal.inventory.cores.size + goal.inventory.conductors.size)) return true;
  return Object.values(shortagesOf(goal, stages)).every(({ size }) => !size);
}

/** A `line` statement. A place has several where its conductor is several cables. */
type WiredLine = Pick<Place, 'nodes'> & { name: string; place: number };

export function wiredLines({ places }: RatioNetwork, { count, series }: Conductor, first = 0): WiredLine[] {
  return places.flatMap(({ nodes }, place) => {
    const name = `t${first + place + 1}`;
    if (count === 1) return [{ name, place, nodes }];
    const tap = (end: 0 | 2, level: number): string =>
      level === 0 ? nodes[end] : level === count ? nodes[end + 1] : `${end ? 'f' : 's'}${place + 1}_${level}`;
    return Array.from({ length: count }, (_, k): WiredLine => {
      const own: Place['nodes'] = series ? [tap(0, k), tap(0, k + 1), tap(2, k), tap(2, k + 1)] : nodes;
      return { name: name + 'abcd'[k], place, nodes: own };
    });
  });
}
