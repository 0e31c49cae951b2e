import { bisect } from '../../base/numeric/bisect.js';
import { TWO_PI } from '../../model/physics/constants.js';
import { inductanceFactor, type MagneticPath } from '../../model/physics/core.js';
import { fluxDensity, type SaturationCurve } from '../../model/physics/saturation.js';

/** One turn, behind a resistance in Ω, on a generator whose volts are a function of time. `step` is in s. */
export interface CoreDrive {
  generator: (time: number) => number;
  resistance: number;
  step: number;
  steps: number;
}

const BISECTIONS = 50;

/** One term of the permeability as a filter on the current, by the trapezoidal rule: `advance` takes the sum of a step's two currents. */
interface Filter {
  /** What the term will give after the step: `held` + `gain` · that sum. */
  gain: number;
  held(): number;
  advance(currents: number): void;
}

/** With h = ω·step/2, the states are x = i/(1 + s/ω), or x = i/D and y = (s/ω)·i/D. */
function filtersOf({ material: { permeability } }: MagneticPath, step: number): Filter[] {
  const relaxations = permeability.relaxations.map(({ weight, frequency }): Filter => {
    const h = (TWO_PI * frequency * step) / 2;
    let x = 0;
    const next = (currents: number): number => ((1 - h) * x + h * currents) / (1 + h);
    return {
      gain: (weight * h) / (1 + h),
      held: () => weight * next(0),
      advance: (currents) => {
        x = next(currents);
      },
    };
  });
  const resonances = permeability.resonances.map(({ weight, slope, frequency, damping }): Filter => {
    const h = (TWO_PI * frequency * step) / 2;
    const below = 1 + 2 * damping * h + h * h;
    let [x, y] = [0, 0];
    const next = (currents: number): number[] => {
      const rate = (h * (currents - 2 * x) + (2 - below) * y) / below;
      return [x + h * (y + rate), rate];
    };
    return {
      gain: (h * (weight * h + slope)) / below,
      held: () => weight * next(0)[0] + slope * next(0)[1],
      advance: (currents) => {
        [x, y] = next(currents);
      },
    };
  });
  return [...relaxations, ...resonances];
}

/**
 * The volts on one turn at each step, from rest, and the largest B in T. The core draws what the linear one would for its
 * flux, and what the curve needs beyond the inductance at rest.
 */
export function drivenCore(
  core: MagneticPath,
  curve: SaturationCurve,
  drive: CoreDrive,
): { volts: number[]; peakFlux: number } {
  const { generator, resistance, step, steps } = drive;
  const filters = filtersOf(core, step);
  const inductance = inductanceFactor(core);
  const gain = filters.reduce((sum, filter) => sum + filter.gain, 0);
  const volts = [generator(0)];
  let [flux, linear, peakFlux, reach] = [0, 0, 0, 0];
  for (let index = 1; index <= steps; index++) {
    const held = filters.reduce((sum, filter) => sum + filter.held(), gain * linear);
    const at = (ampereTurns: number): { flux: number; linear: number; volts: number } => {
      const next = curve.area * fluxDensity(curve, ampereTurns);
      const current = (next / core.permeance - held) / (core.material.permeability.limit + gain);
      return {
        flux: next,
        linear: current,
        volts: generator(index * step) - resistance * (current + ampereTurns - next / inductance),
      };
    };
    reach = Math.max(reach, (100 * Math.abs(generator(index * step))) / resistance);
    const isTooLittle = (ampereTurns: number): boolean => {
      const trial = at(ampereTurns);
      return !(trial.flux - flux > (step * (trial.volts + volts[index - 1])) / 2);
    };
    const found = at(bisect(isTooLittle, -reach, reach, BISECTIONS));
    for (const filter of filters) filter.advance(linear + found.linear);
    ({ flux, linear } = found);
    volts.push(found.volts);
    peakFlux = Math.max(peakFlux, Math.abs(flux) / curve.area);
  }
  return { volts, peakFlux };
}
