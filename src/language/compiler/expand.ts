import type { IndexedName, Part, Statement, Transformer, Use } from '../../../grammar/tree.js';
import { catalogue } from '../../base/diagnostics/catalogue/index.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { type Design, GROUND, pathsOf } from '../../model/circuit/design.js';
import { withStrays } from '../../model/circuit/laying.js';
import { nameArguments } from './arguments.js';
import { callSite, flatName, flatPath, lookUp } from './evaluate.js';
import { bindParameters } from './parameters.js';
import { followsEarlierFault, type Session } from './session.js';
import { PARTS } from './statements/index.js';
import { placeLoad } from './statements/load.js';
import { evaluateBand, makeRequirement, requiredSubjects } from './statements/require.js';
import { type Instance, type Step, Unroller } from './unroll.js';
import type { Scope } from './value.js';
import { contentsOf, type Value } from './value.js';

export interface Expanded {
  /** Its band is the declared one, or zeros where there is none. */
  design: Design;
  /** Where each node was first named. */
  places: Map<string, Location>;
}

export const emptyDesign = (name: string): Design => ({
  name,
  band: { low: 0, high: 0 },
  pins: [],
  ports: [],
  grounded: [],
  cores: [],
  strays: [],
  lines: [],
  windings: [],
  lumped: [],
  requirements: [],
  allowed: [],
});

/** Places the parts of a transformer and its instances in one flat design. Faults go to the session. */
export class Expansion {
  private readonly design: Design;
  private readonly places = new Map<string, Location>();
  private readonly open: Transformer[] = [];
  private readonly unroller: Unroller;

  constructor(
    private readonly top: Transformer,
    private readonly session: Session,
  ) {
    this.unroller = new Unroller(session);
    this.design = { ...emptyDesign(top.name.text), cores: this.unroller.cores };
  }

  run(scope: Scope): Expanded {
    const { design, session } = this;
    const instance = this.unroller.instantiate(this.top, scope, '');
    design.pins = this.pinsOf(instance);
    this.each(instance, ['band'], ({ statement, scope: inner }) => {
      if (design.band.high) fail('duplicate-name', { name: 'band' }, statement.at);
      design.band = evaluateBand(statement.range, inner, session);
    });
    this.placeParts(this.top, instance);
    design.grounded = [
      ...new Set(
        design.ports.filter(({ mode, minus }) => mode === 'unbalanced' && minus !== GROUND).map(({ minus }) => minus),
      ),
    ];
    const partsAreSound = !session.failed;
    if (partsAreSound)
      this.each(instance, ['load'], ({ statement, scope: inner }) => placeLoad(statement, design, inner, session));
    this.each(instance, ['require'], ({ statement, scope: inner }) => {
      // A faulty port or line is missing from the design, and would be reported again as unknown.
      const subjects = requiredSubjects(statement);
      const declared = subjects.every(([first]) =>
        instance.elementNames.has(flatName(first, inner, session).toLowerCase()),
      );
      if (partsAreSound || !declared || this.allPlaced(subjects, inner))
        design.requirements.push(makeRequirement(statement, design, inner, session));
    });
    return { design: session.failed ? design : withStrays(design), places: this.places };
  }

  private allPlaced(subjects: IndexedName[][], scope: Scope): boolean {
    const names = subjects.map((path) => flatPath(path, scope, this.session).toLowerCase());
    const placed = [...this.design.ports, ...pathsOf(this.design)].map(({ name }) => name.toLowerCase());
    return names.every((name) => placed.includes(name));
  }

  private each<K extends Statement['kind']>(
    instance: Instance,
    kinds: K[],
    work: (step: Step<Statement & { kind: K }>) => void,
  ): void {
    for (const step of instance.steps) {
      if (kinds.includes(step.statement.kind as K))
        this.session.attempt(() => work(step as Step<Statement & { kind: K }>));
    }
  }

  private nodesOf(written: IndexedName[], scope: Scope, instance: Instance): string[] {
    return written.map((name) => {
      const node = instance.nodes.resolve(name, flatName(name, scope, this.session));
      if (!this.places.has(node)) this.places.set(node, name.at);
      return node;
    });
  }

  private pinsOf(instance: Instance): string[] {
    const pins = new Set<string>();
    this.each(instance, ['port', 'pin'], ({ statement, scope }) => {
      const nodes = this.nodesOf(statement.nodes, scope, instance);
      if (statement.kind === 'pin' && nodes.includes(GROUND)) fail('ground-pin', {}, statement.at);
      for (const node of nodes) if (node !== GROUND) pins.add(node);
    });
    return [...pins];
  }

  private placeParts(tree: Transformer, instance: Instance): void {
    this.open.push(tree);
    for (const { statement, scope } of instance.steps) {
      this.session.attempt(() => {
        if (statement.kind === 'use') this.placeInstance(statement, scope, instance);
        else if ('arguments' in statement) this.placePart(statement, scope, instance);
        else if (statement.kind === 'allow') this.allow(statement.code, statement.at);
      });
    }
    this.open.pop();
  }

  private allow(code: string, at: Location): void {
    const known = Object.entries(catalogue).flatMap(([name, { severity }]) => (severity === 'error' ? [] : [name]));
    if (!known.includes(code))
      fail('unknown-element', { kind: 'warning', name: code, known, suggestion: nearest(code, known) }, at);
    this.design.allowed.push(code);
  }

  private placePart(statement: Part, scope: Scope, instance: Instance): void {
    const { design } = this;
    const name = instance.prefix + this.unroller.claimName(statement.name, scope, instance);
    const nodes = this.nodesOf(statement.nodes, scope, instance);
    // An instance's ports are only its pins.
    if (statement.kind === 'port' && instance.prefix) return;
    const kind = PARTS[statement.kind];
    kind.place(
      { design, name, nodes, nearCount: statement.nearCount },
      this.unroller.argumentsOf(kind, statement, scope),
    );
  }

  private placeInstance(statement: Use, scope: Scope, outer: Instance): void {
    const { session } = this;
    const { definition } = statement;
    const name = this.unroller.claimName(statement.name, scope, outer);
    const template = contentsOf(lookUp(definition, scope, session), 'transformer', definition.text, definition.at);
    const { tree } = template;
    if (this.open.includes(tree)) {
      fail(
        'use-cycle',
        { chain: [...this.open.slice(this.open.indexOf(tree)), tree].map((open) => open.name.text) },
        definition.at,
      );
    }
    const site = callSite(tree.name.text, definition.at, scope, session);
    const { named, complete } = nameArguments(
      statement.arguments,
      tree.parameters.map((parameter) => parameter.name.text),
      site,
    );
    const given = new Map<string, Value>();
    for (const [key, expression] of named) session.attempt(() => given.set(key, site.evaluate(expression)));
    if (!complete || given.size < named.size) throw followsEarlierFault();

    session.nested('the chain of instances', definition.at, () => {
      const inner = this.unroller.instantiate(
        tree,
        bindParameters(template, given, definition.at, session),
        `${outer.prefix}${name}.`,
      );
      const pins = this.pinsOf(inner);
      const nodes = this.nodesOf(statement.nodes, scope, outer);
      if (nodes.length !== pins.length) {
        const details = {
          definition: tree.name.text,
          pins: pins.map((pin) => pin.slice(inner.prefix.length)),
          found: nodes.length,
        };
        fail('pin-count', details, statement.name.at);
      }
      for (const [index, pin] of pins.entries()) inner.nodes.connect(pin, nodes[index]);
      this.placeParts(tree, inner);
    });
  }
}
