import { Matrix } from 'ml-matrix';
import { mirroredSolver, tabulated } from '../../base/numeric/symmetric.js';

/** Like round wires that lie alike on both sides of the x axis, in m. They may touch but not overlap, and the copper never touches. */
export interface CrossSection {
  centres: [x: number, y: number][];
  radius: number;
  /** Over the insulation, which is `radius` where there is none. */
  outerRadius: number;
  permittivity: number;
}

export interface Field {
  /** Maxwell's potential coefficients, in units of 1/(2π·ε0), against a return 1 m away. */
  potentials: number[][];
  /** How much those fall, for each share by which the permittivity rises. */
  sensitivity: number[][];
  /** For a bare section: Σ∮σᵢ·σⱼ over all wires, in units of 1/(2π·radius), where σᵢ is the density for a charge on wire i. */
  crowding: number[][];
}

/** Harmonics fall by exp(−acosh(spacing/diameter)) each. So many such falls give 1e-4, and insulation that touches needs more. */
const ORDER = { least: 16, most: 48, bare: 6, insulated: 11 };
const PERMITTIVITY_STEP = 1e-6;

function orderFor({ centres: [[x0, y0], [x1, y1]], radius, outerRadius }: CrossSection): number {
  const decay = Math.acosh(Math.hypot(x1 - x0, y1 - y0) / (2 * radius));
  return Math.min(
    ORDER.most,
    Math.max(ORDER.least, Math.ceil((outerRadius > radius ? ORDER.insulated : ORDER.bare) / decay)),
  );
}

/** How an earthed, insulated wire answers the n-th harmonic of the field around it. Bare copper gives −1. */
function reflection({ radius, outerRadius, permittivity }: CrossSection, n: number): number {
  const depth = (radius / outerRadius) ** (2 * n);
  return (1 - depth - permittivity * (1 + depth)) / (1 - depth + permittivity * (1 + depth));
}

/**
 * The electrostatic field, by Rayleigh's multipole method. Outside wire j the potential is −q·ln|w| + Re Σ Aₙ·(b/w)ⁿ, with
 * w the complex distance from its centre and b its outer radius. Each such term is expanded about every other wire, which
 * answers each harmonic that reaches it by its reflection.
 */
export function solveField(section: CrossSection): Field {
  const { centres, radius, outerRadius, permittivity } = section;
  const [count, order] = [centres.length, orderFor(section)];
  const size = 2 * count * order;
  const slot = (wire: number, n: number): number => 2 * (wire * order + n - 1);
  const harmonicOf = (row: number): number => 1 + ((row >> 1) % order);
  const system = Matrix.eye(size);
  const sources = Matrix.zeros(size, count);
  const readings = Matrix.zeros(count, size);
  const sleeve = Math.log(outerRadius / radius) / permittivity;
  const direct = Matrix.eye(count).mul(sleeve - Math.log(outerRadius));

  for (const [i, [xi, yi]] of centres.entries()) {
    for (const [j, [xj, yj]] of centres.entries()) {
      if (i === j) continue;
      const [distance, bearing] = [Math.hypot(xi - xj, yi - yj), Math.atan2(yi - yj, xi - xj)];
      const powers = (part: (angle: number) => number): number[] =>
        Array.from({ length: 2 * order + 1 }, (_, n) => (outerRadius / distance) ** n * part(-n * bearing));
      const [re, im] = [powers(Math.cos), powers(Math.sin)];
      direct.set(i, j, -Math.log(distance));
      for (let n = 1; n <= order; n++) {
        const [row, gain] = [slot(i, n), reflection(section, n) * (-1) ** n];
        sources.set(row, j, (gain * re[n]) / n);
        readings.set(i, slot(j, n), re[n]);
        sources.set(row + 1, j, (-gain * im[n]) / n);
        readings.set(i, slot(j, n) + 1, -im[n]);
        for (let m = 1, binomial = gain; m <= order; binomial *= (m + n) / m, m++) {
          const column = slot(j, m);
          system.set(row, column, -binomial * re[m + n]);
          system.set(row, column + 1, binomial * im[m + n]);
          system.set(row + 1, column, binomial * im[m + n]);
          system.set(row + 1, column + 1, binomial * re[m + n]);
        }
      }
    }
  }
  const images = centres.map(([x, y]) => centres.findIndex(([p, q]) => Math.hypot(p - x, q + y) < radius));
  const solve = mirroredSolver(system, (row) => [
    slot(images[Math.floor(row / (2 * order))], harmonicOf(row)) + (row & 1),
    row & 1 ? -1 : 1,
  ]);
  const multipoles = solve(sources);
  // To first order, a change of permittivity only scales each harmonic's reflection.
  const denser = { ...section, permittivity: permittivity * (1 + PERMITTIVITY_STEP) };
  const changes = Array.from({ length: size }, (_, row) => {
    const n = harmonicOf(row);
    return (1 - reflection(denser, n) / reflection(section, n)) / PERMITTIVITY_STEP;
  });
  const sensitivity = readings.mmul(solve(multipoles.clone().mulColumnVector(changes)));
  const harmonics = centres.map((_, wire) => multipoles.getColumn(wire).map((term, index) => term * harmonicOf(index)));
  return {
    potentials: direct.add(readings.mmul(multipoles)).to2DArray(),
    sensitivity: Matrix.eye(count).mul(sleeve).add(sensitivity).to2DArray(),
    crowding: tabulated(count, (i, j) =>
      harmonics[i].reduce((sum, term, k) => sum + 2 * term * harmonics[j][k], Number(i === j)),
    ),
  };
}
