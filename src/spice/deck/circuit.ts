// Finds every transformer in a deck, however deep, and gives each a subcircuit of its own with probes on its pins.
import type { Repetition } from '../../analysis/waveform/steady-state.js';
import { type Diagnostic, diagnostic, fail, type Location, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import { memoize } from '../../base/numeric/memoize.js';
import type { Settings } from '../../language/compiler/program.js';
import { renderTemplate } from '../netlist/render.js';
import { type Card, cardsOf, type Deck, keywordOf, wordsOf } from './cards.js';
import type { Designs, EarlierModel, Model } from './designs.js';
import { forNgspice } from './ltspice.js';
import { assignmentsIn, bare, Parameters, spiceNumber } from './numbers.js';

export interface Instance extends Model {
  /** As in `X1`, or `Xamp.X1` inside a subcircuit. */
  name: string;
  at: Location;
  /** The nodes that carry each pin's voltage and then its current. */
  probes: string[];
}

export interface Circuit {
  /** Without the commands. */
  cards: Card[];
  commands: Card[];
  instances: Instance[];
  sources: Repetition[];
  /** In s, where the deck's transient says so plainly. */
  stop?: number;
  diagnostics: Diagnostic[];
}

/** The whole deck, or one `.subckt` from its first card to its last. */
interface Block {
  items: (Card | Block)[];
  outer?: Block;
  inner: Map<string, Block>;
}

const isBlock = (item: Card | Block): item is Block => 'items' in item;
const flat = ({ items }: Block): Card[] => items.flatMap((item) => (isBlock(item) ? flat(item) : [item]));
const ownCards = ({ items }: Block): Card[] => items.filter((item): item is Card => !isBlock(item));
const isCall = (card: Card): boolean => keywordOf(card).startsWith('x');

function blocksOf(cards: Card[]): Block {
  let block: Block = { items: [], inner: new Map() };
  for (const card of cards) {
    const keyword = keywordOf(card);
    if (keyword === '.subckt') {
      const inner: Block = { items: [], outer: block, inner: new Map() };
      const name = wordsOf(card.text)[1]?.toLowerCase() ?? fail('bad-card', { fault: 'has no name' }, card.at);
      if (!block.inner.has(name)) block.inner.set(name, inner);
      block.items.push(inner);
      block = inner;
    }
    block.items.push(card);
    if (keyword === '.ends') block = block.outer ?? fail('bad-card', { fault: 'ends no .subckt' }, card.at);
  }
  return block.outer ? fail('bad-card', { fault: 'has no .ends' }, ownCards(block)[0].at) : block;
}

const definitionOf = (name: string, block?: Block): Block | undefined =>
  block && (block.inner.get(name.toLowerCase()) ?? definitionOf(name, block.outer));

/** An `X` line, or a `.subckt` line: its plain words, and the `name=value` pairs after them. */
function partsOf({ text }: Card): { words: string[]; rest: string } {
  const all = wordsOf(text.replace(/\sparams:/i, ' '));
  const end = all.findIndex((word) => word.includes('='));
  return { words: end < 0 ? all : all.slice(0, end), rest: end < 0 ? '' : all.slice(end).join(' ') };
}

/** Which of a source's numbers give a frequency, or for a pulse its period. */
const REPEATS: Record<string, number[]> = { sin: [2], sine: [2], sffm: [2, 4], pulse: [6] };
const SINE_DAMPING = 4;

function repetitionsOf({ text, at }: Card, scope: Parameters): Repetition[] {
  const [, form, rest] = text.match(/^[vi]\S*\s+\S+\s+\S+.*?\s(sine?|sffm|pulse)\b\s*\(?(.*)/i) ?? [];
  if (!form) return [];
  const kind = form.toLowerCase();
  const words = wordsOf(rest.replace(/(\{[^}]*\})|[(),]/g, '$1 '));
  const numberAt = (index: number): number => unlessRefused(() => scope.evaluate(words[index] ?? '0', at)) ?? 0;
  if (
    kind.startsWith('sin') &&
    (numberAt(SINE_DAMPING) || unlessRefused(() => scope.evaluate(words[1] ?? '0', at)) === 0)
  )
    return [];
  const isPulse = kind === 'pulse';
  const values = REPEATS[kind].map(numberAt).filter((value) => value > 0);
  return values.map((value) => ({ frequency: isPulse ? 1 / value : value, isPulse }));
}

/** A number is SPICE's, in SI units. A name that is no `.param`, or anything in double quotes, is tlt's. */
function settingOf(value: string, scope: Parameters, at: Location, depth = 0): string | number {
  const inside = bare(value);
  if (value.startsWith('"')) return inside;
  const passed = scope.find(inside);
  if (passed && depth < LIMITS.nesting) {
    scope.used.add(inside.toLowerCase());
    return settingOf(passed.value, passed.scope, at, depth + 1);
  }
  if (/^[a-z][\w-]*$/i.test(value)) return value;
  if (/^[\d.]+\s*(?:cm|in|ft|mhz|mohms?)$/i.test(value))
    fail('not-a-spice-number', { value, read: spiceNumber(value) }, at);
  return scope.evaluate(value, at);
}

class Expansion {
  readonly instances: Instance[] = [];
  readonly sources: Repetition[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The subcircuits that go at the deck's top level. */
  readonly hoisted: Card[] = [];
  readonly top = new Parameters();
  /** Those of `set` that nothing has taken yet, by their lower-case names. */
  readonly unused: Map<string, string>;
  /** The `.param` names that transformers were built from. */
  readonly built = new Set<string>();
  private copies = 0;

  private readonly earlierModel = memoize(
    (block: Block): EarlierModel | undefined => {
      const [first] = ownCards(block);
      if (first.header === undefined) return undefined;
      const model = this.designs.behind(flat(block));
      if (!model) this.diagnostics.push(diagnostic('subcircuit-not-rated', { name: wordsOf(first.text)[1] }, first.at));
      return model;
    },
    { key: (block) => block },
  );

  constructor(
    private readonly designs: Designs,
    private readonly set: Settings,
  ) {
    this.unused = new Map(Object.keys(set).map((name) => [name.toLowerCase(), name]));
  }

  /** A block's cards for one instance of it. A definition that calls a transformer gives way to a copy for each call. */
  expand(block: Block, scope: Parameters, path: string[], given = new Set<string>()): Card[] {
    const items = block.items.map((item) => (isBlock(item) || path.length ? item : this.withSettings(item)));
    for (const item of items) {
      if (isBlock(item) || !['.param', '.subckt'].includes(keywordOf(item))) continue;
      for (const [name, value] of assignmentsIn(item.text))
        if (!given.has(name.toLowerCase())) scope.define(name, value);
    }
    let conditions = 0;
    return items.flatMap((item) => {
      if (isBlock(item)) return this.callsTransformer(item) ? [] : flat(item);
      conditions += Number(/^\.if\b/i.test(item.text)) - Number(keywordOf(item) === '.endif');
      this.sources.push(...repetitionsOf(item, scope));
      if (!isCall(item)) return [item];
      const before = this.instances.length;
      const cards = this.call(item, block, scope, path);
      if (conditions && this.instances.length > before)
        fail('bad-card', { fault: 'has a transformer under an .if, which tlt does not follow' }, item.at);
      return cards;
    });
  }

  private take(name: string): string | undefined {
    const key = Object.keys(this.set).find((own) => own.toLowerCase() === name.toLowerCase());
    this.unused.delete(name.toLowerCase());
    return key && String(this.set[key]);
  }

  private withSettings(card: Card): Card {
    if (keywordOf(card) !== '.param') return card;
    const pairs = assignmentsIn(card.text).map(([name, value]) => [name, value, this.take(name)]);
    if (pairs.every(([, , set]) => set === undefined)) return card;
    return { ...card, text: `.param ${pairs.map(([name, value, set]) => `${name}=${set ?? value}`).join(' ')}` };
  }

  private callsTransformer(block: Block, chain: Block[] = []): boolean {
    if (chain.includes(block)) return false;
    return block.items.some((item) => {
      if (isBlock(item)) return this.callsTransformer(item, [...chain, block]);
      if (!isCall(item)) return false;
      const name = partsOf(item).words.at(-1) as string;
      const called = definitionOf(name, block);
      if (!called) return this.designs.has(name);
      return ownCards(called)[0].header !== undefined || this.callsTransformer(called, [...chain, block]);
    });
  }

  private call(card: Card, block: Block, scope: Parameters, outer: string[]): Card[] {
    const { at } = card;
    const { words, rest } = partsOf(card);
    const [own, name, nodes] = [words[0], words.at(-1) as string, words.slice(1, -1)];
    const path = [...outer, own];
    if (path.length > LIMITS.nesting)
      fail('limit-exceeded', { what: 'the nesting of subcircuits', limit: String(LIMITS.nesting) }, at);
    const prefix = `${path.join('.')}.`;
    const overrides = Object.keys(this.set)
      .filter((key) => key.toLowerCase().startsWith(prefix.toLowerCase()) && !key.includes('.', prefix.length))
      .map((key): [string, string] => [key.slice(prefix.length), this.take(key) as string]);
    const isOverridden = (key: string): boolean =>
      overrides.some(([other]) => other.toLowerCase() === key.toLowerCase());
    const values = [...assignmentsIn(rest).filter(([key]) => !isOverridden(key)), ...overrides];
    const calling = (called: string, pairs = values): Card => ({
      ...card,
      text: [own, ...nodes, called, ...pairs.map((pair) => pair.join('='))].join(' '),
    });

    const definition = definitionOf(name, block);
    const earlier = definition && this.earlierModel(definition);
    if (definition && !earlier) {
      const inner = new Parameters(scope);
      for (const [key, value] of values) inner.define(key, value, scope);
      const cards = this.expand(definition, inner, path, new Set(values.map(([key]) => key.toLowerCase())));
      if (!this.callsTransformer(definition)) return [overrides.length ? calling(name) : card];
      const copy = `${name}_tlt${++this.copies}`;
      cards[0] = { ...cards[0], text: cards[0].text.replace(/^(\S+\s+)\S+/, `$1${copy}`) };
      cards[cards.length - 1] = { ...card, text: '.ends' };
      if (definition.outer?.outer) return [...cards, calling(copy)];
      this.hoisted.push(...cards);
      return [calling(copy)];
    }
    if (!earlier && !this.designs.has(name))
      fail('unknown-subcircuit', { name, suggestion: nearest(name, this.designs.names) }, at);
    const repeated = values.find(([key], index) => values.findIndex(([other]) => other === key) < index);
    if (repeated) fail('duplicate-argument', { name: repeated[0] }, at);
    scope.used.clear();
    const set = Object.fromEntries(values.map(([key, value]) => [key, settingOf(value, scope, at)]));
    for (const used of scope.used) this.built.add(used);
    const model = this.designs.model(name, set, at, earlier);
    const { pins } = model.transformer;
    if (nodes.length !== pins.length) fail('wrong-pin-count', { name, pins, found: nodes.length }, at);
    return [calling(this.probed(model, path.join('.'), at), [])];
  }

  /** Adds an instance, and gives the name of its subcircuit. */
  private probed(model: Model, name: string, at: Location): string {
    const id = `tlt_${this.instances.length + 1}`;
    const [first, ...body] = cardsOf(model.subcircuit.text, name);
    const pins = wordsOf(first.text)
      .slice(2)
      .map((node, index) => ({ node, id: `${id}_${index + 1}` }));
    const text = renderTemplate('spice/probed', { id, pins, body: body.slice(0, -1).map((card) => card.text) });
    this.hoisted.push(
      ...text
        .trimEnd()
        .split('\n')
        .map((line) => ({ text: line, at })),
    );
    this.instances.push({ ...model, name, at, probes: pins.flatMap((pin) => [`${pin.id}_v`, `${pin.id}_i`]) });
    return id;
  }
}

/** `set` gives values to `.param` names, and to parameters of instances, as in `X1.turns`. */
export function circuitOf(deck: Deck, designs: Designs, set: Settings = {}): Circuit {
  const all = deck.cards.flatMap(forNgspice);
  const commands = all.filter(({ isCommand }) => isCommand);
  const expansion = new Expansion(designs, set);
  const { instances, sources, diagnostics, hoisted, top, unused } = expansion;
  const cards = expansion.expand(blocksOf(all.filter(({ isCommand }) => !isCommand)), top, []);
  for (const name of unused.values())
    fail('unknown-deck-setting', { name, instances: instances.map((own) => own.name) });
  const altered = commands.filter((card) => keywordOf(card).startsWith('alter'));
  const transient = all.find((card) => /^\.?tran$/.test(keywordOf(card)));
  const stop = transient && unlessRefused(() => top.evaluate(wordsOf(transient.text)[2] ?? '', transient.at));
  for (const card of altered.filter((own) => keywordOf(own) === 'alterparam')) {
    const [[name] = ['']] = assignmentsIn(card.text);
    if (expansion.built.has(name.toLowerCase()))
      fail('bad-card', { fault: `alters ${name}, from which a transformer is built: use --step ${name}=...` }, card.at);
  }
  // A source that a command alters no longer tells the period, which the record then must.
  return {
    cards: [...cards, ...hoisted],
    commands,
    instances,
    sources: altered.length ? [] : sources,
    stop,
    diagnostics,
  };
}
