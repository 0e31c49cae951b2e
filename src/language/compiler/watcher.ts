import type { Expression } from '../../../grammar/tree.js';
import type { Scope, Value } from './value.js';

/** Follows the arithmetic of one expansion, and leaves its results as they are. */
export interface Watcher {
  /** With the scope that holds the design's parameters, before any of them is read. */
  begin(parameters: Scope): void;
  /** Stands around the evaluation of each expression, which `work` does. */
  evaluate(expression: Expression, scope: Scope, work: () => Value): Value;
}
