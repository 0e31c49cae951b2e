import { bundleCable } from '../physics/bundle.js';
import type { Cable, Medium } from '../physics/cable.js';
import { straightInductance } from '../physics/inductance.js';
import { asMade, BOARD_PROPERTIES } from '../physics/printed.js';
import type { Core, Design, Line } from './design.js';
import { withStrays } from './laying.js';

export const PART_PROPERTIES = ['permeability', 'z0', 'length', 'spacing', 'gap', ...BOARD_PROPERTIES] as const;
export type PartProperty = (typeof PART_PROPERTIES)[number];

/** One random variable of a Monte Carlo analysis. */
export interface Factor {
  /** As in `permeability(k1)`, `z0(all)` or a parameter's name. */
  name: string;
  kind: PartProperty | 'parameter';
  /** The cores or lines that share the draw. */
  parts: string[];
  /** Its largest deviation either way: a fraction, or for etching and a parameter an amount in SI units. */
  tolerance: number;
}

/** Estimates, but for permeability, which is the makers'. */
export const USUAL_TOLERANCES: Record<PartProperty, number> = {
  permeability: 0.2,
  z0: 0.05,
  length: 0.02,
  spacing: 0.1,
  gap: 0.5,
  etching: 25e-6,
  height: 0.1,
  er: 0.03,
};

/** A field solution is kept and shared, so what goes into one takes only so many even steps across its range. */
const STEPS = { spacing: 21, gap: 11, permeabilityOfStrays: 5 };

/** The names of the parts that have a property. Z0 and length follow from a cross-section or a drawing, unless they are asked to vary too. */
function partsWith({ cores, lines, strays }: Design, kind: PartProperty, isAsked: boolean): string[] {
  const printed = lines.filter(({ cable }) => cable.artwork);
  const parts = {
    permeability: cores,
    z0: lines.filter(({ cable }) => isAsked || !(cable.bundle || cable.artwork)),
    length: lines.filter(({ cable }) => isAsked || !cable.artwork),
    spacing: lines.filter(({ cable }) => cable.bundle),
    gap: strays,
    etching: printed,
    height: printed,
    er: printed,
  };
  return parts[kind].map(({ name }) => name);
}

/** A factor for each core and line or, where they vary together, one for each property. */
export function partFactors(design: Design, asked: Partial<Record<PartProperty, number>>, together: boolean): Factor[] {
  return PART_PROPERTIES.flatMap((kind) => {
    const tolerance = asked[kind] ?? USUAL_TOLERANCES[kind];
    const names = tolerance ? partsWith(design, kind, asked[kind] !== undefined) : [];
    // Printed lines share one board.
    const isShared = together || BOARD_PROPERTIES.some((property) => property === kind);
    if (isShared && names.length > 1) return [{ name: `${kind}(all)`, kind, parts: names, tolerance }];
    return names.map((name) => ({ name: `${kind}(${name})`, kind, parts: [name], tolerance }));
  });
}

interface Drawn {
  /** From −1 to 1. */
  draw: number;
  tolerance: number;
}

const STILL: Drawn = { draw: 0, tolerance: 0 };

/** The middle of the step in which a draw falls. */
export const stepped = (draw: number, steps: number): number =>
  (2 * Math.min(steps - 1, Math.floor((steps * (draw + 1)) / 2)) + 1) / steps - 1;

const ratioOf = ({ draw, tolerance }: Drawn, steps?: number): number =>
  1 + tolerance * (steps ? stepped(draw, steps) : draw);

/** Wires can come no nearer than touching, and bare ones by no more than half of the air between them. */
function respaced(cable: Cable, { draw, tolerance }: Drawn): Cable {
  if (!cable.bundle || !tolerance) return cable;
  const { wire, count, lay, pitch, spacing: nominal } = cable.bundle;
  const low = Math.max(nominal * (1 - tolerance), wire.insulated ?? (nominal + wire.diameter) / 2);
  const spacing = low + ((nominal * (1 + tolerance) - low) * (1 + stepped(draw, STEPS.spacing))) / 2;
  return { ...cable, ...bundleCable({ wire, count, lay, spacing, pitch }) };
}

/** Z0 changes at the same velocity and resistance. An inductance that was given, or is a coil's, stays as it is. */
function variedLine(line: Line, cable: Cable, z0: number, stretch: number): Line {
  const length = line.length * stretch;
  const isStraight = line.lac === straightInductance(line.length, line.cable.radius);
  const scaled = <M extends Medium>(medium: M): M => ({
    ...medium,
    inductance: medium.inductance * z0,
    capacitance: medium.capacitance / z0,
  });
  return {
    ...line,
    cable: { ...scaled(cable), modes: cable.modes?.map(({ taps, medium }) => ({ taps, medium: scaled(medium) })) },
    length,
    rcm: line.rcm * stretch,
    lac: isStraight ? straightInductance(length, cable.radius) : line.lac,
  };
}

/** The design with its cores and lines as drawn. The turns lie where they did, whatever a line's length and spacing. */
export function withVariedParts(design: Design, factors: Factor[], draws: number[]): Design {
  const all = new Map<string, Drawn>();
  for (const [index, { kind, parts, tolerance }] of factors.entries())
    for (const part of parts) all.set(`${kind} ${part}`, { draw: draws[index], tolerance });
  const drawn = (kind: PartProperty, { name }: Core | Line): Drawn => all.get(`${kind} ${name}`) ?? STILL;
  const cores = (steps?: number): Core[] =>
    design.cores.map((core) => ({
      ...core,
      permeance: core.permeance * ratioOf(drawn('permeability', core), steps),
      layout: core.layout && { ...core.layout, looseness: ratioOf(drawn('gap', core), STEPS.gap) },
    }));
  const laid = design.strays.length ? withStrays({ ...design, cores: cores(STEPS.permeabilityOfStrays) }) : design;
  const lines = laid.lines.map((line) => {
    const [z0, stretch] = [ratioOf(drawn('z0', line)), ratioOf(drawn('length', line))];
    const made = asMade(line.cable, (property) => drawn(property, line));
    return variedLine(line, respaced(made, drawn('spacing', line)), z0, stretch);
  });
  return { ...laid, cores: cores(), lines };
}
