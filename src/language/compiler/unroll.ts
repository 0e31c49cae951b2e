import type { Branch, IndexedName, Loop, Part, Statement, Transformer } from '../../../grammar/tree.js';
import { fail, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import type { Core } from '../../model/circuit/design.js';
import { Arguments, type Parameters, type Signature } from './arguments.js';
import { asWholeNumber } from './arithmetic.js';
import { define, lazyBinding } from './bindings.js';
import { bindingOf } from './definitions.js';
import { callSite, evaluate, flatName, holds } from './evaluate.js';
import { refuseOver } from './limits.js';
import { Nodes } from './nodes.js';
import { followsEarlierFault, type Session } from './session.js';
import { failureOf } from './statements/assert.js';
import { CORE, makeCore } from './statements/core.js';
import { contentsOf, quantity, Scope, type Value } from './value.js';

/** A statement with its loops unrolled, and the scope of that step. */
export interface Step<S extends Statement = Statement> {
  statement: S;
  scope: Scope;
}

export interface Instance {
  tree: Transformer;
  /** Set by a failed `assert`, or a condition that has no value. What follows would only give further faults. */
  isRefused?: boolean;
  /** Empty for the top design, and `choke.` for the instance `choke`. */
  prefix: string;
  scope: Scope;
  nodes: Nodes;
  elementNames: Set<string>;
  steps: Step[];
}

/** Opens instances: unrolls their loops, takes their branches, and binds their values and cores. It keeps the whole design within the limits. */
export class Unroller {
  readonly cores: Core[] = [];
  private elements = 0;
  private loopSteps = 0;
  private statements = 0;

  constructor(private readonly session: Session) {}

  instantiate(tree: Transformer, scope: Scope, prefix: string): Instance {
    const instance: Instance = { tree, prefix, scope, nodes: new Nodes(prefix), elementNames: new Set(), steps: [] };
    const values = tree.parameters.flatMap(({ name }) => scope.own(name.text)?.read ?? []);
    this.unroll(tree.body, scope, instance, values);
    if (instance.isRefused) throw followsEarlierFault();
    for (const read of values) this.session.attempt(read);
    return instance;
  }

  /** Values are bound before anything reads them, so a core may be declared below the line that is wound on it. */
  private unroll(body: Statement[], scope: Scope, instance: Instance, values: (() => Value)[]): void {
    const { session } = this;
    this.statements += body.length;
    refuseOver(this.statements, LIMITS.statements, 'statements', 'the expanded design', body[0]?.at);
    for (const statement of body) {
      if (statement.kind !== 'let') continue;
      const binding = bindingOf(statement, scope, session);
      session.attempt(() => define(scope, statement.name, binding));
      values.push(binding.read);
    }
    const cores = new Map<Statement, (() => Value) | undefined>();
    for (const statement of body) {
      if (statement.kind === 'core')
        cores.set(
          statement,
          session.attempt(() => this.declareCore(statement, scope, instance)),
        );
    }
    this.checkAssertions(body, scope, instance);
    const enter = (inner: Statement[], within: Scope): void => this.unroll(inner, within, instance, values);
    for (const statement of body) {
      if (instance.isRefused) return;
      session.attempt(() => {
        const core = cores.get(statement);
        if (core) values.push(core);
        else if (statement.kind === 'for') this.loop(statement, scope, instance, enter);
        else if (statement.kind === 'if') enter(this.branchTaken(statement, scope, instance), new Scope(scope));
        else if (statement.kind !== 'let' && statement.kind !== 'core') instance.steps.push({ statement, scope });
        if ('nodes' in statement && statement.kind !== 'pin')
          refuseOver(++this.elements, LIMITS.elements, 'elements', 'the expanded design', statement.at);
      });
    }
  }

  /** An `assert` may guard the next, so once one has failed, any that can't be worked out is passed over. */
  private checkAssertions(body: Statement[], scope: Scope, instance: Instance): void {
    const { session } = this;
    for (const statement of body) {
      if (statement.kind !== 'assert') continue;
      const judge = (): boolean => {
        const failure = failureOf(statement, instance.tree.name.text, scope, session);
        if (failure) session.add(failure);
        return !failure;
      };
      if (instance.isRefused) unlessRefused(judge);
      else instance.isRefused = !session.attempt(judge);
    }
  }

  private branchTaken(first: Branch, scope: Scope, instance: Instance): Statement[] {
    const { session } = this;
    const isTaken = ({ condition }: Branch): boolean => !condition || holds(condition, scope, session);
    const body = session.attempt(() => (isTaken(first) ? first : first.otherwise.find(isTaken))?.body ?? []);
    instance.isRefused ||= !body;
    return body ?? [];
  }

  private loop(
    { variable, over, body, at }: Loop,
    scope: Scope,
    instance: Instance,
    enter: (body: Statement[], inner: Scope) => void,
  ): void {
    const { count, valueAt } = this.valuesOf(over, scope);
    this.loopSteps += count;
    refuseOver(this.loopSteps, LIMITS.loopSteps, 'loop steps in all', 'this loop', at);
    const origin = 'kind' in over ? ({ kind: 'definition', expression: over, scope } as const) : undefined;
    for (let step = 0; step < count && !instance.isRefused; step++) {
      const inner = new Scope(scope);
      inner.bind({ name: variable.text, read: () => valueAt(step), origin });
      enter(body, inner);
    }
  }

  private valuesOf(over: Loop['over'], scope: Scope): { count: number; valueAt: (step: number) => Value } {
    if ('kind' in over) {
      const items = contentsOf(
        evaluate(over, scope, this.session),
        'list',
        "what a loop without 'to' runs over",
        over.at,
      );
      return { count: items.length, valueAt: (step) => items[step] };
    }
    const [first, last] = [over.from, over.to].map((end) =>
      asWholeNumber(evaluate(end, scope, this.session), "a loop's end", end.at),
    );
    return { count: Math.max(0, last - first + 1), valueAt: (step) => quantity(first + step) };
  }

  private declareCore(statement: Part, scope: Scope, instance: Instance): () => Value {
    const name = this.claimName(statement.name, scope, instance);
    const binding = lazyBinding({ text: name, at: statement.name.at }, this.session, () => {
      const core = makeCore(instance.prefix + name, this.argumentsOf({ parameters: CORE }, statement, scope));
      this.cores.push(core);
      return { type: 'core', value: core };
    });
    define(instance.scope, statement.name, binding);
    return binding.read;
  }

  claimName(written: IndexedName, scope: Scope, { elementNames }: Instance): string {
    const name = flatName(written, scope, this.session);
    if (elementNames.has(name.toLowerCase())) fail('duplicate-name', { name }, written.at);
    elementNames.add(name.toLowerCase());
    return name;
  }

  argumentsOf<P extends Parameters>(signature: Signature<P>, statement: Part, scope: Scope): Arguments<P> {
    const site = callSite(`${statement.kind} ${statement.name.text}`, statement.name.at, scope, this.session);
    return new Arguments(signature, statement.arguments, site);
  }
}
