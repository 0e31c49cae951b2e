import type { LineModes } from '../../analysis/solver/laws.js';
import { Solver } from '../../analysis/solver/solver.js';
import { fail, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { significant } from '../../base/diagnostics/engineering.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import { logSpaced } from '../../base/numeric/grid.js';
import { type Design, GROUND, type Port } from '../../model/circuit/design.js';
import { largestDifference } from '../../model/circuit/network.js';
import { outerSections } from '../../model/circuit/outer-line.js';
import { lineKey, type Medium, modesOf, seriesImpedance, shuntAdmittance } from '../../model/physics/cable.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { latticeModes } from '../plain/lattice.js';
import type { Form, Style } from '../plain/parts/sheet.js';
import { latticeWriter } from '../plain/two-ports.js';
import type { ErrorGauge, MeasuredStyle } from './error-gauge.js';
import { LineFamily, type Order, SMALLEST_ORDER } from './line-family.js';

/** The search leaves this share of the accuracy unspent, for peaks between its frequencies and SPICE's own resistors. */
const MARGIN = 0.05;
/** For a second try, where those resistors took more than that. */
const WIDE_MARGIN = 0.5;
/** The first try gives each line this share of the accuracy, and each later try a fraction of the one before. */
const FIRST_SHARE = 0.5;
const TIGHTENING = 0.25;
const TRIES = 9;
/** Beyond so many different lines, they are trimmed together and not one by one. */
const MOST_TRIMMED_SINGLY = 12;

/** The even harmonics' path is held to this many times the accuracy, at so many frequencies. */
const EVEN_MODE = { slack: 3, points: 5 };

/**
 * A push-pull stage's even harmonics flow from both drains to the supply, which its ports never see. This is the design with
 * each leg of a balanced port as a port, and its other pins bypassed. There is none without such a port and such a pin.
 */
function fedAtEachLeg(design: Design): Design | undefined {
  const ofPorts = new Set(design.ports.flatMap(({ plus, minus }) => [plus, minus]));
  const supplies = design.pins.filter((pin) => !ofPorts.has(pin));
  if (!supplies.length || !design.ports.some(({ mode }) => mode === 'balanced')) return undefined;
  const ports = design.ports.flatMap((port): Port[] =>
    port.mode === 'balanced'
      ? [port.plus, port.minus].map((leg) => ({
          ...port,
          name: leg,
          plus: leg,
          minus: GROUND,
          z: port.z / 2,
          mode: 'unbalanced',
        }))
      : [port],
  );
  return { ...design, ports, grounded: [...design.grounded, ...supplies], loads: [], requirements: [] };
}

interface Group {
  family: LineFamily;
  order: Order;
  modes: LineModes;
}

function refuseLongLines({ lines, band }: Design): void {
  for (const { name, cable, outer, length, at } of lines) {
    const sizes = [...modesOf(cable).map(({ medium }) => medium), ...(outer ? [outer] : [])].map((medium) =>
      Math.sqrt(seriesImpedance(medium, band.high).mul(shuntAdmittance(medium, band.high)).abs()),
    );
    const wavelengths = (Math.max(...sizes) * length) / TWO_PI;
    if (wavelengths <= LIMITS.widebandWavelengths) continue;
    fail(
      'too-long-for-wideband',
      { name, wavelengths: significant(wavelengths, 3), limit: LIMITS.widebandWavelengths },
      at,
    );
  }
}

function errorMeter(design: Design, model: Solver): () => number {
  const frequencies = logSpaced(design.band.low, design.band.high, EVEN_MODE.points);
  const size = 2 * design.ports.length ** 2;
  const matrices = (solver: Solver): Float64Array => {
    const s = new Float64Array(size * frequencies.length);
    for (const [index, f] of frequencies.entries()) solver.writeMatrix(f, s, index * size);
    return s;
  };
  const exact = matrices(new Solver(design));
  return () => largestDifference(exact, matrices(model), 0, exact.length / 2);
}

/** Finds the smallest lattices with which the whole design is within an accuracy. Identical lines share one. */
class OrderSearch {
  private readonly groups = new Map<string, Group>();
  private readonly solver: Solver;
  /** The largest |ΔS| of the even harmonics' path, with the lattices as they stand. */
  private readonly evenModeError: () => number;
  private evenModeLimit = 0;

  constructor(
    private readonly design: Design,
    private readonly gauge: ErrorGauge,
  ) {
    for (const line of design.lines) {
      for (const { medium } of modesOf(line.cable)) this.groupOf(medium, line.length);
      if (line.outer) for (const span of outerSections(line)) this.groupOf(line.outer, span);
    }
    const lineModes = (medium: Medium, length: number): LineModes => {
      const group = this.groupOf(medium, length);
      return (f) => group.modes(f);
    };
    this.solver = new Solver(design, { lineModes });
    const fed = fedAtEachLeg(design);
    this.evenModeError = (fed && unlessRefused(() => errorMeter(fed, new Solver(fed, { lineModes })))) ?? (() => 0);
  }

  style(form: Form, cancelsLeastResistance: boolean): Style {
    const writeTwoPort = latticeWriter((medium, length) => {
      const { family, order } = this.groupOf(medium, length);
      return family.lattice(order);
    });
    return { writeTwoPort, distributed: true, cancelsLeastResistance, ...form };
  }

  /** Raises every line's order until the design is within the limit. Gives false if it never is. */
  grow(limit: number): boolean {
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const tolerance = limit * FIRST_SHARE * TIGHTENING ** attempt;
      for (const group of this.groups.values()) setOrder(group, group.family.orderFor(tolerance));
      if (this.gauge.mayBeWithin(this.solver, limit) && this.gauge.confirms(this.solver, limit)) return true;
    }
    return false;
  }

  /** Lowers orders until none can be lowered by one. Quick looks guide it, and a full sweep confirms the end. */
  trim(limit: number): void {
    const all = [...this.groups.values()];
    const start = all.map(({ order }) => order);
    this.evenModeLimit = Math.max(EVEN_MODE.slack * limit, this.evenModeError());
    const sets = all.length > MOST_TRIMMED_SINGLY ? [all] : all.map((group) => [group]);
    const knobs = Object.keys(SMALLEST_ORDER) as (keyof Order)[];
    for (;;) {
      for (let lowered = true; lowered; ) {
        lowered = false;
        for (const knob of knobs) for (const set of sets) lowered = this.tryLowering(set, knob, limit) || lowered;
      }
      if (this.gauge.confirms(this.solver, limit)) return;
      for (const [index, group] of all.entries()) setOrder(group, start[index]);
      // The frequency that failed is now among the quick looks. If it fails the start too, there is nothing to trim.
      if (!this.gauge.mayBeWithin(this.solver, limit)) return;
    }
  }

  private tryLowering(set: Group[], knob: keyof Order, limit: number): boolean {
    const movable = set.filter(({ order }) => order[knob] > SMALLEST_ORDER[knob]);
    const step = (change: number): void => {
      for (const group of movable) setOrder(group, { ...group.order, [knob]: group.order[knob] + change });
    };
    step(-1);
    if (movable.length && this.gauge.mayBeWithin(this.solver, limit) && this.evenModeError() <= this.evenModeLimit)
      return true;
    step(1);
    return false;
  }

  private groupOf(medium: Medium, length: number): Group {
    const key = lineKey(medium, length);
    let group = this.groups.get(key);
    if (!group) {
      const family = new LineFamily(medium, length, this.design.band);
      group = { family, order: SMALLEST_ORDER, modes: latticeModes(family.lattice(SMALLEST_ORDER)) };
      this.groups.set(key, group);
    }
    return group;
  }
}

function setOrder(group: Group, order: Order): void {
  group.order = order;
  group.modes = latticeModes(group.family.lattice(order));
}

/** The plain `wideband` netlist of the lowest order that is within `accuracy`, with its measured error. */
export function widebandPlain(design: Design, gauge: ErrorGauge, accuracy: number, form: Form): MeasuredStyle {
  refuseLongLines(design);
  const search = new OrderSearch(design, gauge);
  const attempt = (margin: number, cancelsLeastResistance: boolean): MeasuredStyle & { linesConverged: boolean } => {
    const limit = accuracy * (1 - margin);
    const linesConverged = search.grow(limit);
    if (linesConverged) search.trim(limit);
    return { ...gauge.measurePlain(search.style(form, cancelsLeastResistance)), linesConverged };
  };
  const first = attempt(MARGIN, false);
  const best = first.error.size > accuracy && first.linesConverged ? attempt(WIDE_MARGIN, true) : first;
  if (best.error.size > accuracy)
    fail('accuracy-not-met', { accuracy, ...best.error, linesConverged: first.linesConverged });
  return best;
}
