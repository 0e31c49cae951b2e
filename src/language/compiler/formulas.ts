import type { Argument, Call, Chain, Expression } from '../../../grammar/tree.js';
import {
  apply,
  type Formula,
  isOperation,
  leavesOf,
  power,
  product,
  sum,
  variablesOf,
} from '../../base/numeric/formula.js';
import { leadsRoundFormula, woundLengthFormula } from '../../model/physics/formulas.js';
import type { Transformer } from './transformer.js';
import { inSi, resolveUnit } from './units.js';
import type { Binding, Scope, Value } from './value.js';
import type { Watcher } from './watcher.js';

/** A design's arithmetic in terms of some of its parameters. A formula holds only on the branches that were taken. */
export interface Traced {
  formulas: Formula[];
  /** Where a formula meets the number that it is compared with, so that something may change. */
  thresholds: { formula: Formula; value: number }[];
}

type Operands = Map<Expression, Value>;
/** In numbers and names. A longer formula would not be read, and a chain of `let` can double it at each step. */
const LONGEST_FORMULA = 40;

const keyOf = ({ name, value }: Argument): string | undefined =>
  (name ?? (value.kind === 'name' ? value : undefined))?.text.toLowerCase();

class Tracer implements Watcher, Traced {
  readonly thresholds: Traced['thresholds'] = [];
  /** By the very object, which names, arguments and results pass on as it is. */
  private readonly known = new Map<Value, Formula>();
  private readonly variables = new Map<Binding | undefined, string>();
  private readonly open: Operands[] = [];

  constructor(private readonly names: string[]) {}

  get formulas(): Formula[] {
    return [...new Map([...this.known.values()].map((formula) => [JSON.stringify(formula), formula])).values()];
  }

  begin(parameters: Scope): void {
    for (const name of this.names) this.variables.set(parameters.own(name), name);
  }

  evaluate(expression: Expression, scope: Scope, work: () => Value): Value {
    const operands: Operands = new Map();
    this.open.push(operands);
    let value: Value;
    try {
      value = work();
    } finally {
      this.open.pop();
    }
    const variable = expression.kind === 'name' && this.variables.get(scope.find(expression.text));
    if (variable) {
      value = { ...value };
      this.known.set(value, variable);
    } else if (!this.known.has(value) && [...operands.values()].some((operand) => this.known.has(operand))) {
      const formula = value.type === 'quantity' ? this.combined(expression, operands) : undefined;
      if (formula !== undefined && leavesOf(formula).length <= LONGEST_FORMULA) this.known.set(value, formula);
      const isExtreme = typeof formula === 'object' && ['min', 'max'].includes(formula.operation);
      if (isExtreme || typeof (value.value as unknown) === 'boolean') this.noteThresholds([...operands.values()]);
    }
    this.open.at(-1)?.set(expression, value);
    return value;
  }

  private formulaOf(value: Value | undefined): Formula {
    return value?.type === 'quantity' ? (this.known.get(value) ?? value.value) : Number.NaN;
  }

  private noteThresholds(compared: Value[]): void {
    const quantities = compared.filter((value) => value.type === 'quantity');
    for (const one of quantities) {
      const formula = this.formulaOf(one);
      if (!variablesOf(formula).length) continue;
      for (const other of quantities) if (other !== one) this.thresholds.push({ formula, value: other.value });
    }
  }

  private combined(expression: Expression, operands: Operands): Formula | undefined {
    const of = (inner: Expression): Formula => this.formulaOf(operands.get(inner));
    if (expression.kind === 'negate') return product(-1, of(expression.operand));
    if (expression.kind === 'power') return power(of(expression.base), of(expression.exponent));
    if (expression.kind === 'chain') return this.chain(expression, operands);
    return expression.kind === 'call' ? this.call(expression, operands) : undefined;
  }

  private chain({ first, rest }: Chain, operands: Operands): Formula {
    return rest.reduce(
      (left, { operator, operand }) => {
        // The unit in `0.25 ohm / m` is never evaluated.
        const isUnit = !operands.has(operand) && operand.kind === 'name';
        const right = isUnit ? inSi(1, resolveUnit(operand.text, operand.at)) : this.formulaOf(operands.get(operand));
        if (operator === '*' || operator === '/') return product(left, power(right, operator === '*' ? 1 : -1));
        return sum(left, product(operator === '+' ? 1 : -1, right));
      },
      this.formulaOf(operands.get(first)),
    );
  }

  private call({ callee, arguments: given }: Call, operands: Operands): Formula | undefined {
    const name = callee.text.toLowerCase();
    const of = given.map(({ value }) => this.formulaOf(operands.get(value)));
    if (name === 'estimate') return of[0];
    if (name === 'sqrt') return power(of[0], 0.5);
    if (name === 'round') return apply('floor', sum(of[0], 0.5));
    if (name !== 'wound') return isOperation(name) ? apply(name, ...of) : undefined;
    const [shape, cable, reach, ...counts] = ['shape', 'cable', 'reach', 'stack', 'turns'].map((key) => {
      const found = given.find((argument) => keyOf(argument) === key);
      return found && operands.get(found.value);
    });
    if (shape?.type !== 'shape' || cable?.type !== 'cable' || !shape.value.body) return undefined;
    const [stack, turns] = counts.map((count) => (count ? this.formulaOf(count) : 1));
    const [body, { outline }] = [shape.value.body, cable.value];
    const leads = reach ? leadsRoundFormula(body, outline, this.formulaOf(reach)) : 0;
    return sum(woundLengthFormula(body, stack, turns, outline), leads);
  }
}

/** @internal Expands the design again, and follows these of its parameters through `let`, `use` and functions. */
export function traced({ program, choices }: Transformer, names: string[]): Traced {
  const tracer = new Tracer(names);
  program.expand(choices, tracer);
  return tracer;
}
