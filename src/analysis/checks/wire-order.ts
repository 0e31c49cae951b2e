// Whether the wires of a bundle would do better in another order.

import type { OrderFigures } from '../../base/diagnostics/catalogue/wiring.js';
import { type Diagnostic, diagnostic, placeOf } from '../../base/diagnostics/diagnostic.js';
import { logSpaced } from '../../base/numeric/grid.js';
import { groupsOf } from '../../base/numeric/groups.js';
import { type Design, endsOf, type Line, type Load, nodeText, partsOf } from '../../model/circuit/design.js';
import { withStrays } from '../../model/circuit/laying.js';
import { LoadedSolver } from '../solver/loads.js';
import { decibels, vswrOf } from '../solver/metrics.js';
import { checkRequirements, type Effort } from './requirements.js';

const POINTS = 7;
/** An order is clearly better where it leaves this share of the cost at most, and takes at least so much off it. */
const CLEARLY = { share: 0.75, amount: 0.05 };
/** Up to this many wires, every order is tried. */
const MOST_TRIED_WHOLE = 5;
/** How many wires and other parts may be solved in all, over every order tried. It bounds the time. */
const MOST_WORK = 6000;
const ROUGH: Effort = { density: 20, peaks: 2, steps: 8 };

/** For each place in the bundle, the wire that lies there. */
type Order = number[];

interface Trial extends OrderFigures {
  order: Order;
  /** The series reactance over twice the port's impedance that would reflect as much, with any imbalance added in. */
  cost: number;
}

function everyOrder(wires: Order): Order[] {
  if (wires.length < 2) return [wires];
  return wires.flatMap((wire, at) => everyOrder(wires.toSpliced(at, 1)).map((rest) => [wire, ...rest]));
}

/** The orders that exchange two wires, move one, or turn a run of them over. */
function ordersNear(order: Order): Order[] {
  return order.flatMap((wire, from) =>
    order.flatMap((other, to) => {
      const moved = order.toSpliced(from, 1).toSpliced(to, 0, wire);
      if (to <= from) return [moved];
      const turned = [...order.slice(0, from), ...order.slice(from, to + 1).reverse(), ...order.slice(to + 1)];
      return [moved, order.with(from, other).with(to, wire), turned];
    }),
  );
}

/** The same text for orders that are one bundle, seen from its other side or, if it is round, rolled over. */
function keyOf(order: Order, isRound: boolean): string {
  const first = isRound ? order.indexOf(0) : 0;
  const rolled = [...order.slice(first), ...order.slice(0, first)];
  const mirrored = isRound ? [0, ...rolled.slice(1).reverse()] : rolled.toReversed();
  return [rolled.join(), mirrored.join()].sort()[0];
}

const endsIn = (line: Line, order: Order): string[][] => endsOf(line).map((nodes) => order.map((wire) => nodes[wire]));

function reordered(design: Design, lines: Line[], order: Order): Design {
  const moved = (line: Line): Line => (lines.includes(line) ? { ...line, nodes: endsIn(line, order).flat() } : line);
  return withStrays({ ...design, lines: design.lines.map(moved) });
}

/** The worst match and balance across the band, with the first port driven. */
function figuresOf(solver: LoadedSolver): Omit<Trial, 'order'> {
  const { band, ports } = solver.design;
  const balanced = ports.filter(({ mode }) => mode === 'balanced');
  let [reflection, imbalance] = [0, 0];
  for (const f of logSpaced(band.low, band.high, POINTS)) {
    solver.tune(f);
    solver.drive(0);
    reflection = Math.max(reflection, solver.wave(0, 0).abs());
    for (const port of balanced) {
      const [plus, minus] = [port.plus, port.minus].map((node) => solver.nodeVoltage(node));
      imbalance = Math.max(imbalance, plus.add(minus).abs() / (plus.sub(minus).abs() + 1e-12));
    }
  }
  return {
    vswr: vswrOf(reflection),
    balance: balanced.length ? decibels(1, imbalance) : undefined,
    cost: Math.hypot(reflection / Math.sqrt(Math.max(1e-12, 1 - reflection ** 2)), imbalance),
  };
}

/** The orders that were tried, the given one first. Past five wires, the search follows improvements while it can. */
function search({ nodes, cable }: Line, most: number, judge: (order: Order) => Trial): Trial[] {
  const given = [...Array(nodes.length / 2).keys()];
  const trials = new Map<string, Trial>();
  const attempt = (order: Order): Trial | undefined => {
    const key = keyOf(order, cable.bundle?.lay === 'round');
    if (!trials.has(key) && trials.size < most) trials.set(key, judge(order));
    return trials.get(key);
  };
  if (given.length <= MOST_TRIED_WHOLE) for (const order of everyOrder(given)) attempt(order);
  else {
    for (let best = attempt(given); best; ) {
      const { order, cost } = best;
      const better = ordersNear(order).find((other) => (attempt(other)?.cost ?? cost) < cost);
      best = better && attempt(better);
    }
  }
  return [...trials.values()];
}

/** A warning for each bundle whose wires have a clearly better order, which also meets every requirement now met. */
export function betterOrders(design: Design, loads: Record<string, Load> = {}): Diagnostic[] {
  if (design.allowed.includes('wire-order')) return [];
  // The lines of one statement, in a loop or in several instances, can only change together.
  const bundles = design.lines.filter(({ cable }) => cable.bundle && cable.modes);
  const statements = groupsOf(bundles, ({ at, name, nodes }) => `${placeOf(at ?? {}) || name} ${nodes.length}`);
  const size = partsOf(design).reduce((sum, { nodes }) => sum + nodes.length / 2, 0);
  const most = Math.floor(MOST_WORK / size / statements.length);
  if (most < 2) return [];
  return statements.flatMap(([, lines]) => {
    const [line] = lines;
    const solverFor = (order: Order): LoadedSolver => new LoadedSolver(reordered(design, lines, order), loads);
    const passes = ({ order }: Trial): boolean[] => checkRequirements(solverFor(order), ROUGH).map(({ pass }) => pass);
    const [now, ...others] = search(line, most, (order) => ({ order, ...figuresOf(solverFor(order)) }));
    const better = others
      .filter(({ cost }) => cost < Math.min(CLEARLY.share * now.cost, now.cost - CLEARLY.amount))
      .sort((a, b) => a.cost - b.cost)
      .slice(0, 5);
    const met = better.length ? passes(now) : [];
    const best = better.find((trial) => passes(trial).every((pass, index) => pass || !met[index]));
    if (!best) return [];
    const ends = endsIn(line, best.order).map((nodes) => nodes.map(nodeText));
    const details = { name: line.name, port: design.ports[0].name, order: best.order, ends, now, best };
    return [diagnostic('wire-order', details, line.at)];
  });
}
