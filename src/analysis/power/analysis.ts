import type { Design } from '../../model/circuit/design.js';
import { type BiasOptions, type CoreBias, canSaturate, withBias } from '../solver/bias.js';
import type { Loads } from '../solver/branches.js';
import { type Conductor, directFlow } from '../solver/direct-current.js';
import { type Drive, type DriveOptions, sourcesOf } from './drive.js';
import { keyingsOf } from './keying.js';
import { powerRules, type Rule, type UncheckedLimit, USUAL_THERMAL_LIMITS } from './limits.js';
import { PowerMeter, type Reading } from './meter.js';
import { lawsIn, Rises } from './rises.js';
import { type Signal, SpectrumMeter } from './spectrum-meter.js';

export interface AnalysisOptions extends DriveOptions, BiasOptions {
  loads?: Loads;
  /** @internal The design that direct current meets, where this one has a leg grounded for signals alone. */
  directIn?: Design;
  /** @internal A simulated signal, in place of one sine. `power` is then only what its limits are multiples of. */
  signal?: Signal;
}

/** A core's loss has converged once the circuit's is within this share of its law's. */
const CONVERGED = { stated: 1e-7, atLimit: 1e-4 };
const MOST_ROUNDS = 60;
/** In W. A part that reaches its limit only beyond this carries nothing but rounding. */
export const NO_LIMIT = 1e12;

/** A circuit that is being brought to agree with one rule for its cores' loss. Conductances are in S, by core. */
interface Iteration {
  lossOf(reading: Reading, core: number, scale: number): number;
  reading: Reading;
  conductances: number[];
}

/** A design as it is driven, biased and cooled, which can then be examined at any frequency. */
export class Analysis {
  readonly drives: Required<Drive>[];
  /** In W, from all of the drives. */
  readonly power: number;
  readonly biases: CoreBias[];
  readonly direct: Map<object, Conductor[]>;
  readonly rises: Rises;
  readonly rules: Rule[];
  readonly unchecked: UncheckedLimit[];
  /** It reads with the small-signal loss, which is where `stated` and `atLimit` start from. */
  readonly meter: PowerMeter | SpectrumMeter;
  /** As `rises`, in air at 25 °C. */
  private readonly usual: Rises;

  constructor(
    readonly design: Design,
    options: AnalysisOptions,
  ) {
    const {
      ambient = design.temperature ?? USUAL_THERMAL_LIMITS.ambient,
      rise = USUAL_THERMAL_LIMITS.rise,
      cableTemperature,
    } = options;
    const { tuned = false, loads = {}, dc = {}, enclosure = 'open', duration = Number.POSITIVE_INFINITY } = options;
    const { drives, power, sources } = sourcesOf(design, options);
    const { directIn = design, signal } = options;
    const biased = withBias(directIn, dc, signal && canSaturate);
    this.drives = drives;
    this.power = power;
    this.biases = biased.cores;
    this.direct = biased.design === directIn ? new Map() : directFlow(directIn, dc);
    const met = { ...design, cores: biased.design.cores };
    this.meter = signal ? new SpectrumMeter(met, signal) : new PowerMeter(met, { sources, power, tuned, loads });
    this.rises = new Rises(design, { ambient, keyings: keyingsOf(options), enclosure, duration }, this.direct);
    this.usual =
      ambient === USUAL_THERMAL_LIMITS.ambient ? this.rises : this.rises.cooledBy(USUAL_THERMAL_LIMITS.ambient);
    const airs = { rises: this.rises, usual: this.usual };
    const { rules, unchecked } = powerRules(design, { ambient, rise, cableTemperature }, airs, this.biases);
    this.rules = rules;
    this.unchecked = unchecked;
  }

  /** With each core's loss as it is at the stated power. */
  stated(first: Reading): Reading {
    return this.converge(first, () => 1, CONVERGED.stated);
  }

  /** Each rule's headroom, with each core's loss as it is at the safe power. */
  atLimit(first: Reading): { reading: Reading; headrooms: number[] } {
    let headrooms: number[] = [];
    const safeScale = (reading: Reading): number => {
      headrooms = this.rules.map((rule) => rule.headroom(reading));
      return headrooms.reduce((least, headroom) => Math.min(least, headroom), NO_LIMIT / this.power);
    };
    return { reading: this.converge(first, safeScale, CONVERGED.atLimit), headrooms };
  }

  /** Loss beyond μ″ is a conductance across the core, which lowers the flux that sets it. A fixed-point iteration finds both. */
  private converge(first: Reading, scaleOf: (reading: Reading) => number, tolerance: number): Reading {
    const { frequency } = first;
    const laws = this.design.cores.map((_, core) => lawsIn(this.design, first, core));
    const from = (lossOf: Iteration['lossOf']): Iteration => ({
      lossOf,
      reading: first,
      conductances: laws.map(() => 0),
    });
    const followsTemperature = laws.flat().some(({ form }) => form === 'steinmetz');
    const { rises, usual } = this;
    const real = from((...at) => rises.coreLoss(...at));
    const least = followsTemperature ? from((...at) => rises.leastCoreLoss(...at)) : real;
    const rated = followsTemperature && usual !== rises ? from((...at) => usual.coreLoss(...at)) : real;
    for (let round = 0; ; round++) {
      const whole = { ...real.reading, leastDamped: least.reading, inUsualAir: rated.reading };
      const scale = scaleOf(whole);
      if (round === MOST_ROUNDS) return whole;
      let isConverged = true;
      for (const circuit of new Set([real, least, rated])) {
        const { lossOf, reading, conductances } = circuit;
        const corrections = reading.cores.map(({ loss, voltsSquared }, index) => {
          const wanted = laws[index].length && scale && voltsSquared ? lossOf(reading, index, scale) / scale : loss;
          return Math.abs(wanted - loss) > tolerance * wanted ? (wanted - loss) / voltsSquared : 0;
        });
        if (!corrections.some(Boolean)) continue;
        isConverged = false;
        // Undamped steps may oscillate where the core is most of the load.
        circuit.conductances = conductances.map((own, index) =>
          Math.max(0, own + corrections[index] * (round < 3 ? 1 : 0.5)),
        );
        circuit.reading = this.meter.read(frequency, circuit.conductances);
      }
      if (isConverged) return whole;
    }
  }
}
