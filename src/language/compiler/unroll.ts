import type { IndexedName, Loop, Part, Statement, Transformer } from '../../../grammar/tree.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import type { Core } from '../../model/circuit/design.js';
import { Arguments, type Parameters, type Signature } from './arguments.js';
import { asWholeNumber } from './arithmetic.js';
import { bindingOf, define, lazyBinding } from './definitions.js';
import { callSite, evaluate, flatName } from './evaluate.js';
import { refuseOver } from './limits.js';
import { Nodes } from './nodes.js';
import type { Session } from './session.js';
import { CORE, makeCore } from './statements/core.js';
import { quantity, Scope, type Value } from './value.js';

/** A statement with its loops unrolled, and the scope of that step. */
export interface Step<S extends Statement = Statement> {
  statement: S;
  scope: Scope;
}

export interface Instance {
  /** Empty for the top design, and `choke.` for the instance `choke`. */
  prefix: string;
  scope: Scope;
  nodes: Nodes;
  elementNames: Set<string>;
  steps: Step[];
}

/** Opens instances: unrolls their loops, and binds their values and cores. It keeps the whole design within the limits. */
export class Unroller {
  readonly cores: Core[] = [];
  private elements = 0;
  private loopSteps = 0;
  private statements = 0;

  constructor(private readonly session: Session) {}

  instantiate(tree: Transformer, scope: Scope, prefix: string): Instance {
    const instance: Instance = { prefix, scope, nodes: new Nodes(prefix), elementNames: new Set(), steps: [] };
    const values = tree.parameters.flatMap(({ name }) => scope.own(name.text)?.read ?? []);
    this.unroll(tree.body, scope, instance, values);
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
    for (const statement of body) {
      session.attempt(() => {
        if (statement.kind === 'for')
          this.loop(statement, scope, (inner) => this.unroll(statement.body, inner, instance, values));
        else if (statement.kind === 'core') values.push(this.declareCore(statement, scope, instance));
        else if (statement.kind !== 'let') instance.steps.push({ statement, scope });
        if ('nodes' in statement && statement.kind !== 'pin')
          refuseOver(++this.elements, LIMITS.elements, 'elements', 'the expanded design', statement.at);
      });
    }
  }

  private loop({ variable, range, at }: Loop, scope: Scope, body: (inner: Scope) => void): void {
    const [first, last] = [range.from, range.to].map((end) =>
      asWholeNumber(evaluate(end, scope, this.session), "a loop's end", end.at),
    );
    this.loopSteps += Math.max(0, last - first + 1);
    refuseOver(this.loopSteps, LIMITS.loopSteps, 'loop steps in all', 'this loop', at);
    for (let index = first; index <= last; index++) {
      const inner = new Scope(scope);
      inner.bind({ name: variable.text, read: () => quantity(index) });
      body(inner);
    }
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
