import {
  type IndexedName,
  OPEN_END,
  type Part,
  type Statement,
  type Transformer,
  type Use,
} from '../../../grammar/tree.js';
import { catalogue } from '../../base/diagnostics/catalogue/index.js';
import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { type Core, type Design, GROUND, pathsOf } from '../../model/circuit/design.js';
import { withStrays } from '../../model/circuit/laying.js';
import { withWholeCoils } from '../../model/circuit/unused-taps.js';
import { callSite, flatName, flatPath, lookUp } from './evaluate.js';
import { type Join, joinNodes } from './joins.js';
import { bindParameters, type Given, givenAt } from './parameters.js';
import type { Session } from './session.js';
import { PARTS } from './statements/index.js';
import { placeLoad } from './statements/load.js';
import { placeMounting } from './statements/mounting.js';
import { placeRating } from './statements/rating.js';
import { evaluateBand, placeRequirement, requiredSubjects } from './statements/require.js';
import { type Instance, type Step, Unroller } from './unroll.js';
import { contentsOf, type Scope, type Template } from './value.js';
import { checkConnections, type Expanded } from './wiring.js';

/** One instance: its name in the design, its definition, and the arguments that it was given. */
export interface Used {
  name: string;
  at: Location;
  template: Template;
  given: Given;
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
  blocks: [],
  requirements: [],
  allowed: [],
});

/** Places the parts of a transformer and its instances in one flat design. Faults go to the session. */
export class Expansion {
  readonly used: Used[] = [];
  private readonly design: Design;
  private readonly places = new Map<string, Location>();
  private readonly joins: Join[] = [];
  private openEnds = new Set<string>();
  /** The transformers being placed, outermost first, and whether a loop or a branch decides that each is. */
  private readonly open: { tree: Transformer; isConditional: boolean }[] = [];
  private readonly unroller: Unroller;

  constructor(
    private readonly top: Transformer,
    private readonly session: Session,
  ) {
    this.unroller = new Unroller(session);
    this.design = { ...emptyDesign(top.name.text), cores: this.unroller.cores };
  }

  /** `cores` are those that were made outside, and given as arguments. */
  run(scope: Scope, cores: Core[] = []): Expanded {
    const { design, session } = this;
    design.cores.push(...cores);
    const instance = this.unroller.instantiate(this.top, scope, '');
    design.pins = this.pinsOf(instance);
    this.each(instance, ['band'], ({ statement, scope: inner }) => {
      if (design.band.high) fail('duplicate-name', { name: 'band' }, statement.at);
      design.band = evaluateBand(statement.range, inner, session);
      design.declaredBand = design.band;
    });
    this.each(instance, ['mounting'], ({ statement, scope: inner }) =>
      placeMounting(statement, design, callSite('mounting', statement.at, inner, session)),
    );
    this.placeParts(instance, false);
    if (this.joins.length && !session.failed) {
      checkConnections({ design, places: this.places, openEnds: this.openEnds }, this.joins, session);
      this.openEnds = new Set([...this.openEnds].map(joinNodes(design, this.joins)));
    }
    design.grounded = [
      ...new Set(
        design.ports.filter(({ mode, minus }) => mode === 'unbalanced' && minus !== GROUND).map(({ minus }) => minus),
      ),
    ];
    const partsAreSound = !session.failed;
    if (partsAreSound)
      this.each(instance, ['load'], ({ statement, scope: inner }) => placeLoad(statement, design, inner, session));
    if (partsAreSound)
      this.each(instance, ['rating'], ({ statement, scope: inner }) =>
        placeRating(statement, design, callSite('rating', statement.at, inner, session)),
      );
    this.each(instance, ['require'], ({ statement, scope: inner }) => {
      // A faulty port or line is missing from the design, and would be reported again as unknown.
      const subjects = requiredSubjects(statement, inner, session);
      const declared = subjects.every(([first]) =>
        instance.elementNames.has(flatName(first, inner, session).toLowerCase()),
      );
      if (partsAreSound || !declared || this.allPlaced(subjects, inner))
        placeRequirement(statement, design, inner, session);
    });
    return {
      design: session.failed ? design : withStrays(withWholeCoils(design)),
      places: this.places,
      openEnds: this.openEnds,
    };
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

  /** `openEnd` names the node of a `-`, by its place in the list, in the statements that take one. */
  private nodesOf(
    { kind, nodes }: { kind: string; nodes: IndexedName[] },
    scope: Scope,
    instance: Instance,
    openEnd?: (index: number) => string,
  ): string[] {
    return nodes.map((name, index) => {
      const isOpen = name.text === OPEN_END;
      const node = isOpen
        ? (openEnd?.(index) ?? fail('misplaced-open-end', { word: kind }, name.at))
        : instance.nodes.resolve(name, flatName(name, scope, this.session));
      if (isOpen) this.openEnds.add(node);
      if (!this.places.has(node)) this.places.set(node, name.at);
      return node;
    });
  }

  private pinsOf(instance: Instance): string[] {
    const pins = new Set<string>();
    this.each(instance, ['port', 'pin'], ({ statement, scope }) => {
      const nodes = this.nodesOf(statement, scope, instance);
      if (statement.kind === 'pin' && nodes.includes(GROUND)) fail('ground-pin', {}, statement.at);
      for (const node of nodes) if (node !== GROUND) pins.add(node);
    });
    return [...pins];
  }

  private placeParts(instance: Instance, isConditional: boolean): void {
    this.open.push({ tree: instance.tree, isConditional });
    for (const { statement, scope } of instance.steps) {
      this.session.attempt(() => {
        if (statement.kind === 'use') this.placeInstance(statement, scope, instance);
        else if ('arguments' in statement && 'nodes' in statement) this.placePart(statement, scope, instance);
        else if (statement.kind === 'join') this.join(this.nodesOf(statement, scope, instance), statement.at);
        else if (statement.kind === 'allow') this.allow(statement.code, statement.at);
      });
    }
    this.open.pop();
  }

  private join(nodes: string[], at: Location): void {
    if (nodes.length < 2) fail('lone-join', {}, at);
    this.joins.push({ nodes, at });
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
    const openEnd = statement.kind === 'port' ? undefined : (index: number): string => `${name}.open${index + 1}`;
    const nodes = this.nodesOf(statement, scope, instance, openEnd);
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
    const isConditional = scope !== outer.scope;
    const first = this.open.findLastIndex((open) => open.tree === tree);
    // A transformer may use itself, where a condition can bring that to an end.
    if (first >= 0 && !isConditional && !this.open.slice(first + 1).some((open) => open.isConditional)) {
      const chain = [...this.open.slice(first), { tree }].map((open) => open.tree.name.text);
      fail('use-cycle', { chain }, definition.at);
    }
    const given = givenAt(tree, statement.arguments, definition.at, scope, session);
    this.used.push({ name: outer.prefix + name, at: statement.name.at, template, given });

    session.nested('the chain of instances', definition.at, () => {
      const inner = this.unroller.instantiate(
        tree,
        bindParameters(template, given, definition.at, session),
        `${outer.prefix}${name}.`,
      );
      const pins = this.pinsOf(inner);
      const nodes = this.nodesOf(statement, scope, outer, (index) => pins[index] ?? OPEN_END);
      if (nodes.length !== pins.length) {
        const details = {
          definition: tree.name.text,
          pins: pins.map((pin) => pin.slice(inner.prefix.length)),
          found: nodes.length,
        };
        fail('pin-count', details, statement.name.at);
      }
      for (const [index, pin] of pins.entries()) inner.nodes.connect(pin, nodes[index]);
      this.placeParts(inner, isConditional);
    });
  }
}
