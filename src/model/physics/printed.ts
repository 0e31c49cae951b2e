// A printed line as a cable.

import { type Artwork, spanOf } from './artwork.js';
import { type Cable, type CableKind, type Medium, seriesImpedance } from './cable.js';
import { letterOf, PAIR } from './cable-kinds.js';
import { skinResistance } from './heating.js';
import { capacitanceOf, type Matrices, mediumOf, modesFrom } from './multiconductor.js';
import { estimatedRating, printedSection } from './printed-limits.js';
import { type PrintedMatrices, printedMatrices } from './printed-matrices.js';

/** In a sentence, and each strip's name, where they aren't just lettered. */
export interface Naming {
  name: string;
  noun: string;
  strips?: string[];
}

/** So many conductors, and then a ground that carries the common mode as a shield does, and has no resistance. */
export const overGround = (naming: Naming, count: number): CableKind => ({
  ...PAIR,
  name: naming.name,
  noun: naming.noun,
  shielded: true,
  conductors: ({ resistance }) => [
    ...Array.from({ length: count }, (_, index) => ({
      name: naming.strips?.[index] ?? (count > 1 ? `strip ${letterOf(index)}` : 'strip'),
      weight: 0,
      resistance,
      endResistance: count > 1 ? resistance : 0,
    })),
    { name: 'ground', weight: 1, resistance: 0, endResistance: 0 },
  ],
  commonModeResistance: () => 0,
  commonModeAcResistance: ({ radius }, f) => skinResistance(2 * radius, f),
  hottestShare: () => 1,
});

/** Two strips with no plane, which share the common mode as a pair's wires do. */
const withoutGround = ({ name, noun, strips = ['strip A', 'strip B'] }: Naming): CableKind => ({
  ...PAIR,
  name,
  noun,
  conductors: (cable) => PAIR.conductors(cable).map((conductor, index) => ({ ...conductor, name: strips[index] })),
  commonModeAcResistance: (cable, f) => seriesImpedance(cable, f).re / 4,
});

/** What of a cable follows from its matrices. Its own medium is that of the first conductor, while the others float. */
export function linesOf(matrices: Matrices, lossTangent: number): Medium & Pick<Cable, 'modes' | 'constants'> {
  const { inductance } = matrices;
  return {
    ...mediumOf(
      matrices,
      inductance.map((_, index) => Number(index === 0)),
      lossTangent,
    ),
    modes: inductance.length > 1 ? modesFrom(matrices, lossTangent) : undefined,
    constants: { inductance, capacitance: capacitanceOf(matrices) },
  };
}

export function printedCable(naming: Naming, artwork: Artwork): Cable {
  const { board, strips, clearance } = artwork;
  const matrices = printedMatrices(artwork);
  const thickness = board.height + 2 * board.copper + (clearance ?? 0);
  const kind = clearance === undefined ? withoutGround(naming) : overGround(naming, strips.length);
  return {
    ...linesOf(matrices, board.lossTangent),
    kind: { ...kind, thermalSection: (_, wound) => printedSection(artwork, wound) },
    artwork,
    radius: matrices.radius,
    outline: { width: spanOf(artwork), thickness },
    // Laid on a core, it is taken as wires that all but fill its thickness.
    wireDiameter: 0.9 * thickness,
    ratedVoltage: board.ratedVoltage ?? estimatedRating(artwork),
    ratedTemperature: board.ratedTemperature,
  };
}

/** How a board may differ from its drawing: `etching` takes so many m off each strip's width, and the others are shares. */
export const BOARD_PROPERTIES = ['etching', 'height', 'er'] as const;
export type BoardProperty = (typeof BOARD_PROPERTIES)[number];

/** Etching takes no more than this share of a strip or a gap, so that the line is still there. */
const MOST_ETCHED = 0.5;

function changed(artwork: Artwork, property: BoardProperty, by: number): Artwork {
  const { board, width, gap } = artwork;
  if (property === 'height')
    return { ...artwork, board: { ...board, height: Math.max(board.height * (1 + by), 1.1 * board.copper) } };
  if (property === 'er')
    return { ...artwork, board: { ...board, permittivity: Math.max(1, board.permittivity * (1 + by)) } };
  const etched = Math.sign(by) * Math.min(Math.abs(by), MOST_ETCHED * Math.min(width, gap ?? width));
  return { ...artwork, width: width - etched, gap: gap && gap + etched };
}

/**
 * A printed line as it was made. Each property has a tolerance and a draw from −1 to 1. The field is solved at both ends of
 * each tolerance, a parabola runs through those and the nominal, and the three effects are added.
 */
export function asMade(cable: Cable, drawn: (property: BoardProperty) => { draw: number; tolerance: number }): Cable {
  const { artwork } = cable;
  if (!artwork) return cable;
  const terms = BOARD_PROPERTIES.flatMap((property) => {
    const { draw, tolerance } = drawn(property);
    const ends = tolerance && draw ? [-1, 1] : [];
    return ends.map((end) => ({
      weight: (draw * (draw + end)) / 2,
      at: printedMatrices(changed(artwork, property, end * tolerance)),
    }));
  });
  if (!terms.length) return cable;
  const nominal = printedMatrices(artwork);
  const blended = (key: Exclude<keyof PrintedMatrices, 'radius'>): number[][] =>
    nominal[key].map((row, i) =>
      row.map((own, j) => terms.reduce((sum, { weight, at }) => sum + weight * (at[key][i][j] - own), own)),
    );
  const [inductance, elastance, lossElastance, skin, resistance] = (
    ['inductance', 'elastance', 'lossElastance', 'skin', 'resistance'] as const
  ).map(blended);
  return {
    ...cable,
    ...linesOf({ inductance, elastance, lossElastance, skin, resistance }, artwork.board.lossTangent),
  };
}
