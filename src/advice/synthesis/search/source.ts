// A recipe as the text of a transformer.

import { OPERATING_OPTIONS } from '../../../analysis/power/options.js';
import { decibels } from '../../../analysis/solver/metrics.js';
import { engineering, significant } from '../../../base/diagnostics/engineering.js';
import { DisjointSets } from '../../../base/numeric/disjoint-sets.js';
import { writeOption } from '../../../language/compiler/options.js';
import { USUAL_SPAN } from '../../../language/compiler/statements/core.js';
import { writeLoad } from '../../../language/compiler/written-load.js';
import { DEGREE } from '../../../model/physics/constants.js';
import { woundLength } from '../../../model/physics/shape.js';
import { leadsOf, outerWinding } from '../estimates/winding-strays.js';
import { type Goal, imbalanceOf } from '../goal/specification.js';
import { blockingCapacitance } from '../goal/supply.js';
import type { WindingLine } from '../parts/conductors.js';
import type { StockCore } from '../parts/cores.js';
import { render } from '../render.js';
import { gcd, isFluxCoupled, nodeNamer } from '../topology/networks.js';
import {
  type Choke,
  isChoke,
  largestChoke,
  mainStage,
  portTurns,
  type Recipe,
  type Stage,
  stagesOf,
  windingCapacitance,
  wiredLines,
} from '../topology/recipe.js';

/** Enough to write back whatever was asked for. */
const DIGITS = 10;

export const millimetres = (length: number): string => `${Math.round(1000 * length)} mm`;

const roundedUp = (value: number): string => {
  const step = 10 ** (Math.floor(Math.log10(value)) - 1);
  return significant(step * Math.ceil(value / step), 2);
};

/** For each balanced port: the most amplitude and phase imbalance that the common-mode rejection leaves room for. */
function balanceLimits({ cmrr, modes }: Goal): object[] {
  const imbalance = imbalanceOf(cmrr);
  return ['output, input', 'input, output']
    .filter((_, port) => modes[port] === 'balanced')
    .map((ports) => ({
      ports,
      cmrr: significant(cmrr, DIGITS),
      amplitude: roundedUp(decibels(1 + imbalance, 1 - imbalance)),
      phase: roundedUp((360 / Math.PI) * Math.atan(imbalance)),
    }));
}

/** Joins the stages, and names each node after a port's pin or else j1, j2 and so on. */
function nodeNames(
  { modes, supply, isolated }: Goal,
  { stages, reversed }: Recipe,
): { nameOf: (stage: number, node: string) => string; ports: string[]; blocked: string[] } {
  const ends = stages.map(({ network }, at) =>
    [['in', 'ref'], network.output].map((pair) => pair.map((node) => `${at} ${node}`)),
  );
  const joined = new DisjointSets<string>();
  for (let at = 1; at < ends.length; at++)
    for (const wire of [0, 1]) joined.join([ends[at - 1][1][wire], ends[at][0][wire]]);
  const outermost = [ends[0][0], ends[ends.length - 1][1]];
  const [input, output] = reversed ? outermost.toReversed() : outermost;
  const hasGround = modes[1] === 'unbalanced' && (modes[0] === 'balanced' || joined.together(input[1], output[1]));
  const pins = [
    modes[0] === 'balanced' ? ['inp', 'inn'] : ['in', 'ref'],
    hasGround ? ['out', 'ref'] : ['outp', 'outn'],
  ].flat();
  const named = nodeNamer(joined);
  const isBlocked = supply && !isolated;
  const terminals = [...input, ...output].map((node, at) => (isBlocked && at > 1 ? pins[at] : named(node, pins[at])));
  return {
    blocked: isBlocked ? output.map((node, wire) => `${named(node)}, ${pins[2 + wire]}`) : [],
    nameOf: (stage, node) => named(`${stage} ${node}`),
    ports: [terminals.slice(0, 2).join(', '), terminals.slice(2).join(', ')],
  };
}

