import type { Location } from '../src/base/diagnostics/diagnostic.js';

interface Located {
  at: Location;
}

export interface Name extends Located {
  text: string;
}

/** A node, core or element name, such as `tap[i - 1]`. */
export interface IndexedName extends Name {
  indices: Expression[];
}

export interface Unit extends Name {
  power: number;
  /** The length in `ohm/m`. */
  per?: Name;
}

export interface NumberLiteral extends Located {
  kind: 'number';
  value: number;
  unit?: Unit;
}

export interface Call extends Located {
  kind: 'call';
  callee: Name;
  arguments: Argument[];
}

export type Operator = '+' | '-' | '*' | '/';

/** Operators of one precedence, left to right. Kept flat, so that a long sum makes no deep tree. */
export interface Chain extends Located {
  kind: 'chain';
  first: Expression;
  rest: { operator: Operator; operand: Expression }[];
}

export type Relation = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** `1 <= n <= 8` holds where each neighbouring pair does. */
export interface Comparison extends Located {
  kind: 'comparison';
  first: Expression;
  rest: { relation: Relation; operand: Expression }[];
}

export type Expression =
  | NumberLiteral
  | Call
  | Chain
  | Comparison
  | (Located & { kind: 'and' | 'or'; operands: Expression[] })
  | (Located & { kind: 'not'; operand: Expression })
  | (Located & { kind: 'item'; list: Expression; indices: Expression[] })
  | (IndexedName & { kind: 'name' })
  | (Located & { kind: 'path'; parts: IndexedName[] })
  | (Located & { kind: 'text'; value: string })
  | (Located & { kind: 'list'; items: Expression[] })
  | (Located & { kind: 'negate'; operand: Expression })
  | (Located & { kind: 'power'; base: Expression; exponent: Expression });

export interface Argument {
  name?: Name;
  value: Expression;
}

export interface Range {
  from: Expression;
  to: Expression;
}

export interface Parameter {
  name: Name;
  fallback?: Expression;
}

export interface Import extends Located {
  kind: 'import';
  path: string;
  prefix?: Name;
}

export interface Let extends Located {
  kind: 'let';
  name: Name;
  /** Present where it defines a function. */
  parameters?: Parameter[];
  value: Expression;
}

export interface Transformer extends Located {
  kind: 'transformer';
  name: Name;
  parameters: Parameter[];
  body: Statement[];
}

export interface Loop extends Located {
  kind: 'for';
  variable: Name;
  /** A range of whole numbers, or a list. */
  over: Range | Expression;
  body: Statement[];
}

export interface Branch extends Located {
  kind: 'if' | 'else';
  /** Absent for a plain `else`. */
  condition?: Expression;
  body: Statement[];
  /** Of an `if`: each `else` that follows it. */
  otherwise: Branch[];
}

export interface Assertion extends Located {
  kind: 'assert';
  condition: Expression;
  message?: string;
}

/** The text of a node that stands for an end that is left unconnected. */
export const OPEN_END = '-';

export type PartKind = 'port' | 'core' | 'line' | 'winding' | 'resistor' | 'capacitor' | 'inductor' | 'block';

export interface Part extends Located {
  kind: PartKind;
  name: IndexedName;
  /** None for a core, those at both ends for a line, and two for the rest. */
  nodes: IndexedName[];
  /** Of a line: how many of them are at its first end. */
  nearCount?: number;
  arguments: Argument[];
}

export interface Use extends Located {
  kind: 'use';
  name: IndexedName;
  nodes: IndexedName[];
  definition: Name;
  arguments: Argument[];
}

export interface Require extends Located {
  kind: 'require';
  /** A metric, or arithmetic on metrics. In their arguments, the path `choke.t` is the line `t` of the instance `choke`. */
  measure: Expression;
  comparison: '<=' | '>=';
  limit: Expression;
  range?: Range;
}

export interface PortLoad extends Located {
  kind: 'load';
  port: IndexedName;
  text: string;
}

/** A statement that has only arguments. */
export interface Setting<Kind> extends Located {
  kind: Kind;
  arguments: Argument[];
}

export type Statement =
  | Import
  | Let
  | Transformer
  | Loop
  | Branch
  | Assertion
  | Part
  | Use
  | Require
  | (Located & { kind: 'band'; range: Range })
  | (Located & { kind: 'pin'; nodes: IndexedName[] })
  | (Located & { kind: 'join'; nodes: IndexedName[] })
  | PortLoad
  | Setting<'mounting'>
  | Setting<'rating'>
  | (Located & { kind: 'allow'; code: string });

export type Definition = Let | Transformer;

/** The expressions that lie directly within one, in the order in which they are written. */
export function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'number':
    case 'text':
      return [];
    case 'name':
      return expression.indices;
    case 'path':
      return expression.parts.flatMap(({ indices }) => indices);
    case 'item':
      return [expression.list, ...expression.indices];
    case 'list':
      return expression.items;
    case 'negate':
    case 'not':
      return [expression.operand];
    case 'and':
    case 'or':
      return expression.operands;
    case 'power':
      return [expression.base, expression.exponent];
    case 'chain':
    case 'comparison':
      return [expression.first, ...expression.rest.map(({ operand }) => operand)];
    case 'call':
      return expression.arguments.map(({ value }) => value);
  }
}

/** Each statement of a block, with those of the loops and branches in it. */
export const statementsWithin = (body: Statement[]): Statement[] =>
  body.flatMap((statement) => [
    statement,
    ...('body' in statement ? statementsWithin(statement.body) : []),
    ...('otherwise' in statement ? statementsWithin(statement.otherwise) : []),
  ]);
