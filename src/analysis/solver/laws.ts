import type { Complex } from 'complex.js';
import { type Medium, seriesImpedance, shuntAdmittance } from '../../model/physics/cable.js';
import { TWO_PI } from '../../model/physics/constants.js';

/** The solver holds each current times this impedance, in Ω, so that currents and voltages are alike in size. */
export const CURRENT_SCALE = 50;

// Lossless parts in parallel leave a circulating current undetermined. These losses settle it, far below any result.
const LEAST_RESISTANCE = 1e-9;
const LEAST_ATTENUATION = 1e-11;

/**
 * Relates a branch's voltage u and current i at frequency f, as p·u = q·i·CURRENT_SCALE. Unlike an impedance, that is
 * finite for an open and a short alike. It writes p and q as four numbers, or eight for a line's two modes.
 */
export type Law = (f: number, out: Float64Array, offset: number) => void;

export const LAW_WIDTH = 4;

function writeImpedance(re: number, im: number, out: Float64Array, offset: number): void {
  const scale = 1 / (CURRENT_SCALE + Math.abs(re) + Math.abs(im));
  out[offset] = CURRENT_SCALE * scale;
  out[offset + 1] = 0;
  out[offset + 2] = Math.max(re, LEAST_RESISTANCE) * scale;
  out[offset + 3] = im * scale;
}

export function impedanceLaw(impedance: (f: number) => Complex, factor = 1): Law {
  return (f, out, offset) => {
    const { re, im } = impedance(f);
    writeImpedance(re * factor, im * factor, out, offset);
  };
}

/** R, L and C in series, in Ω, H and F. */
export function seriesLaw(resistance: number, inductance = 0, capacitance = Number.POSITIVE_INFINITY): Law {
  return (f, out, offset) =>
    writeImpedance(resistance, TWO_PI * f * inductance - 1 / (TWO_PI * f * capacitance), out, offset);
}

/** A symmetric two-port's modes: (V1 + V2)/Ie and (V1 − V2)/Io, in Ω, where I1 = Ie + Io and I2 = Ie − Io. */
export type LineModes = (f: number) => { even: Complex; odd: Complex };

export function modesLaw(modes: LineModes): Law {
  return (f, out, offset) => {
    const { even, odd } = modes(f);
    writeImpedance(even.re, even.im, out, offset);
    writeImpedance(odd.re, odd.im, out, offset + LAW_WIDTH);
  };
}

/**
 * The exact line. The sum and difference of the rows of Trask's ABCD matrix (10) are its even and odd modes,
 * 2·Z0·coth(γl/2) and 2·Z0·tanh(γl/2). Written with e = exp(−γl), they stay finite at any length and any loss.
 */
export function lineLaw(medium: Medium, length: number): Law {
  return (f, out, offset) => {
    const z = seriesImpedance(medium, f);
    const y = shuntAdmittance(medium, f);
    const zRe = z.re - medium.shieldResistance;
    const productRe = zRe * y.re - z.im * y.im;
    const productIm = zRe * y.im + z.im * y.re;
    const size = Math.sqrt(productRe * productRe + productIm * productIm);
    // γ = α + jβ = √(ZY). The larger part comes from the root, and the smaller by division, to keep its digits.
    const larger = Math.sqrt((size + Math.abs(productRe)) / 2);
    const smaller = Math.abs(productIm) / (2 * larger);
    const alpha = productRe < 0 ? smaller : larger;
    const beta = productRe < 0 ? larger : smaller;
    // 2·Z0 = 2·Z/γ, in the solver's scale.
    const z0Re = (2 * (zRe * alpha + z.im * beta)) / (size * CURRENT_SCALE);
    const z0Im = (2 * (z.im * alpha - zRe * beta)) / (size * CURRENT_SCALE);
    const decay = Math.exp(-Math.max(alpha * length, LEAST_ATTENUATION));
    const eRe = decay * Math.cos(beta * length);
    const eIm = -decay * Math.sin(beta * length);
    const scale = 1 / (1 + Math.abs(z0Re) + Math.abs(z0Im));
    out[offset] = (1 - eRe) * scale;
    out[offset + 1] = -eIm * scale;
    out[offset + 2] = (z0Re * (1 + eRe) - z0Im * eIm) * scale;
    out[offset + 3] = (z0Im * (1 + eRe) + z0Re * eIm) * scale;
    out[offset + 4] = (1 + eRe) * scale;
    out[offset + 5] = eIm * scale;
    out[offset + 6] = (z0Re * (1 - eRe) + z0Im * eIm) * scale;
    out[offset + 7] = (z0Im * (1 - eRe) - z0Re * eIm) * scale;
  };
}
