import { neededLength } from '../../analysis/checks/core-warnings.js';
import { engineering } from '../../base/diagnostics/engineering.js';
import { counted, listed } from '../../base/diagnostics/phrases.js';
import { groupsOf } from '../../base/numeric/groups.js';
import { baseNameOf } from '../../language/compiler/measured-design.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { blockPorts } from '../../model/circuit/block.js';
import {
  coreOf,
  type Design,
  GROUND,
  isLine,
  isLumped,
  type Lumped,
  nodeText,
  ofEveryKind,
  outlineOf,
  type Part,
  type Path,
  type Port,
  partsOf,
  pathsOf,
} from '../../model/circuit/design.js';
import { conductorsOf } from '../../model/physics/cable.js';
import { boardsOf, etchingSteps, isPrinted } from './etching.js';
import { coreStock, lumpedStock, millimetres, type Stock, stockOf } from './stock.js';
import { type Step, windingSteps } from './winding-steps.js';

/** Lines or windings that are cut alike. Lengths are in m. */
export interface Cut {
  names: string[];
  stock: string;
  /** How many pieces in all, and how long each is. An ideal winding has no length. */
  pieces: number;
  length: number | null;
  /** What is left between the stripped ends, which is the model's length. */
  finished: number;
  /** What is stripped at each end. */
  tail: number;
}

/** How to build a design, in plain ASCII. */
export interface Instructions {
  /** What to buy. */
  parts: string[];
  cuts: Cut[];
  /** The last has one item for each joint. */
  steps: Step[];
}

/** In m: what is stripped at each end to make a joint, and the thickness from which it takes more. */
const TAIL = { thin: 0.01, thick: 0.015, from: 3e-3 };
/** Turns by hand are looser than snug ones. Where a length has no more than this share in hand, it is cut that much longer. */
const SPARE = 0.1;
const CUT_STEP = 0.005;
const MOST_NAMES = 6;

const roundedUp = (length: number, step: number): number => Number((step * Math.ceil(length / step - 1e-9)).toFixed(6));
const namesOf = (names: string[]): string =>
  names.length > MOST_NAMES ? `${names[0]}, ${names[1]}, ... ${names.at(-1)}` : listed(names);

type StockedCut = Cut & { from: Stock; isGenerous: boolean };

function cutsOf(design: Design): StockedCut[] {
  const paths = pathsOf(design)
    .filter((path) => !isPrinted(path))
    .sort((a, b) => a.order - b.order);
  const stocked = paths.map((path) => ({ path, from: stockOf(path) }));
  return groupsOf(stocked, ({ path, from }) => `${from.description} ${from.makeUp} ${path.length.toPrecision(6)}`).map(
    ([, group]) => {
      const [{ path: first, from }] = group;
      const needed = (path: Path): number => (1 + SPARE) * (neededLength(path, coreOf(design, path)) ?? 0) + path.leads;
      const room = Math.max(first.length, ...group.map(({ path }) => needed(path)));
      const tail = (outlineOf(first)?.thickness ?? 0) > TAIL.from ? TAIL.thick : TAIL.thin;
      const isGenerous = room * from.slant > first.length;
      const length = roundedUp(room * from.slant + 2 * tail, isGenerous ? CUT_STEP : 1e-3);
      const names = group.map(({ path }) => path.name);
      const pieces = names.length * from.strands;
      return {
        names,
        stock: from.name,
        pieces,
        length: first.length ? length : null,
        finished: first.length,
        tail,
        from,
        isGenerous,
      };
    },
  );
}

/** A capacitor of nothing is no part at all, and a resistor or inductor of nothing is a piece of wire. */
const isAbsent = ({ kind, value }: Lumped): boolean => kind === 'capacitor' && value === 0;

function partsList({ cores, lumped, blocks }: Design, cuts: StockedCut[]): string[] {
  const fitted = lumped.filter(({ value }) => value !== 0);
  return ofEveryKind({
    cores: groupsOf(cores, coreStock).map(
      ([stock, same]) => `${same.reduce((sum, { stack }) => sum + stack, 0)} x ${stock}`,
    ),
    strays: [],
    lines: groupsOf(cuts, ({ from }) => from.description).map(([stock, same]) => {
      const total = same.reduce((sum, { pieces, length }) => sum + pieces * (length ?? Number.NaN), 0);
      return total ? `${engineering(roundedUp(total, 0.05), 'm')} of ${stock}` : `Some ${stock}`;
    }),
    // Their wire is among the cuts, with the lines'.
    windings: [],
    lumped: groupsOf(fitted, lumpedStock).map(
      ([stock, same]) => `${same.length} x ${stock} (${namesOf(same.map(({ name }) => name))})`,
    ),
    blocks: groupsOf(blocks, ({ file }) => baseNameOf(file)).map(
      ([file, same]) =>
        `${same.length} x the part that ${file} is a measurement of (${namesOf(same.map(({ name }) => name))})`,
    ),
  });
}

