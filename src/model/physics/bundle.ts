import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { memoize } from '../../base/numeric/memoize.js';
import { dot, eigenpairs, quadraticForm, tabulated } from '../../base/numeric/symmetric.js';
import { type Bundle, type BundleSection, type Cable, type LineMode, losslessMedium, type Medium } from './cable.js';
import { BUNDLE, PAIR, TWISTED_PAIR } from './cable-kinds.js';
import { COPPER_CONDUCTIVITY, EPSILON_0, MU_0, TWO_PI } from './constants.js';
import { solveField } from './cross-section.js';
import { resistancePerMetre, surfaceResistanceFactor } from './wire.js';

/** In 1/(2π·√Hz): the internal inductance at 10 GHz. Modes of one velocity are then told apart by their loss. */
const TIE_BREAK = 1 / (TWO_PI * 1e5);

function centresOf({ count, lay, spacing }: Bundle): [number, number][] {
  return Array.from({ length: count }, (_, index) => {
    if (lay === 'flat' || count === 2) return [(index - (count - 1) / 2) * spacing, 0];
    const [radius, angle] = [spacing / (2 * Math.sin(Math.PI / count)), (TWO_PI * index) / count];
    return [-radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** A matrix over all wires, for currents or charges that return in the last. */
function againstLast(matrix: number[][], factor: number): number[][] {
  const last = matrix.length - 1;
  const entry = (i: number, j: number): number => matrix[i][j] - matrix[i][last] - matrix[last][j] + matrix[last][last];
  return tabulated(last, (i, j) => (factor * (entry(i, j) + entry(j, i))) / 2);
}

/** Per metre of bundle, with the last wire as the reference. */
interface Matrices {
  inductance: number[][];
  elastance: number[][];
  /** What a loss tangent of 1 in the insulation would add to the elastance, as its imaginary part. */
  lossElastance: number[][];
  resistance: number[][];
  skin: number[][];
}

/** The line that currents in these proportions see, with every other wire carrying none. */
function mediumOf(matrices: Matrices, currents: number[], lossTangent: number): Medium {
  const along = (matrix: number[][]): number => quadraticForm(matrix, currents);
  return {
    ...losslessMedium(1, 1),
    inductance: along(matrices.inductance),
    capacitance: 1 / along(matrices.elastance),
    resistance: along(matrices.resistance),
    skinFactor: along(matrices.skin),
    lossTangent: (lossTangent * along(matrices.lossElastance)) / along(matrices.elastance),
  };
}

/**
 * The modes that make L and C diagonal together (Paul, "Analysis of Multiconductor Transmission Lines"). The skin loss that
 * couples one to another is dropped. The wires' DC resistance stands at their ends, so it is all taken out of each mode's Z.
 */
function modesOf(matrices: Matrices, capacitance: number[][], lossTangent: number): LineMode[] {
  const root = new CholeskyDecomposition(capacitance).lowerTriangularMatrix;
  const inductance = new Matrix(matrices.skin).mul(TIE_BREAK).add(matrices.inductance);
  return eigenpairs(root.transpose().mmul(inductance).mmul(root).to2DArray()).map(({ vector }) => {
    const shape = root.mmul(Matrix.columnVector(vector)).to1DArray();
    const all = [...shape, -shape.reduce((sum, tap) => sum + tap, 0)];
    // Scaled as a pair's 1 and −1 are, with the first wire that takes part as the positive one.
    const size = Math.sqrt(dot(all, all) / 2);
    const scale = Math.sign(all.find((tap) => Math.abs(tap) > 1e-6 * size) ?? 1) / size;
    const taps = all.map((tap) => (Math.abs(tap * scale) < 1e-9 ? 0 : tap * scale));
    const medium = mediumOf(matrices, taps.slice(0, -1), lossTangent);
    return { taps, medium: { ...medium, shieldResistance: medium.resistance } };
  });
}

const solveBundle = memoize((bundle: Bundle): { section: BundleSection; modes: LineMode[]; radius: number } => {
  const { count, pitch, wire } = bundle;
  const {
    diameter,
    insulated = diameter,
    permittivity = 1,
    lossTangent = 0,
    conductivity = COPPER_CONDUCTIVITY,
  } = wire;
  const centres = centresOf(bundle);
  const helixRadius = Math.sqrt(centres.reduce((sum, [x, y]) => sum + x * x + y * y, 0) / count);
  const stretch = pitch ? Math.hypot(1, (TWO_PI * helixRadius) / pitch) : 1;
  const bare = solveField({ centres, radius: diameter / 2, outerRadius: diameter / 2, permittivity: 1 });
  const dressed =
    insulated > diameter
      ? solveField({ centres, radius: diameter / 2, outerRadius: insulated / 2, permittivity })
      : bare;
  const [elastance, lossElastance] = [dressed.potentials, dressed.sensitivity].map((matrix) =>
    againstLast(matrix, 1 / (TWO_PI * EPSILON_0 * stretch)),
  );
  const wireResistance = stretch * resistancePerMetre(diameter, conductivity);
  const matrices: Matrices = {
    inductance: againstLast(bare.potentials, (stretch * MU_0) / TWO_PI),
    elastance,
    lossElastance,
    resistance: tabulated(count - 1, (i, j) => wireResistance * (i === j ? 2 : 1)),
    // At high frequency, current lies on each wire as the bare section's charge does.
    skin: againstLast(bare.crowding, (stretch * surfaceResistanceFactor(conductivity)) / (Math.PI * diameter)),
  };
  const inverted = inverse(elastance);
  const capacitance = tabulated(count - 1, (i, j) => (inverted.get(i, j) + inverted.get(j, i)) / 2);
  const charges = inverse(bare.potentials).sum('row');
  const total = charges.reduce((sum, charge) => sum + charge, 0);
  const neighbours = Array.from({ length: count - 1 }, (_, first) =>
    mediumOf(
      matrices,
      capacitance.map((_, index) => Number(index === first) - Number(index === first + 1)),
      lossTangent,
    ),
  );
  const weights = charges.map((charge) => charge / total);
  return {
    section: {
      centres,
      inductance: matrices.inductance,
      capacitance,
      skin: matrices.skin,
      weights,
      wireResistance,
      neighbours,
    },
    modes: modesOf(matrices, capacitance, lossTangent),
    // One wire of this radius would hold the same charge at the same potential.
    radius: Math.exp(-1 / total),
  };
});

/** The cable that these wires make. Two of them are a pair like any other. */
export function bundleCable(bundle: Bundle): Cable {
  const { count, lay, pitch, wire } = bundle;
  const { section, modes, radius } = solveBundle(bundle);
  const over = wire.insulated ?? wire.diameter;
  const width = 2 * Math.hypot(...section.centres[0]) + over;
  const isFlat = !pitch && (lay === 'flat' || count === 2);
  return {
    ...section.neighbours[0],
    kind: count > 2 ? BUNDLE : pitch ? TWISTED_PAIR : PAIR,
    radius,
    wireDiameter: wire.diameter,
    outline: { width, thickness: isFlat ? over : width },
    ratedVoltage: wire.ratedVoltage,
    ratedTemperature: wire.ratedTemperature,
    bundle: { ...bundle, ...section },
    modes: count > 2 ? modes : undefined,
  };
}
