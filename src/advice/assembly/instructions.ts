import type { PowerRequest } from '../../analysis/power/power.js';
import { engineering } from '../../base/diagnostics/engineering.js';
import { groupsOf } from '../../base/numeric/groups.js';
import { baseNameOf } from '../../language/compiler/measured-design.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { blockPorts } from '../../model/circuit/block.js';
import {
  type Design,
  GROUND,
  isLine,
  isLumped,
  type Lumped,
  nodeText,
  ofEveryKind,
  type Part,
  type Port,
  partsOf,
} from '../../model/circuit/design.js';
import { conductorsOf } from '../../model/physics/cable.js';
import { capacitorRatings } from './capacitor-ratings.js';
import { type Cut, cutsOf, cuttingStep, roundedUp, type StockedCut } from './cuts.js';
import { boardsOf, etchingSteps } from './etching.js';
import { END_NAMES, type Meeting, type Routes, routesOf } from './routes.js';
import { coreStock, lumpedStock, millimetres, namesOf } from './stock.js';
import { type Step, windingSteps } from './winding-steps.js';

export type { Cut };

/** How to build a design, in plain ASCII. */
export interface Instructions {
  /** What to buy. */
  parts: string[];
  cuts: Cut[];
  /** The last has one item for each joint. */
  steps: Step[];
}

/** A capacitor of nothing is no part at all, and a resistor or inductor of nothing is a piece of wire. */
const isAbsent = ({ kind, value }: Lumped): boolean => kind === 'capacitor' && value === 0;

function partsList(design: Design, cuts: StockedCut[], use?: PowerRequest): string[] {
  const { cores, lumped, blocks } = design;
  const ratings = capacitorRatings(design, use);
  const lengths = cuts.flatMap(({ from, pieces, length }) => {
    const all = pieces * (length ?? Number.NaN);
    const { description, covering } = from;
    return [{ description, length: all }, ...(covering ? [{ ...covering, length: covering.share * all }] : [])];
  });
  const fitted = lumped.filter(({ value }) => value !== 0);
  return ofEveryKind({
    cores: groupsOf(cores, coreStock).map(
      ([stock, same]) => `${same.reduce((sum, { stack }) => sum + stack, 0)} x ${stock}`,
    ),
    strays: [],
    lines: groupsOf(lengths, ({ description }) => description).map(([stock, same]) => {
      const total = same.reduce((sum, { length }) => sum + length, 0);
      return total ? `${engineering(roundedUp(total, 0.05), 'm')} of ${stock}` : `Some ${stock}`;
    }),
    // Their wire is among the cuts, with the lines'.
    windings: [],
    lumped: groupsOf(fitted, (part) => lumpedStock(part) + (ratings.get(part) ?? '')).map(
      ([stock, same]) => `${same.length} x ${stock} (${namesOf(same.map(({ name }) => name))})`,
    ),
    blocks: groupsOf(blocks, ({ file }) => baseNameOf(file)).map(
      ([file, same]) =>
        `${same.length} x the part that ${file} is a measurement of (${namesOf(same.map(({ name }) => name))})`,
    ),
  });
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
  return END_NAMES.flatMap((end) => conductors.map((conductor) => end + conductor));
}

function meetingText(meeting: Meeting): string {
  const runs = groupsOf(meeting, ({ run }) => Math.max(1, Math.round(1000 * run))).map(([run, same]) => {
    const ends = namesOf(same.map(({ path, end }) => `${path.name} ${END_NAMES[end]}`));
    return `${ends} ${same.length > 1 ? 'run' : 'runs'} ${millimetres(run / 1000)}`;
  });
  const isShared = meeting.some(({ core }) => core !== meeting[0].core);
  return `${isShared ? 'Between the cores' : `Round the outside of ${meeting[0].core.name}`}: ${runs.join('; ')}.`;
}

function routingSteps({ meetings, clusters }: Routes): Step[] {
  const arranged = clusters.map((cores) => {
    const names = namesOf(cores.map(({ name }) => name));
    return cores.length > 2
      ? `Stand ${names} on edge in a star, with their ends toward the middle. `
      : `Lay ${names} side by side, with their ends facing each other. `;
  });
  const text = `${arranged.join('')}Bring the ends in each row to one place. A distance is from the core to the joint, and the tail covers the last of it. Keep a line's conductors together as far as its tail.`;
  return meetings.length ? [{ text, items: meetings.map(meetingText) }] : [];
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
export function instructionsOf(design: Design, use?: PowerRequest): Instructions {
  const routes = routesOf(design);
  const cuts = cutsOf(design, routes);
  const preparing = cuts.length ? [cuttingStep(cuts), labellingStep(design)] : [];
  return {
    parts: [...boardsOf(design), ...partsList(design, cuts, use)],
    cuts: cuts.map(({ from, isGenerous, path, ...cut }) => cut),
    steps: [
      ...etchingSteps(design),
      ...preparing,
      ...windingSteps(design),
      ...routingSteps(routes),
      joiningStep(design),
    ],
  };
}

/** What to buy, what to cut, and how to wind and join it. Capacitors are rated for `use`, which is as `power` takes it. */
export const instructions = (transformer: Transformer, use?: PowerRequest): Instructions =>
  instructionsOf(transformer.design, use);
