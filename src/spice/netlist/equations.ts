import { fail } from '../../base/diagnostics/diagnostic.js';
import { SparseSystem } from '../../base/numeric/sparse-system.js';
import { GROUND } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import type { Primitive } from './netlist.js';

/** A weighted sum of unknowns, or the same weights on their equations. */
export type Terms = [unknown: number, weight: number][];

/** One share of a matrix entry: `value`, or s·`value`, or `value`·exp(−s·`delay`). */
interface Stamp {
  row: number;
  column: number;
  offset: number;
  value: number;
  delay: number;
}

const NO_UNKNOWN = -1;
/** In Ω. A smaller resistor has its current as an unknown, since rounding its conductance would leak to ground. */
const SMALL_RESISTANCE = 0.01;

/** A netlist's equations by modified nodal analysis, as SPICE sets them up. Complex vectors are interleaved. */
export class NetlistEquations {
  readonly size: number;
  private readonly unknowns = new Map<string, number>();
  private readonly system: SparseSystem;
  private readonly constant: Stamp[] = [];
  private readonly reactive: Stamp[] = [];
  private readonly delayed: Stamp[] = [];
  private readonly values: Float64Array;

  constructor(elements: Primitive[], grounded: string[]) {
    for (const node of [GROUND, ...grounded]) this.unknowns.set(node, NO_UNKNOWN);
    let size = 0;
    for (const element of elements) {
      for (const key of [...element.nodes, ...currentsOf(element)])
        if (!this.unknowns.has(key)) this.unknowns.set(key, size++);
    }
    this.size = size;
    this.system = new SparseSystem(size);
    for (const element of elements) this.stampElement(element);
    this.values = this.system.createValues();
  }

  /** `weight` times the voltage between two nodes; as a source, that current into the first and out of the second. */
  across(plus: string, minus = GROUND, weight = 1): Terms {
    const terms: Terms = [
      [this.unknowns.get(plus) ?? NO_UNKNOWN, weight],
      [this.unknowns.get(minus) ?? NO_UNKNOWN, -weight],
    ];
    return terms.filter(([unknown]) => unknown !== NO_UNKNOWN);
  }

  /** `weight` times the current in an L, V or E; as a source, that voltage in series with it. */
  through(name: string, weight = 1): Terms {
    return this.across(`current ${name}`, GROUND, weight);
  }

  /** Readies `solve` for s = `damping` + j2πf. T elements take no damping. */
  tune(f: number, damping = 0): void {
    const { values } = this;
    const omega = TWO_PI * f;
    values.fill(0);
    for (const { offset, value } of this.constant) values[offset] += value;
    for (const { offset, value } of this.reactive) {
      values[offset] += damping * value;
      values[offset + 1] += omega * value;
    }
    for (const { offset, value, delay } of this.delayed) {
      values[offset] += value * Math.cos(omega * delay);
      values[offset + 1] -= value * Math.sin(omega * delay);
    }
    if (!this.system.factor(values)) fail('unsolvable', { frequency: f });
  }

  /** The unknowns, for real sources. */
  solve(sources: Terms): Float64Array {
    const solution = new Float64Array(2 * this.size);
    this.system.solve(this.rightSide(sources), solution);
    return solution;
  }

  /** As `solve` at a real s, which must be the one that was tuned. One step of iterative refinement restores the last digits. */
  solveClosely(sources: Terms, damping: number): Float64Array {
    const [solution, residual] = [this.solve(sources), this.rightSide(sources)];
    for (const { row, column, value } of this.constant) residual[2 * row] -= value * solution[2 * column];
    for (const { row, column, value } of this.reactive) residual[2 * row] -= damping * value * solution[2 * column];
    const correction = new Float64Array(solution.length);
    this.system.solve(residual, correction);
    return solution.map((value, index) => value + correction[index]);
  }

  private rightSide(sources: Terms): Float64Array {
    const side = new Float64Array(2 * this.size);
    for (const [unknown, weight] of sources) side[2 * unknown] += weight;
    return side;
  }

  private stamp(list: Stamp[], rows: Terms, columns: Terms, value: number, delay = 0): void {
    for (const [row, rowSign] of rows) {
      for (const [column, columnSign] of columns)
        list.push({ row, column, offset: this.system.entry(row, column), value: rowSign * columnSign * value, delay });
    }
  }

  private stampElement(element: Primitive): void {
    const { constant, reactive, delayed } = this;
    const { nodes } = element;
    const ends = [this.across(nodes[0], nodes[1]), nodes.length > 2 ? this.across(nodes[2], nodes[3]) : []];
    const currents = currentsOf(element).map((key) => this.across(key));
    for (const [end, current] of currents.entries()) {
      this.stamp(constant, ends[end], current, 1);
      this.stamp(constant, current, ends[end], 1);
    }
    if (element.kind === 'R' && currents.length) this.stamp(constant, currents[0], currents[0], -element.value);
    else if (element.kind === 'R') this.stamp(constant, ends[0], ends[0], 1 / element.value);
    if (element.kind === 'C') this.stamp(reactive, ends[0], ends[0], element.value);
    if (element.kind === 'L') this.stamp(reactive, currents[0], currents[0], -element.value);
    if (element.kind === 'E') this.stamp(constant, currents[0], ends[1], -element.value);
    if (element.kind === 'G') this.stamp(constant, ends[0], ends[1], element.value);
    if (element.kind === 'F') this.stamp(constant, ends[0], this.through(element.sense), element.value);
    if (element.kind !== 'T') return;
    // The wave that leaves each end is the one that entered the other, delayed.
    for (const end of [0, 1]) {
      this.stamp(constant, currents[end], currents[end], -element.impedance);
      this.stamp(delayed, currents[end], ends[1 - end], -1, element.delay);
      this.stamp(delayed, currents[end], currents[1 - end], -element.impedance, element.delay);
    }
  }
}

/** The real (0) or imaginary (1) part of a weighted sum of a solution's unknowns. */
export function sumOf(terms: Terms, solution: Float64Array, part: number): number {
  let sum = 0;
  for (let k = 0; k < terms.length; k++) sum += terms[k][1] * solution[2 * terms[k][0] + part];
  return sum;
}

function currentsOf(element: Primitive): string[] {
  const { kind, name } = element;
  if (kind === 'T') return [`current ${name}`, `far current ${name}`];
  const hasCurrent = element.kind === 'R' ? element.value < SMALL_RESISTANCE : 'LVE'.includes(kind);
  return hasCurrent ? [`current ${name}`] : [];
}