/** What one stage adds to the file. Each statement is its words, and then its arguments. */
interface Part {
  parameters: string[];
  cores: string[];
  paths: string[];
}

/** Writes one stage in terms of its own parameters, so that `--set turns=9` rewinds all of it. */
class StageWriter {
  constructor(
    private readonly stage: Stage,
    /** Follows the name of each parameter. */
    private readonly suffix: string,
    /** How many cores and lines the stages before it have. */
    private readonly before: { cores: number; lines: number },
    private readonly nameOf: (node: string) => string,
  ) {}

  write(): Part {
    const { network, conductor, core, chokes, length } = this.stage;
    if (!core)
      return {
        parameters: [this.parameter('cable', conductor.name), this.parameter('length', millimetres(length))],
        cores: [],
        paths: this.lines(1),
      };
    const counts = chokes.flatMap((choke) => (choke ? [choke.turns] : []));
    const largest = largestChoke(this.stage) as Choke;
    const isFlux = isFluxCoupled(network);
    const turns = isFlux ? Math.min(...portTurns(this.stage)) : network.shared ? counts.reduce(gcd) : largest.turns;
    const parameters = [
      this.parameter(isFlux ? 'wire' : 'cable', conductor.name),
      this.parameter('shape', core.shape.name),
      this.parameter('material', core.material.name),
      this.parameter('turns', turns),
      this.parameter('stack', largest.stack),
      ...(isFlux ? [] : this.lineParameters(core, largest, turns)),
    ];
    const cores = (network.shared ? [largest] : chokes).flatMap((choke, place) => {
      if (!choke) return [];
      const [shape, material] = [this.argument('shape'), this.argument('material')];
      const layout = this.stage.layout ? [`layout = ${this.stage.layout}`] : [];
      const given = [
        shape,
        material,
        this.argument('stack', choke.stack, largest.stack),
        'scale = permeability',
        ...layout,
      ];
      return [`${this.coreName(place)} ${given.join(', ')}`];
    });
    return { parameters, cores, paths: isFlux ? this.windings(core, turns) : this.lines(turns) };
  }

  private parameter(name: string, value: string | number | undefined): string {
    return `${name}${this.suffix} = ${value}`;
  }

  /** The parameter, scaled so that its `base` gives `own`. */
  private scaled(name: string, own: number, base: number): string {
    const [parameter, common, sign] = [name + this.suffix, gcd(Math.abs(own), base), own < 0 ? '-' : ''];
    const [above, below] = [Math.abs(own) / common, base / common];
    const times = above === 1 ? parameter : `${above} * ${parameter}`;
    return sign + (below === 1 ? times : `ceil(${times} / ${below})`);
  }

  private argument(name: string, own = 1, base = 1): string {
    const value = this.scaled(name, own, base);
    return value === name ? name : `${name} = ${value}`;
  }

  private coreName(place: number): string {
    const { network, chokes } = this.stage;
    return `k${this.before.cores + 1 + (network.shared ? 0 : chokes.slice(0, place).filter(Boolean).length)}`;
  }

  private lineParameters({ body }: StockCore, largest: Choke, turns: number): string[] {
    const { conductor, length, quarterWave, layout } = this.stage;
    const spare = length - woundLength(body, largest.stack, largest.turns, (conductor as WindingLine).cable.outline);
    const given = [
      this.argument('shape'),
      this.argument('cable'),
      this.argument('turns', largest.turns, turns),
      this.argument('stack'),
    ];
    const follows = !quarterWave && spare > 0.001;
    return [
      this.parameter('length', follows ? `wound(${given.join(', ')}) + ${millimetres(spare)}` : millimetres(length)),
      ...(layout ? [] : [this.parameter('cp', `${significant(1e12 * windingCapacitance(body, largest))} pF`)]),
    ];
  }

