// A printed line's L, C and losses per metre, from its cross-section.

import { Matrix } from 'ml-matrix';
import { memoize } from '../../base/numeric/memoize.js';
import { tabulated } from '../../base/numeric/symmetric.js';
import { type Artwork, spanOf } from './artwork.js';
import { DIELECTRIC_REFERENCE_HZ } from './cable.js';
import { EPSILON_0, MU_0, TWO_PI } from './constants.js';
import { againstLast, type Matrices, symmetricInverse } from './multiconductor.js';
import { RETURN_DISTANCE, stripCapacitance } from './strip-field.js';
import { meshedCopper } from './strip-mesh.js';
import { surfaceResistanceFactor } from './wire.js';

/** The step of a derivative, as a share of the copper's thickness. */
const RECESS = 1e-3;

/** Where there is a plane, the line that the common mode sees is taken as a strip this many heights wider than the others. */
const PLANE_MARGIN = 6;

export interface PrintedMatrices extends Matrices {
  /** In m: of the round wire that has the same common mode. A flat strip's is a quarter of its width. */
  radius: number;
}

const scaled = (matrix: number[][], factor: number): number[][] =>
  matrix.map((row) => row.map((entry) => entry * factor));
const slopeBetween = (first: number[][], second: number[][], step: number): number[][] =>
  tabulated(first.length, (i, j) => (second[i][j] - first[i][j]) / step);

function solve(artwork: Artwork): PrintedMatrices {
  const { board, width, clearance, hasLid } = artwork;
  const { height, lossTangent, copper, conductivity, statedAt } = board;
  const potentialsOf = (capacitance: number[][]): number[][] =>
    clearance === undefined ? againstLast(symmetricInverse(capacitance), 1) : symmetricInverse(capacitance);
  const bareCapacitance = stripCapacitance(artwork, 1);
  const bare = potentialsOf(bareCapacitance);

  // A medium's capacitance is that at one frequency, from which a causal dielectric's falls as a power of frequency.
  const permittivity =
    board.permittivity * (statedAt / DIELECTRIC_REFERENCE_HZ) ** ((2 * Math.atan(lossTangent)) / Math.PI);
  const dressed = hasLid ? scaled(bare, 1 / permittivity) : potentialsOf(stripCapacitance(artwork, permittivity));
  // The board's part of C is εr/(εr − 1) times what it adds to the bare line's: the usual filling factor, as a matrix.
  const added = new Matrix(symmetricInverse(dressed)).sub(symmetricInverse(bare));
  const inBoard =
    permittivity > 1
      ? new Matrix(dressed)
          .mmul(added)
          .mmul(dressed)
          .mul(permittivity / (permittivity - 1))
          .to2DArray()
      : dressed;

  // Wheeler's incremental inductance rule: R = Rs/μ0 · dL/dn, for every surface receding by n.
  const recess = RECESS * Math.min(meshedCopper(artwork), width, artwork.gap ?? Infinity, height);
  const receded = copper ? potentialsOf(stripCapacitance(artwork, 1, recess)) : bare;
  const stripResistance = copper && 1 / (conductivity * width * copper);
  const total = bareCapacitance.flat().reduce((sum, entry) => sum + entry);
  const span = spanOf(artwork);
  return {
    inductance: scaled(bare, MU_0 / TWO_PI),
    elastance: scaled(dressed, 1 / (TWO_PI * EPSILON_0)),
    lossElastance: scaled(inBoard, 1 / (TWO_PI * EPSILON_0)),
    skin: slopeBetween(bare, receded, (TWO_PI * recess) / surfaceResistanceFactor(conductivity)),
    // A plane is as wide as it needs to be, and has none.
    resistance: tabulated(bare.length, (i, j) => stripResistance * (Number(i === j) + Number(clearance === undefined))),
    radius:
      clearance === undefined
        ? RETURN_DISTANCE * (span + height) * Math.exp(-1 / total)
        : (span + PLANE_MARGIN * (height + clearance)) / 4,
  };
}

/** A cross-section is solved once, whatever its board is called and rated for. */
export const printedMatrices = memoize(solve, {
  key: ({ board: { name, laminate, ratedVoltage, ratedTemperature, ...board }, ...drawn }) =>
    JSON.stringify([board, drawn]),
  size: 256,
});
