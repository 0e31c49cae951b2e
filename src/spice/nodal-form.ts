import { GROUND } from '../circuit/design.js';
import type { Primitive, Section } from './netlist.js';
import type { Link, NetlistWriter } from './writer.js';

/** Amperes in a branch for each volt on its node. */
const GYRATION = 10;
/**
 * In S. SPICE chooses its pivots at DC, where an inductor is a short, and won't keep one that is under a thousandth of its
 * column's largest entry. At a short time step the inductor is open, so a node among inductors would lose its pivot, and
 * the new order can drown small voltages in rounding. This conductance across each branch saves the pivot. It must be
 * well above GYRATION / 1000, and is otherwise not critical.
 */
const BRIDGE = 0.5;

/** An element that a branch runs through, or an inductor with a resistor across it. */
interface Step {
  element: Primitive;
  shunt?: Primitive & { value: number };
}

/** Steps in series. Each sign is 1 where the step's own first node lies towards `from`. */
interface Branch {
  from: string;
  to: string;
  steps: (Step & { sign: number })[];
}

const endsKey = ({ nodes }: Primitive): string => nodes.toSorted().join();

function stepsOf(elements: Primitive[]): Step[] {
  const inductors = new Map<string, Step>();
  const steps = elements.filter(({ kind }) => 'LVE'.includes(kind)).map((element): Step => ({ element }));
  for (const step of steps) if (step.element.kind === 'L') inductors.set(endsKey(step.element), step);
  for (const element of elements) {
    if (element.kind !== 'R') continue;
    const across = inductors.get(endsKey(element));
    if (across && !across.shunt) across.shunt = element;
    else steps.push({ element });
  }
  return steps;
}

/** The longest runs of steps whose inner nodes nothing else touches or reads. Runs of resistors alone are left out. */
function branchesOf(elements: Primitive[], uses: Map<string, number>): Branch[] {
  const steps = stepsOf(elements);
  const stepsAt = new Map<string, Step[]>();
  for (const step of steps)
    for (const node of step.element.nodes.slice(0, 2)) stepsAt.set(node, [...(stepsAt.get(node) ?? []), step]);
  const isInner = (node: string, here: Step[]): boolean =>
    here.length === 2 && uses.get(node) === 2 + here.filter(({ shunt }) => shunt).length;
  const left = new Set(steps);
  const walk = (start: string, direction: number, into: Branch['steps']): string => {
    for (let node = start; ; ) {
      const here = stepsAt.get(node) ?? [];
      const next = isInner(node, here) ? here.find((step) => left.has(step)) : undefined;
      if (!next) return node;
      left.delete(next);
      const isForward = next.element.nodes[0] === node;
      into.push({ ...next, sign: isForward ? direction : -direction });
      node = next.element.nodes[isForward ? 1 : 0];
    }
  };
  return steps.flatMap((step) => {
    if (step.element.kind === 'R' || !left.delete(step)) return [];
    const run = [{ ...step, sign: 1 }];
    return [{ from: walk(step.element.nodes[0], -1, run), to: walk(step.element.nodes[1], 1, run), steps: run }];
  });
}

/**
 * A gyrator makes the voltage of the node `current` stand for the branch's current, and turns all that was in series along
 * the branch into its dual, in parallel on that node: henries become farads, and ohms become siemens, times GYRATION².
 * The bridge lies across the branch, and its negative lies behind the gyrator, between the nodes `inner` and `current`.
 */
class Gyrator {
  private readonly current: string;
  private readonly inner: string;
  /** They sum to the voltage across the branch's resistors and inductors. */
  private readonly taps: [weight: number, plus: string, minus: string][];

  constructor(
    private readonly writer: NetlistWriter,
    private readonly branch: Branch,
    owner: string,
  ) {
    const { from, to, steps } = branch;
    this.current = writer.ownedNode('i', owner);
    // Sources alone have no voltage across them, so their bridge carries nothing that needs cancelling.
    this.inner = steps.some(({ element }) => 'RL'.includes(element.kind)) ? writer.ownedNode('j', owner) : this.current;
    this.taps = [[1, from, to]];
    for (const { element, sign } of steps)
      if (element.kind === 'E') this.taps.push([-sign * element.value, element.nodes[2], element.nodes[3]]);
  }

  /** Makes `gain` times the branch's current flow from one node to another. */
  copy(gain: number, from: string, to: string): void {
    const { writer } = this;
    writer.current(gain * GYRATION, this.inner, GROUND)(from, to);
    for (const [weight, plus, minus] of this.taps) writer.current(gain * weight * BRIDGE, plus, minus)(from, to);
  }

  write(): void {
    const { writer, current, inner } = this;
    const { from, to, steps } = this.branch;
    const resistance = (ohms: number): Link => writer.passive('R', 1 / (ohms * GYRATION ** 2));
    const inductance = (henries: number): Link => writer.passive('C', henries * GYRATION ** 2);
    this.copy(1, from, to);
    for (const [weight, plus, minus] of this.taps) writer.current(weight * GYRATION, plus, minus)(GROUND, inner);
    writer.silent(-BRIDGE / GYRATION ** 2)(inner, current);
    const totals = { R: 0, L: 0 };
    for (const { element, shunt } of steps) {
      if (element.kind === 'L' && shunt) {
        writer.series(resistance(shunt.value), inductance(element.value))(current, GROUND);
      } else if (element.kind === 'L' || element.kind === 'R') {
        totals[element.kind] += element.value;
      }
    }
    if (totals.R) resistance(totals.R)(current, GROUND);
    if (totals.L) inductance(totals.L)(current, GROUND);
  }
}

/**
 * Writes the same circuit again with no L, V, E or F. SPICE iterates a nonlinear circuit until the current of each of
 * those settles to 1 pA, which rounding alone forbids beside a supply of 50 V. A node's voltage need settle only to 1 µV.
 */
export function writeNodalForm(writer: NetlistWriter, plain: Section[]): void {
  const uses = new Map(writer.namedNodes().map((node) => [node, Number.POSITIVE_INFINITY]));
  for (const { elements } of plain)
    for (const { nodes } of elements) for (const node of nodes) uses.set(node, (uses.get(node) ?? 0) + 1);

  const meters = new Map<string, { gyrator: Gyrator; sign: number }>();
  const planned = plain.map((section) => ({
    section,
    branches: branchesOf(section.elements, uses).map((branch) => {
      const gyrator = new Gyrator(writer, branch, section.owner);
      for (const { element, sign } of branch.steps) meters.set(element.name, { gyrator, sign });
      return { branch, gyrator };
    }),
  }));
  for (const { section, branches } of planned) {
    writer.begin(section.role, section.owner, section.facts);
    const absorbed = new Set(
      branches.flatMap(({ branch }) => branch.steps.flatMap(({ element, shunt }) => [element, shunt])),
    );
    for (const element of section.elements) {
      const meter = element.kind === 'F' && meters.get(element.sense);
      const [from, to] = element.nodes;
      if (meter) meter.gyrator.copy(meter.sign * element.value, from, to);
      else if (!absorbed.has(element)) writer.add(element);
    }
    for (const { gyrator } of branches) gyrator.write();
  }
}
