// The electrostatic field of a printed cross-section, by boundary elements. Each panel has an even charge, free and bound
// together, in empty space, and a plane is their images. A conductor's panel has its potential at its middle. A panel on
// the board's face passes no net flux of D, which is taken over its whole length so that charge is conserved.

import { Matrix } from 'ml-matrix';
import { memoize } from '../../base/numeric/memoize.js';
import { dot, mirroredSolver, tabulated } from '../../base/numeric/symmetric.js';
import { type Artwork, spanOf } from './artwork.js';
import { halfMesh, type Panel } from './strip-mesh.js';

/** Beyond this many of its lengths a panel is a point, since its integral would lose more digits than that costs. */
const FAR = 3000;
/** Without a plane, potentials are against a return at this many times the line's size. */
export const RETURN_DISTANCE = 1e3;

/** ∫ ln √(u² + v²) du */
const logIntegral = (u: number, v: number): number =>
  u && (u * Math.log(u * u + v * v)) / 2 - u + (v && v * Math.atan(u / v));

/** For a unit of charge on a panel, in units of 1/(2π·ε0). */
function potentialAt(atX: number, atY: number, { x, y }: Panel): number {
  const length = x[1] - x[0] + y[1] - y[0];
  const dx = (x[0] + x[1]) / 2 - atX;
  const dy = (y[0] + y[1]) / 2 - atY;
  if (dx * dx + dy * dy > (FAR * length) ** 2) return -Math.log(dx * dx + dy * dy) / 2;
  const along = y[0] === y[1] ? dx : dy;
  const off = y[0] === y[1] ? dy : dx;
  return (logIntegral(along - length / 2, off) - logIntegral(along + length / 2, off)) / length;
}

/** The mean bearing of a point from a panel's charge, in rad from the vertical. The panel must not cross the point's level. */
function bearingAt(atX: number, atY: number, { x, y }: Panel): number {
  const length = x[1] - x[0] + y[1] - y[0];
  const u = atX - (x[0] + x[1]) / 2;
  const d = atY - (y[0] + y[1]) / 2;
  if (d === 0) return 0;
  if (u * u + d * d > (FAR * length) ** 2) return Math.atan(u / d);
  // ∫ atan(u/d) du and ∫ atan(u/d) dd
  if (y[0] === y[1]) {
    const along = (at: number): number => at * Math.atan(at / d) - (d * Math.log(at * at + d * d)) / 2;
    return (along(u + length / 2) - along(u - length / 2)) / length;
  }
  const upward = (at: number): number =>
    (at && u && at * Math.atan(u / at)) + (u && (u * Math.log(u * u + at * at)) / 2);
  return (upward(atY - y[0]) - upward(atY - y[1])) / length;
}

/** For each panel of a half: what each panel of both halves adds to its potential, and to the flux that passes up through it. */
function effectsOn(
  half: Panel[],
  artwork: Artwork,
  recess: number,
  hasBoard: boolean,
): { potentials?: number[]; fluxes?: number[] }[] {
  const { clearance, board } = artwork;
  const all = [...half, ...half.map(({ x, y }): Panel => ({ x: [-x[1], -x[0]], y }))];
  const plane = clearance === undefined ? undefined : -clearance - recess;
  const images =
    plane === undefined ? [] : all.map(({ x, y }): Panel => ({ x, y: [2 * plane - y[1], 2 * plane - y[0]] }));
  const returned = Math.log(RETURN_DISTANCE * (spanOf(artwork) + board.height));
  const withImages = (effect: typeof potentialAt, x: number, y: number, alone: number): number[] =>
    all.map((source, k) => effect(x, y, source) + (images.length ? -effect(x, y, images[k]) : alone));
  // Neighbours share an end.
  const bearingsAt = memoize((x: number, y: number) => withImages(bearingAt, x, y, 0), { size: Infinity });
  const fluxesThrough = ({ x, y }: Panel): number[] => {
    const [left, right] = x.map((end) => bearingsAt(end, y[0]));
    return right.map((bearing, k) => (bearing - left[k]) / (2 * Math.PI));
  };
  return half.map((panel) => {
    const { x, y, conductor, boardSide } = panel;
    return {
      potentials:
        conductor === undefined ? undefined : withImages(potentialAt, (x[0] + x[1]) / 2, (y[0] + y[1]) / 2, returned),
      fluxes: hasBoard && boardSide ? fluxesThrough(panel) : undefined,
    };
  });
}

/**
 * Maxwell's capacitance matrix of the strips, in units of 2π·ε0, on a board of this relative permittivity. `recess`, in m,
 * moves every conductor's surface inward, a plane's too.
 */
export function stripCapacitance(artwork: Artwork, permittivity: number, recess = 0): number[][] {
  const { strips, width } = artwork;
  const half = halfMesh(artwork, permittivity > 1, recess);
  const effects = effectsOn(half, artwork, recess, permittivity > 1);
  const twins = strips.map((own) =>
    strips.findIndex(({ x, face }) => face === own.face && Math.abs(x + own.x) < width / 2),
  );
  const [size, count] = [half.length, strips.length];
  const contrast = (2 * (permittivity - 1)) / (permittivity + 1);
  const system = Matrix.zeros(2 * size, 2 * size);
  const voltages = Matrix.zeros(2 * size, count);
  for (const [row, { conductor = count, boardSide = 0 }] of half.entries()) {
    const { potentials, fluxes = [] } = effects[row];
    system.setRow(row, potentials ?? fluxes.map((flux, k) => boardSide * contrast * flux + Number(k === row)));
    if (conductor < count) voltages.set(row, conductor, 1).set(row + size, twins[conductor], 1);
  }
  const solve = mirroredSolver(system, (row) => [(row + size) % (2 * size), 1]);
  const charges = solve(voltages).transpose().to2DArray();
  // The free charge is all of it, and εr − 1 times the flux that it sends into the board.
  const onHalf = tabulated(count, (strip, driven) =>
    half.reduce((sum, { conductor, boardSide = 0 }, row) => {
      if (conductor !== strip) return sum;
      const [own, { fluxes }] = [charges[driven][row], effects[row]];
      return sum + own + (fluxes ? (permittivity - 1) * (own / 2 + boardSide * dot(fluxes, charges[driven])) : 0);
    }, 0),
  );
  const whole = tabulated(count, (i, j) => onHalf[i][j] + onHalf[twins[i]][twins[j]]);
  return tabulated(count, (i, j) => (whole[i][j] + whole[j][i]) / 2);
}
