import { Gyrator } from './gyrator.js';
import type { Primitive, Section } from './netlist.js';
import type { NetlistWriter, Tap } from './writer.js';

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

function gyratorFor(writer: NetlistWriter, { from, to, steps }: Branch, owner: string): Gyrator {
  const sources = steps.flatMap(({ element, sign }): Tap[] =>
    element.kind === 'E' ? [[-sign * element.value, element.nodes[2], element.nodes[3]]] : [],
  );
  const hasImpedance = steps.some(({ element }) => 'RL'.includes(element.kind));
  return new Gyrator(writer, owner, [[1, from, to], ...sources], hasImpedance);
}

function writeBranch(gyrator: Gyrator, { steps }: Branch): void {
  const total = (kind: 'R' | 'L'): number =>
    steps.reduce((sum, { element, shunt }) => (element.kind === kind && !shunt ? sum + element.value : sum), 0);
  gyrator.write(total('R'), total('L'));
  for (const { element, shunt } of steps)
    if (element.kind === 'L' && shunt) gyrator.addShunted(shunt.value, element.value);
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
      const gyrator = gyratorFor(writer, branch, section.owner);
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
    for (const { branch, gyrator } of branches) writeBranch(gyrator, branch);
  }
  writer.begin('bridges', 'bridge');
  writer.writePooled();
}
