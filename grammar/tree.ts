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

export type Expression =
  | NumberLiteral
  | Call
  | Chain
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
}

interface Let extends Located {
  kind: 'let';
  name: Name;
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
  range: Range;
  body: Statement[];
}

export type PartKind = 'port' | 'core' | 'line' | 'winding' | 'resistor' | 'capacitor' | 'inductor';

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

export type Statement =
  | Import
  | Let
  | Transformer
  | Loop
  | Part
  | Use
  | Require
  | (Located & { kind: 'band'; range: Range })
  | (Located & { kind: 'pin'; nodes: IndexedName[] })
  | PortLoad
  | (Located & { kind: 'allow'; code: string });

export type Definition = Let | Transformer;
