import { fail } from '../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../base/numeric/progress.js';
import type { Design, Load } from '../../model/circuit/design.js';
import { statedLoads } from '../../model/circuit/load.js';
import { type Network, selectPorts } from '../../model/circuit/network.js';
import { findPort, withPinPorts } from '../../model/circuit/pin-ports.js';
import { renormalise } from '../../model/formats/touchstone/parameters.js';
import type { Loads } from '../solver/branches.js';
import { resolveLoads } from '../solver/loads.js';
import { Solver } from '../solver/solver.js';
import { type MeasuringFixture, solveInFixture } from './fixtures.js';

/** How a part was connected to the analyser. By default the measured ports are the design's that have no load. */
export interface Hookup {
  /**
   * `series` or `shunt`: a choke with the wires of each end joined, between the analyser's ports or across them.
   * `back-to-back`: two alike, joined pin to pin at their second ports. `ports` may name the two ports, in that order.
   */
  fixture?: MeasuringFixture;
  /** The pin that each measured port was on, against ground. Other pins are open, or as their loads have them. */
  pins?: string[];
  /** With `pins`: more pins that were grounded. */
  ground?: string[];
  /** Or the design's port that each measured port was on. The others are terminated in their own z or their loads. */
  ports?: string[];
  /** By the design's port name: what terminated a port that was not measured. */
  loads?: Record<string, Load>;
}

interface Bench {
  design: Design;
  loads: Loads;
  /** For each measured port, its index among the design's. */
  measured: number[];
}

function onPins(design: Design, references: number[], pins: string[], loads: Loads, ground?: string[]): Bench {
  if (pins.length !== references.length)
    fail('measured-list-count', { measured: references.length, kind: 'pin', names: pins });
  const benched = withPinPorts(design, pins, references, ground);
  // A port may share its name with a pin, and loads are found by name.
  const analyser = benched.ports.map((port) => ({ ...port, name: `pin ${port.name}` }));
  const loaded = design.ports.filter(({ name }) => Object.hasOwn(loads, name));
  return { design: { ...benched, ports: [...analyser, ...loaded] }, loads, measured: [...pins.keys()] };
}

function onPorts(design: Design, count: number, ports: string[] | undefined, loads: Loads): Bench {
  const all = design.ports.map(({ name }) => name);
  const free = all.filter((name) => !Object.hasOwn(loads, name));
  const names = ports?.map((name) => findPort(design, name)) ?? free;
  if (names.length !== count) {
    if (ports) fail('measured-list-count', { measured: count, kind: 'port', names });
    fail('measured-port-count', { measured: count, ports: free, pins: design.pins, loaded: free.length < all.length });
  }
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) !== index) fail('duplicate-argument', { name: `the port ${name}` });
    if (!free.includes(name)) fail('conflicting-options', { option: `a load on ${name}`, other: 'on a measured port' });
  }
  return { design, loads, measured: names.map((name) => all.indexOf(name)) };
}

function benchOf(design: Design, references: number[], { pins, ground, ports, loads }: Hookup): Bench {
  if (ground && !pins)
    fail('conflicting-options', { option: 'a list of pins to ground', other: 'without pins to measure' });
  if (ports && pins) fail('conflicting-options', { option: 'a list of ports', other: 'beside a list of pins' });
  // The design's own loads are on the ports that the analyser was not on.
  const isAllMeasured = pins || references.length === design.ports.length;
  const resolved = resolveLoads({ ...design, loads: isAllMeasured ? [] : statedLoads(design, ports) }, loads);
  return pins
    ? onPins(design, references, pins, resolved, ground)
    : onPorts(design, references.length, ports, resolved);
}

/** Changing a balanced port's z would change its common-mode termination too, so S is renormalised. */
function referredTo(model: Network, references: number[]): Network {
  // Only the ratio of the old reference to the new matters.
  const ratios = model.references.map((own, port) => own / references[port]);
  if (ratios.some((ratio) => ratio !== 1)) renormalise({ ...model, references: ratios }, 1);
  return { ...model, references };
}

/** What an analyser with these references, connected in this way, would read from the design. */
export function solveAsMeasured(
  design: Design,
  { references, frequencies }: Pick<Network, 'references' | 'frequencies'>,
  hookup: Hookup,
  onProgress?: Progress,
): Network {
  const { fixture } = hookup;
  if (fixture) {
    if (hookup.pins || hookup.ground || Object.keys(hookup.loads ?? {}).length)
      fail('conflicting-options', { option: 'a fixture', other: 'beside pins or loads' });
    if (references.length !== 2) fail('fixture-ports', { fixture, measured: references.length });
    return referredTo(solveInFixture(design, fixture, hookup.ports, frequencies, onProgress), references);
  }
  const bench = benchOf(design, references, hookup);
  const solved = new Solver(bench.design, { loads: bench.loads }).sweep(frequencies, onProgress);
  const model = selectPorts(solved, bench.measured);
  const ports = bench.measured.map((index) => bench.design.ports[index][hookup.pins ? 'plus' : 'name']);
  return referredTo({ ...model, ports }, references);
}