  private lines(base: number): string[] {
    const { network, conductor, chokes, layout } = this.stage;
    return wiredLines(network, conductor, this.before.lines).map(({ name, nodes, place }) => {
      const names = nodes.map(this.nameOf);
      const ends = [names.slice(0, names.length / 2), names.slice(names.length / 2)].map(
        (end) => `(${end.join(', ')})`,
      );
      const given = [this.argument('cable'), this.argument('length')];
      const choke = chokes[place];
      if (choke) {
        const sense = network.shared
          ? Math.sign(
              network.places[place].commonMode * (network.places.find(({ commonMode }) => commonMode)?.commonMode ?? 1),
            )
          : 1;
        given.push(`core = ${this.coreName(place)}`, this.argument('turns', sense * choke.turns, base));
        if (!layout) given.push(this.argument('cp'));
        // The further cables of one line lie beside its first.
        else if (/[b-d]$/.test(name)) given.push('layer = 1');
      }
      return `line ${name} ${ends.join(' -> ')} ${given.join(', ')}`;
    });
  }

  private windings({ body }: StockCore, base: number): string[] {
    const { network, chokes } = this.stage;
    const counts = chokes.map((choke) => (choke as Choke).turns);
    const outer = outerWinding(this.stage);
    const fed = outer < 0 ? counts.indexOf(Math.min(...counts)) : outer;
    const statements = network.places.map(({ nodes }, place) => {
      const given = [
        this.argument('wire'),
        `core = ${this.coreName(place)}`,
        this.argument('turns', counts[place], base),
      ];
      if (place === outer) given.push('layer = 2', `span = ${Math.round(USUAL_SPAN / DEGREE)} deg`);
      const leads = (place === fed ? leadsOf(this.stage, body) : 0) + (this.stage.moreLeads?.[place] ?? 0);
      if (leads) given.push(`leads = ${millimetres(leads)}`);
      return `winding w${place + 1} (${nodes.map(this.nameOf).join(', ')}) ${given.join(', ')}`;
    });
    return outer === 0 ? statements.toReversed() : statements;
  }
}

function nameFor({ from, to, balanced, choke, isolated, supply }: Goal, { stages }: Recipe): string {
  const kind = isolated ? 'Isolated' : balanced ? 'Balun' : choke && stages.every(isChoke) ? 'Choke' : 'Unun';
  return `${supply ? 'PushPull' : kind}${significant(from, DIGITS)}to${significant(to, DIGITS)}`.replaceAll('.', '_');
}

/** The arguments of the `rating` statement. A measured load has no text, so that and its tuner are left to the flags. */
function ratingOf({ power, conditions, load }: Goal): string | undefined {
  if (!power) return undefined;
  const { mode, enclosure, tuned, dc } = conditions;
  const written = load && writeLoad(load.given);
  const quantities = (['duty', 'duration', 'ambient', 'rise', 'cableTemperature'] as const).map((name) => {
    const value = conditions[name];
    return [name.replace('T', '_t'), value && writeOption(OPERATING_OPTIONS[name], value, DIGITS)];
  });
  const direct = Object.entries(dc ?? {}).map(([pin, current]) => `${pin} = ${significant(current, DIGITS)} A`);
  return [
    ['power', engineering(power, 'W', DIGITS)],
    ['mode', mode],
    ...quantities,
    ['enclosure', enclosure],
    ['tuned', tuned && written && 'true'],
    ['load', written && `"${written}"`],
    ['dc', dc && `"${direct.join(', ')}"`],
  ]
    .flatMap(([name, value]) => (value ? [`${name} = ${value}`] : []))
    .join(', ');
}

/** What is known only once a design has been solved. */
export interface Finish {
  /** By name: a capacitor's `vmax` in V and `imax` in A. */
  ratings: Map<string, { vmax: number; imax: number }>;
  /** Whether some limit on its power can't be checked, which the comments then say. */
  isPartlyRated: boolean;
}

