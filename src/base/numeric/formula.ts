// Algebra that is kept as it is written, to be evaluated later or printed. It only gathers constants.

const OPERATIONS = {
  sum: (...terms: number[]): number => terms.reduce((all, term) => all + term, 0),
  product: (...factors: number[]): number => factors.reduce((all, factor) => all * factor, 1),
  pow: Math.pow,
  abs: Math.abs,
  ln: Math.log,
  log10: Math.log10,
  exp: Math.exp,
  floor: Math.floor,
  ceil: Math.ceil,
  min: Math.min,
  max: Math.max,
} satisfies Record<string, (...operands: number[]) => number>;

export type Operation = keyof typeof OPERATIONS;
type Compound = { operation: Operation; of: Formula[] };
/** A string is a variable. */
export type Formula = number | string | Compound;

export const isOperation = (name: string): name is Operation => Object.hasOwn(OPERATIONS, name);
const isNumber = (formula: Formula): formula is number => typeof formula === 'number';
const operandsOf = (formula: Formula, operation: Operation): Formula[] =>
  typeof formula === 'object' && formula.operation === operation ? formula.of : [formula];
const calculated = (operation: Operation, operands: number[]): number =>
  (OPERATIONS[operation] as (...operands: number[]) => number)(...operands);

function gathered(operation: 'sum' | 'product', operands: Formula[]): Formula {
  const flat = operands.flatMap((operand) => operandsOf(operand, operation));
  const [constant, others] = [calculated(operation, flat.filter(isNumber)), flat.filter((one) => !isNumber(one))];
  if (!others.length || (operation === 'product' && !constant)) return constant;
  if (constant === calculated(operation, [])) return others.length > 1 ? { operation, of: others } : others[0];
  return { operation, of: operation === 'sum' ? [...others, constant] : [constant, ...others] };
}

export function apply(operation: Operation, ...of: Formula[]): Formula {
  if (operation === 'sum' || operation === 'product') return gathered(operation, of);
  if (of.every(isNumber)) return calculated(operation, of);
  // SPICE's min and max take two operands.
  if (operation === 'min' || operation === 'max') return of.reduce((first, next) => ({ operation, of: [first, next] }));
  if (operation !== 'pow') return { operation, of };
  const [base, exponent] = of;
  if (exponent === 0 || exponent === 1) return exponent ? base : 1;
  const factors = operandsOf(base, 'product');
  if (exponent === -1 && factors.length > 1) return product(...factors.map((factor) => power(factor, -1)));
  const [inner, first] = operandsOf(base, 'pow');
  return first !== undefined && exponent === -1 ? power(inner, product(-1, first)) : { operation, of };
}

export const sum = (...terms: Formula[]): Formula => apply('sum', ...terms);
export const product = (...factors: Formula[]): Formula => apply('product', ...factors);
export const power = (base: Formula, exponent: Formula): Formula => apply('pow', base, exponent);

/** With another formula in the place of each number and variable. */
export function rewritten(formula: Formula, leaf: (leaf: number | string) => Formula): Formula {
  if (typeof formula !== 'object') return leaf(formula);
  return apply(formula.operation, ...formula.of.map((operand) => rewritten(operand, leaf)));
}

export const substituted = (formula: Formula, meaning: (variable: string) => Formula): Formula =>
  rewritten(formula, (leaf) => (isNumber(leaf) ? leaf : meaning(leaf)));

/** With a variable in the place of each part that has one, by that part's JSON. */
export function abbreviated(formula: Formula, variables: ReadonlyMap<string, string>): Formula {
  if (typeof formula !== 'object') return formula;
  return (
    variables.get(JSON.stringify(formula)) ??
    apply(formula.operation, ...formula.of.map((operand) => abbreviated(operand, variables)))
  );
}

export function evaluated(formula: Formula, values: ReadonlyMap<string, number>): number {
  if (typeof formula !== 'object') return isNumber(formula) ? formula : (values.get(formula) ?? Number.NaN);
  return calculated(
    formula.operation,
    formula.of.map((operand) => evaluated(operand, values)),
  );
}

export const leavesOf = (formula: Formula): (number | string)[] =>
  typeof formula === 'object' ? formula.of.flatMap(leavesOf) : [formula];

export const variablesOf = (formula: Formula): string[] => leavesOf(formula).filter((leaf) => typeof leaf === 'string');

function productText(factors: Formula[], number: (value: number) => string): string {
  const isDivisor = (factor: Formula): boolean => Number(operandsOf(factor, 'pow')[1]) < 0;
  const text = (factor: Formula): string =>
    operandsOf(factor, 'sum').length > 1 ? `(${formulaText(factor, number)})` : formulaText(factor, number);
  const above = factors.filter((factor) => !isDivisor(factor)).map(text);
  const below = factors.filter(isDivisor).map((factor) => text(power(factor, -1)));
  return [above.join('*').replace(/^-1\*/, '-') || '1', ...below].join('/');
}

/** As SPICE's parameters are written. */
export function formulaText(formula: Formula, number: (value: number) => string): string {
  if (typeof formula !== 'object') return isNumber(formula) ? number(formula) : formula;
  const { operation, of } = formula;
  if (operation === 'product') return productText(of, number);
  if (operation === 'pow' && Number(of[1]) < 0) return productText([formula], number);
  const texts = of.map((operand) => formulaText(operand, number));
  if (operation === 'pow' && of[1] === 0.5) return `sqrt(${texts[0]})`;
  if (operation !== 'sum') return `${operation}(${texts.join(', ')})`;
  const [added, taken] = [false, true].map((sign) => texts.filter((text) => text.startsWith('-') === sign));
  return [...added, ...taken].join(' + ').replaceAll(' + -', ' - ');
}
