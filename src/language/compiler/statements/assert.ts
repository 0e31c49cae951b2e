import { type Assertion, type Expression, operandsOf } from '../../../../grammar/tree.js';
import { type Diagnostic, diagnostic, unlessRefused } from '../../../base/diagnostics/diagnostic.js';
import { holds } from '../evaluate.js';
import type { Session } from '../session.js';
import { type Scope, writeValue } from '../value.js';

const MOST_VALUES = 3;
const LONGEST_VALUE = 60;

/** Of `a and b`, the first that doesn't hold. */
function failedPart(condition: Expression, scope: Scope, session: Session): Expression | undefined {
  if (condition.kind !== 'and') return holds(condition, scope, session) ? undefined : condition;
  for (const operand of condition.operands) {
    const failed = failedPart(operand, scope, session);
    if (failed) return failed;
  }
  return undefined;
}

const namesIn = (expression: Expression): string[] => [
  ...(expression.kind === 'name' ? [expression.text] : []),
  ...operandsOf(expression).flatMap(namesIn),
];

/** As in `n = 1`, for each of the definition's own names in a condition. */
function valuesIn(condition: Expression, scope: Scope): string[] {
  const values = [...new Set(namesIn(condition))].flatMap((name) => {
    const binding = scope.find(name);
    const text = binding?.origin && unlessRefused(() => writeValue(binding.read()));
    return text && text !== binding.name && text.length <= LONGEST_VALUE ? `${name} = ${text}` : [];
  });
  return values.slice(0, MOST_VALUES);
}

/** The fault, where an `assert` of the transformer `owner` doesn't hold. */
export function failureOf(
  { condition, message }: Assertion,
  owner: string,
  scope: Scope,
  session: Session,
): Diagnostic | undefined {
  const failed = failedPart(condition, scope, session);
  return failed && diagnostic('assertion-failed', { message, owner, values: valuesIn(failed, scope) }, failed.at);
}