/** The transformer itself: all of the file but the comments above it. */
export function sourceOf(goal: Goal, recipe: Recipe, finish?: Finish): string {
  const { stages, capacitors, feed } = recipe;
  const { nameOf, ports, blocked } = nodeNames(goal, recipe);
  const main = stages.indexOf(mainStage(recipe));
  const before = { cores: 0, lines: 0 };
  const chokes: string[] = [];
  // The main stage comes first, and has the plain names.
  const parts = [...new Set([main, ...stages.keys()])].map((at, rank) => {
    const stage = stages[at];
    const part = new StageWriter(stage, rank ? String(rank + 1) : '', { ...before }, (node) =>
      nameOf(at, node),
    ).write();
    if (isChoke(stage) && stage.conductor.count === 1) chokes.push(`rcm(t${before.lines + 1})`);
    before.cores += part.cores.length;
    before.lines += isFluxCoupled(stage.network) ? 0 : stage.chokes.length;
    return part;
  });
  if (feed) parts.push(new StageWriter(feed, String(parts.length + 1), { ...before }, (node) => node).write());
  const blocks = blocked.map((nodes, at) => ({ nodes, name: `block${at + 1}`, parameter: 'blocking' }));
  const shunts = capacitors
    .flatMap((value, port) => (value ? [{ value, nodes: ports[port] }] : []))
    .map((shunt, at) => ({ ...shunt, name: `shunt${at + 1}`, parameter: at ? 'c2' : 'c' }));
  const shared = [
    ...shunts.map(({ parameter, value }) => `${parameter} = ${engineering(value, 'F')}`),
    ...(blocks.length ? [`blocking = ${engineering(blockingCapacitance(goal.to, goal.band.low), 'F')}`] : []),
    ...(before.cores || feed ? ['permeability = 1'] : []),
  ];
  const rows = [...parts.flatMap(({ parameters }) => [parameters.slice(0, 5), parameters.slice(5)]), shared];
  return render('transformer', {
    name: nameFor(goal, recipe),
    definitions: [
      ...new Set(
        stagesOf(recipe).flatMap(({ conductor }) =>
          conductor.definition ? [`${conductor.name} = ${conductor.definition}`] : [],
        ),
      ),
    ],
    parameters: rows
      .filter((row) => row.length)
      .map((row) => row.join(', '))
      .join(',\n  '),
    band: [goal.band.low, goal.band.high].map((f) => engineering(f, 'Hz', DIGITS)).join(' to '),
    ports: ['input', 'output'].map((name, port) => ({
      name,
      nodes: ports[port],
      z: significant(port ? goal.to : goal.from, DIGITS),
      mode: goal.modes[port] !== 'unbalanced' && goal.modes[port],
    })),
    cores: parts.flatMap(({ cores }) => cores),
    paths: parts.flatMap(({ paths }) => paths),
    capacitors: [...shunts, ...blocks].map((capacitor) => {
      const { vmax, imax } = finish?.ratings.get(capacitor.name) ?? {};
      const ratings = vmax && imax ? `, vmax = ${engineering(vmax, 'V')}, imax = ${engineering(imax, 'A')}` : '';
      return { ...capacitor, ratings };
    }),
    hasSupply: Boolean(feed),
    rating: ratingOf(goal),
    power: goal.power && engineering(goal.power, 'W', DIGITS),
    isPartlyRated: Boolean(finish?.isPartlyRated),
    quarterWave: stages.some(({ quarterWave }) => quarterWave),
    vswr: significant(goal.vswr, DIGITS),
    loss: significant(goal.loss, DIGITS),
    balances: balanceLimits(goal),
    choke: goal.choke !== undefined && engineering(goal.choke, 'ohm', DIGITS),
    ownChoking: stages.length > 1 && chokes.length === stages.filter(isChoke).length && chokes.join(' + '),
  });
}
