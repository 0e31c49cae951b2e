import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { type Design, endsOf, GROUND, pathsOf } from '../../model/circuit/design.js';
import type { SubcircuitText } from './decks.js';
import { renderSpice } from './render.js';

export const DRIVERS = ['fet', 'generator', 'bipolar'] as const;
export type Driver = (typeof DRIVERS)[number];
/** The simulator's defaults; Gear's method; and the defaults beside a pulse whose edges are a thousandth of the step. */
export const INTEGRATIONS = ['default', 'gear', 'edges'] as const;
export type Integration = (typeof INTEGRATIONS)[number];

export interface Stage {
  driver: Driver;
  integration: Integration;
  /** In Hz, and the largest time step in s. */
  frequency: number;
  step: number;
  /** The generator's peak; by default 100 V. */
  volts?: number;
}

/** The node whose voltage a stage saves: its first rectifier's input. */
export const STAGE_OUTPUT = 'p0';
/** The pulse is high for so many steps, which is no whole number so that its corners fall between them. */
const CLOCK_STEPS = 37.3;

/** A pin of no port that reaches all these terminals through copper, and no grounded one: a push-pull stage's DC feed. */
function feedPin(design: Design, terminals: string[]): string | undefined {
  const { pins, ports, grounded, lumped } = design;
  const copper = new DisjointSets<string>();
  for (const [near, far] of pathsOf(design).map(endsOf))
    for (const [conductor, node] of near.entries()) copper.join([node, far[conductor]]);
  for (const { kind, nodes } of lumped) if (kind === 'inductor') copper.join(nodes);
  return pins.find(
    (pin) =>
      ports.every(({ plus, minus }) => plus !== pin && minus !== pin) &&
      terminals.every((terminal) => copper.together(pin, terminal)) &&
      ![GROUND, ...grounded].some((node) => copper.together(pin, node)),
  );
}

/** The cards that set how a transient is integrated. */
export function integrationContext({ integration, step }: Pick<Stage, 'integration' | 'step'>): object {
  return { integration, clock: { edge: step / 1000, width: CLOCK_STEPS * step, period: 3 * CLOCK_STEPS * step } };
}

/** A circuit that people build, with the subcircuit in it, and without its title, analysis or end. */
export function renderStage(design: Design, subcircuit: SubcircuitText, stage: Stage): string {
  const { driver, frequency, volts = 100 } = stage;
  const [first] = design.ports;
  const driven = driver !== 'fet' ? [] : first.mode === 'balanced' ? [first.plus, first.minus] : [first.plus];
  const feed = driven.length ? feedPin(design, driven) : undefined;
  const nodeOf = (pin: string): string => {
    if (pin === GROUND || (driver !== 'bipolar' && design.grounded.includes(pin))) return GROUND;
    return pin === feed ? 'supply' : `n${design.pins.indexOf(pin)}`;
  };
  const [input, ...others] = design.ports.map(({ plus, minus, z }) => ({
    plus: nodeOf(plus),
    minus: nodeOf(minus),
    z,
    directLoad: 10 * z,
  }));
  const context = {
    ...integrationContext(stage),
    name: subcircuit.name,
    nodes: design.pins.map(nodeOf),
    driver,
    frequency,
    volts,
    input,
    outputs: others.length ? others : [input],
    // With no feed of its own, each drain has a choke and a blocking capacitor.
    legs: driven.map((pin, leg) => ({ pin: nodeOf(pin), drain: feed ? nodeOf(pin) : `d${leg}` })),
    feedInductance: first.z / frequency,
    collectorLoad: 2 * first.z,
  };
  return `${subcircuit.text}\n${renderSpice('stage', context)}`;
}
