import { inverse } from 'ml-matrix';
import { memoize } from '../../base/numeric/memoize.js';
import { tabulated } from '../../base/numeric/symmetric.js';
import type { Bundle, BundleSection, Cable, LineMode } from './cable.js';
import { BUNDLE, PAIR, TWISTED_PAIR } from './cable-kinds.js';
import { COPPER_CONDUCTIVITY, EPSILON_0, MU_0, TWO_PI } from './constants.js';
import { solveField } from './cross-section.js';
import { againstLast, capacitanceOf, type Matrices, mediumOf, modesFrom } from './multiconductor.js';
import { resistancePerMetre, surfaceResistanceFactor } from './wire.js';

function centresOf({ count, lay, spacing }: Bundle): [number, number][] {
  return Array.from({ length: count }, (_, index) => {
    if (lay === 'flat' || count === 2) return [(index - (count - 1) / 2) * spacing, 0];
    const [radius, angle] = [spacing / (2 * Math.sin(Math.PI / count)), (TWO_PI * index) / count];
    return [-radius * Math.cos(angle), radius * Math.sin(angle)];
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
  const capacitance = capacitanceOf(matrices);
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
    modes: modesFrom(matrices, lossTangent),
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
