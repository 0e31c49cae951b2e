import { attenuation, losslessMedium } from '../../src/model/physics/cable.js';
import { SPEED_OF_LIGHT } from '../../src/model/physics/constants.js';
import type { CsvRecord } from './records.js';

export interface LossPoint {
  frequency: number;
  /** Np/m. */
  loss: number;
}

export interface LossFit {
  /** Ω/m: the resistance that a steel centre comes to at HF, where the tables demand more than `rdc`. */
  rsteel?: number;
  /** dB per 100 ft, at 1 MHz. */
  k1: number;
  k2: number;
  /** The largest relative error. */
  error: number;
}

const NEPERS_PER_DECIBEL = Math.LN10 / 20;
/** Np/m in one dB per 100 ft. */
export const PER_100_FEET = NEPERS_PER_DECIBEL / 30.48;
const WANTED_ERROR = 0.095;

/** A datasheet's rows from 10 MHz to 1 GHz. */
export function lossPoints(records: CsvRecord[]): LossPoint[] {
  return records
    .map(({ f_mhz, attenuation, unit }) => ({
      frequency: Number(f_mhz) * 1e6,
      loss: Number(attenuation) * (unit === 'dB/100ft' ? PER_100_FEET : NEPERS_PER_DECIBEL / 100),
    }))
    .filter(({ frequency }) => frequency >= 1e7 && frequency <= 1e9);
}

/**
 * The k1 and k2 with the least largest error. A copper-clad steel centre loses more at HF than skin effect in copper
 * explains, and `rsteel` stands for that: it is raised from `rdc` as far as the tables demand, and no further.
 */
export function fitLoss(points: LossPoint[], z0: number, vf: number, rdc: number): LossFit {
  const errorOf = (rsteel: number, k1: number, k2: number): number => {
    const medium = {
      ...losslessMedium(z0, vf),
      resistance: rdc,
      steelResistance: rsteel,
      skinFactor: (2 * z0 * k1 * PER_100_FEET) / 1e3,
      lossTangent: (k2 * PER_100_FEET * vf * SPEED_OF_LIGHT) / (Math.PI * 1e6),
    };
    return Math.max(...points.map(({ frequency, loss }) => Math.abs(attenuation(medium, frequency) / loss - 1)));
  };
  for (let rsteel = rdc; rsteel < 4 * rdc; rsteel = Number((rsteel * 1.05).toPrecision(3))) {
    const bestK2 = (k1: number): number => lowestPoint((k2) => errorOf(rsteel, k1, k2), 0.05);
    const k1 = Number(lowestPoint((trial) => errorOf(rsteel, trial, bestK2(trial)), 3).toPrecision(4));
    const k2 = Number(bestK2(k1).toFixed(6));
    const error = errorOf(rsteel, k1, k2);
    if (error <= WANTED_ERROR) return { rsteel: rsteel > rdc ? rsteel : undefined, k1, k2, error };
  }
  throw new Error('No cable follows these tables of loss');
}

/** Where a function with one valley is least, between zero and a limit. */
function lowestPoint(height: (x: number) => number, limit: number): number {
  let [low, high] = [0, limit];
  while (high - low > limit * 1e-6) {
    const [left, right] = [0.55 * low + 0.45 * high, 0.45 * low + 0.55 * high];
    if (height(left) < height(right)) high = right;
    else low = left;
  }
  return (low + high) / 2;
}