function cuttingStep(cuts: StockedCut[]): Step {
  const items = cuts.map(({ names, stock, pieces, length, finished, tail, from, isGenerous }) => {
    if (length === null) return `${namesOf(names)}: as much ${stock} as the turns take.`;
    const ends = `${isGenerous ? 'Once wound, trim and strip' : 'Strip'} ${millimetres(tail)} at each end, to leave ${isGenerous ? 'about ' : ''}${millimetres(Number(finished.toFixed(3)) || finished)}`;
    const equal = names.length > 1 && isGenerous ? ', the same in each' : '';
    return `${namesOf(names)}: ${counted(pieces, 'length')} of ${stock}, ${millimetres(length)} long. ${ends}${equal}.${from.makeUp ? ` ${from.makeUp}` : ''}`;
  });
  return { text: 'Cut the lengths.', items };
}

function labellingStep({ lines }: Design): Step {
  const wires = lines.some(({ cable }) => !cable.kind.shielded)
    ? ' Letter the wires of a line from "A", in the order in which they lie, and check with an ohmmeter that each has the same letter at both ends.'
    : '';
  return { text: `Label each with its name, and mark one end "start" and the other "finish".${wires}`, items: [] };
}

const terminalsOf = ({ mode }: Port): string[] =>
  mode === 'unbalanced' ? ['live', 'ground'] : ['terminal 1', 'terminal 2'];

/** What each of a part's nodes is called at the bench. */
function leadsOf(part: Part): string[] {
  if (part.kind === 'block')
    return ['live', 'ground'].flatMap((side) => blockPorts(part).map((_, port) => `port ${port + 1} ${side}`));
  if (isLumped(part))
    return isAbsent(part) ? [] : [1, 2].map((end) => `${part.value ? 'lead' : 'wire link end'} ${end}`);
  const conductors = isLine(part) ? conductorsOf(part.cable).map(({ name }) => ` ${name}`) : [''];
  return ['start', 'finish'].flatMap((end) => conductors.map((conductor) => end + conductor));
}

function joiningStep(design: Design): Step {
  const { ports, pins } = design;
  const ofPorts = new Set(ports.flatMap(({ plus, minus }) => [plus, minus]));
  const ends: [node: string, end: string][] = [
    ...ports.flatMap((port) =>
      [port.plus, port.minus].map((node, side): [string, string] => [
        node,
        `${port.name.toUpperCase()} ${terminalsOf(port)[side]}`,
      ]),
    ),
    ...pins.filter((pin) => !ofPorts.has(pin)).map((pin): [string, string] => [pin, `${pin.toUpperCase()} terminal`]),
    ...partsOf(design).flatMap((part) =>
      leadsOf(part).map((lead, index): [string, string] => [part.nodes[index], `${part.name} ${lead}`]),
    ),
  ];
  return {
    text: 'Solder together everything in each row, with the shortest leads that you can, and insulate each row from the others.',
    items: groupsOf(ends, ([node]) => node).map(([node, met]) =>
      met.length === 1 && node !== GROUND && !pins.includes(node)
        ? `${met[0][1]}: leave it unconnected.`
        : `${nodeText(node)}: ${met.map(([, end]) => end).join(' + ')}`,
    ),
  };
}

/** @internal */
export function instructionsOf(design: Design): Instructions {
  const cuts = cutsOf(design);
  const preparing = cuts.length ? [cuttingStep(cuts), labellingStep(design)] : [];
  return {
    parts: [...boardsOf(design), ...partsList(design, cuts)],
    cuts: cuts.map(({ from, isGenerous, ...cut }) => cut),
    steps: [...etchingSteps(design), ...preparing, ...windingSteps(design), joiningStep(design)],
  };
}

/** What to buy, what to cut, and how to wind and join it. */
export const instructions = (transformer: Transformer): Instructions => instructionsOf(transformer.design);
