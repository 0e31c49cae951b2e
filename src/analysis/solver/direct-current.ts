import { fail } from '../../base/diagnostics/diagnostic.js';
import { DisjointSets } from '../../base/numeric/disjoint-sets.js';
import { SparseSystem } from '../../base/numeric/sparse-system.js';
import { blockConductors, DC_PATH_RESISTANCE, type MeasuredBlock } from '../../model/circuit/block.js';
import { type Design, GROUND, type Part, partsOf } from '../../model/circuit/design.js';
import { findPin } from '../../model/circuit/pin-ports.js';

/** By pin name, in A: the direct current that flows into that pin. */
export type DirectCurrents = Record<string, number>;

/** One wire, centre conductor or shield. `current` is in A, from `from` to `to`, and `resistance` in Ω. */
export interface Conductor {
  from: string;
  to: string;
  resistance: number;
  current: number;
}

/** In A. */
const LARGEST_CURRENT = 1e4;
/** In Ω. Lossless conductors in parallel share a current equally. */
const LEAST_RESISTANCE = 1e-9;
/** Currents that cancel to this share of their sum leave nothing over. */
export const CANCELLED = 1e-9;

function resistancesOf(part: Exclude<Part, MeasuredBlock>): number[] {
  switch (part.kind) {
    case 'line':
      return part.cable.kind.conductors(part.cable).map(({ resistance }) => resistance * part.length);
    case 'winding':
      return [part.rcm];
    case 'resistor':
      return [part.value];
    case 'inductor':
      return [part.seriesResistance];
    case 'capacitor':
      return [];
  }
}

function conductorsOf(part: Part): Conductor[] {
  if (part.kind === 'block')
    return blockConductors(part).map(([from, to]) => ({ from, to, resistance: DC_PATH_RESISTANCE, current: 0 }));
  return resistancesOf(part).map((resistance, index, { length }) => ({
    from: part.nodes[index],
    to: part.nodes[index + length],
    resistance,
    current: 0,
  }));
}

function checkedCurrents(design: Design, given: DirectCurrents): Map<string, number> {
  const currents = new Map<string, number>();
  for (const [name, current] of Object.entries(given)) {
    const pin = findPin(design, name);
    if (currents.has(pin)) fail('duplicate-argument', { name: `the direct current into ${pin}` });
    if (!(typeof current === 'number' && Math.abs(current) <= LARGEST_CURRENT)) {
      const rule = 'from -10 kA to 10 kA';
      fail('impossible-value', { what: `the direct current into ${pin}`, rule, found: String(current) });
    }
    currents.set(pin, current);
  }
  return currents;
}

/** The nodes that are held at no volts: the grounded ones, and one of each island, whose currents must cancel. */
function referenceNodes(design: Design, conductors: Conductor[], currents: Map<string, number>): Set<string> {
  const references = new Set([GROUND, ...design.grounded.filter((pin) => !currents.has(pin))]);
  const joined = new DisjointSets<string>();
  joined.join([...references]);
  for (const { from, to } of conductors) joined.join([from, to]);
  for (const node of [...currents.keys(), ...conductors.map(({ from }) => from)]) {
    if (joined.together(node, GROUND)) continue;
    const fed = [...currents].filter(([pin]) => joined.together(pin, node));
    const left = fed.reduce((sum, [, current]) => sum + current, 0);
    if (Math.abs(left) > CANCELLED * fed.reduce((sum, [, current]) => sum + Math.abs(current), 0)) {
      const ways = design.pins.filter((pin) => !currents.has(pin) && joined.together(pin, node));
      fail('direct-current-trapped', { pins: fed.map(([pin]) => pin), current: left, ways });
    }
    references.add(node);
    joined.join([GROUND, node]);
  }
  return references;
}

/**
 * Each part's conductors, with the direct current in them. What the named pins leave over goes out by the other
 * grounded pins. Ports take none, as if behind blocking capacitors.
 */
export function directFlow(design: Design, given: DirectCurrents): Map<Part, Conductor[]> {
  const currents = checkedCurrents(design, given);
  const byPart = new Map(partsOf(design).map((part) => [part, conductorsOf(part)]));
  const conductors = [...byPart.values()].flat();
  const references = referenceNodes(design, conductors, currents);

  // The unknowns are the conductors' currents, and then the other nodes' voltages.
  const free = new Set(conductors.flatMap(({ from, to }) => [from, to]).filter((node) => !references.has(node)));
  const unknownOf = new Map([...free].map((node, index) => [node, conductors.length + index]));
  const system = new SparseSystem(conductors.length + free.size);
  const entries: [offset: number, value: number][] = [];
  for (const [index, { from, to, resistance }] of conductors.entries()) {
    entries.push([system.entry(index, index), -Math.max(resistance, LEAST_RESISTANCE)]);
    for (const [end, node] of [from, to].entries()) {
      const unknown = unknownOf.get(node);
      if (unknown === undefined) continue;
      entries.push([system.entry(index, unknown), end ? -1 : 1], [system.entry(unknown, index), end ? -1 : 1]);
    }
  }
  const values = system.createValues();
  for (const [offset, value] of entries) values[offset] += value;
  const [fed, solution] = [new Float64Array(2 * system.size), new Float64Array(2 * system.size)];
  for (const [node, unknown] of unknownOf) fed[2 * unknown] = currents.get(node) ?? 0;
  if (!system.factor(values)) fail('unsolvable', { frequency: 0 });
  system.solve(fed, solution);
  for (const [index, conductor] of conductors.entries()) conductor.current = solution[2 * index];
  return byPart;
}

/**
 * From a simulator's mean voltage and current at each pin: currents that `directFlow` takes, and the voltage of each node
 * that copper joins to a pin. What an island's currents leave over went into its capacitance, and is shared out.
 */
export function directStateOf(
  design: Design,
  means: { voltage: number; current: number }[],
): { dc: DirectCurrents; voltages: Map<string, number> } {
  const [islands, copper] = [new DisjointSets<string>(), new DisjointSets<string>()];
  const parts = partsOf(design);
  for (const part of parts) {
    for (const { from, to } of conductorsOf(part)) {
      islands.join([from, to]);
      if (part.kind !== 'resistor') copper.join([from, to]);
    }
  }
  const dc = design.pins.map((pin, index) => {
    const mates = means.filter((_, other) => islands.together(pin, design.pins[other]));
    const left = islands.together(pin, GROUND) ? 0 : mates.reduce((sum, { current }) => sum + current, 0);
    return [pin, means[index].current - left / mates.length];
  });
  const voltages = new Map<string, number>();
  for (const node of parts.flatMap(({ nodes }) => nodes)) {
    const mean = means[design.pins.findIndex((pin) => copper.together(pin, node))];
    if (mean || copper.together(node, GROUND)) voltages.set(node, mean?.voltage ?? 0);
  }
  return { dc: Object.fromEntries(dc), voltages };
}
