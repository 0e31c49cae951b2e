import { FAR_IMPEDANCE_RATIO, LENGTH_EFFECT } from '../../../analysis/checks/design-warnings.js';
import { UNRATED_CABLE_TEMPERATURE } from '../../../analysis/power/limits.js';
import { delayPerMetre, nominalImpedance, seriesImpedance, shuntAdmittance } from '../../../model/physics/cable.js';
import { TWO_PI } from '../../../model/physics/constants.js';
import { steadyRise } from '../../../model/physics/cooling.js';
import { straightInductance } from '../../../model/physics/inductance.js';
import { type Goal, imbalanceOf, optimumImpedance, reflectionOf } from '../goal/specification.js';
import type { WindingLine } from '../parts/conductors.js';
import { isOfLines, type RatioNetwork } from '../topology/networks.js';
import type { Choking } from './choking.js';
import { lineResponse, type ResponsePoint } from './line-response.js';
import { heatUtilisation, type Stress } from './stress.js';
import type { Utilisations } from './utilisation.js';

export interface Estimate {
  utilisations: Utilisations;
  /** Whether `check` is likely to warn of it. */
  warned: boolean;
}

/**
 * Lines that are in parallel at one end and in series at the other resonate against each other near odd quarter waves,
 * and any difference between them shows as a narrow notch. The estimate can't see that, and allows for it so.
 */
const RESONANCE = { from: (75 * Math.PI) / 180, to: (105 * Math.PI) / 180, factor: 1.5, utilisation: 0.25 };

/** Estimates for one network of one conductor, from the lines' own response with the chokes across one port. */
export class Estimator {
  private readonly response: (radians: number) => ResponsePoint;
  /** By sample frequency: the share of the power lost in a metre, and the busiest line's own rise in K, outside and within. */
  private readonly losses: number[];
  private readonly rises: { surface: number; within: number }[];
  private readonly voltageUtilisation: number;
  private readonly unchokedLines: number;
  /** Whether every line is choked on the way to a balanced output, which makes the whole a feed line's choke. */
  private readonly floats: boolean;
  private readonly farFromOptimum: boolean;
  private readonly radiansPerHertzMetre: number;

  constructor(
    private readonly goal: Goal,
    private readonly stress: Stress,
    private readonly network: RatioNetwork,
    readonly conductor: WindingLine,
  ) {
    const { cable, count, series } = conductor;
    const { frequencies, heating, amperes, volts, ambient } = stress;
    const optimum = optimumImpedance(goal);
    const ownOptimum = series ? optimum / count : optimum * count;
    const loads = network.places.map(({ powerShare }) => powerShare);
    const carried = loads.reduce((sum, load) => sum + load, 0);
    const busiest = ((goal.power ?? 0) * Math.max(...loads)) / count;
    const perMetre = frequencies.map(
      (f) => seriesImpedance(cable, f).re / ownOptimum + shuntAdmittance(cable, f).re * ownOptimum,
    );
    this.response = lineResponse(goal, network, conductor);
    this.losses = perMetre.map((share) => share * carried);
    const section = cable.kind.thermalSection(cable, true);
    const inward = section.jacket + section.insulation * cable.kind.hottestShare(cable);
    // A grounded leg shorts a voltage balun, which then draws twice the current.
    const shorted = goal.balanced && !network.floats ? 3 : 1;
    this.rises = perMetre.map((share, point) => {
      const heat = share * busiest * heating * Math.max(shorted, amperes[point]);
      return { surface: steadyRise(section, heat, ambient), within: heat * inward };
    });
    // A bundle's neighbours are one step of its voltage apart, or two.
    const [{ commonMode: step }] = network.places;
    const voltsSquared = cable.modes ? 2 * (goal.power ?? 0) * goal.from * step ** 2 : busiest * ownOptimum;
    this.voltageUtilisation = cable.ratedVoltage ? (voltsSquared * Math.max(...volts)) / cable.ratedVoltage ** 2 : 0;
    this.unchokedLines =
      network.form === 'guanella' ? count * network.places.filter(({ commonMode }) => !commonMode).length : 0;
    this.floats = Boolean(network.floats) && isOfLines(network);
    this.farFromOptimum =
      !cable.modes && Math.max(conductor.z0 / optimum, optimum / conductor.z0) > FAR_IMPEDANCE_RATIO;
    this.radiansPerHertzMetre = TWO_PI * delayPerMetre(cable);
  }

  estimate(choking: Choking, length: number, quarterWave: boolean): Estimate {
    const { goal, conductor } = this;
    const { frequencies, ambient } = this.stress;
    let [reflection, transmission, imbalance, surface, hottest] = [0, 1, 0, 0, 0];
    let longLine = false;
    for (let point = 0; point < frequencies.length; point++) {
      const radians = this.radiansPerHertzMetre * frequencies[point] * length;
      const [lines, chokes] = [this.response(radians), choking.points[point]];
      const conductance = lines.conductance + chokes.conductance;
      const susceptance = lines.susceptance + chokes.susceptance;
      const sumSquared = (1 + conductance) ** 2 + susceptance ** 2;
      reflection = Math.max(reflection, Math.sqrt(Math.max(0, 1 - (4 * conductance) / sumSquared)));
      const through = ((4 * lines.conductance) / sumSquared) * Math.exp(-this.losses[point] * length);
      transmission = Math.min(transmission, through);
      if (goal.balanced) imbalance = Math.max(imbalance, lines.imbalance + this.chokeImbalance(choking, point, length));
      const [own, crest] = [this.rises[point], 1 + lines.reflection];
      surface = Math.max(surface, chokes.rise + own.surface * crest);
      hottest = Math.max(hottest, chokes.rise + (own.surface + own.within) * crest);
      longLine ||= radians > Math.PI / 4 && Math.abs(lines.reflection - this.response(0).reflection) > LENGTH_EFFECT;
    }
    const match = Math.max(
      reflection / reflectionOf(goal.vswr),
      (-10 * Math.log10(Math.max(transmission, 1e-12))) / goal.loss,
    );
    const commonMode = Math.max(imbalance / imbalanceOf(goal.cmrr), (goal.choke ?? 0) / choking.resistance);
    const hottestAllowed =
      goal.conditions.cableTemperature ?? conductor.cable.ratedTemperature ?? UNRATED_CABLE_TEMPERATURE;
    const power = Math.max(
      heatUtilisation(surface, choking.ceiling - ambient),
      heatUtilisation(hottest, hottestAllowed - ambient),
      choking.powerUtilisation,
      this.voltageUtilisation,
    );
    const underChoked = nominalImpedance(conductor.cable) > TWO_PI * goal.band.low * choking.inductance;
    const [least, most] = [goal.band.low, goal.band.high].map((f) => this.radiansPerHertzMetre * f * length);
    const halfWaves = Math.PI * Math.max(0, Math.ceil((least - RESONANCE.to) / Math.PI));
    const resonant = this.network.places.length > 1 && most > RESONANCE.from + halfWaves;
    return {
      utilisations: [resonant ? RESONANCE.factor * match + RESONANCE.utilisation : match, commonMode, power],
      warned: (this.floats && choking.reactive) || this.farFromOptimum || underChoked || (longLine && !quarterWave),
    };
  }

  /** The chokes' net current, in a balanced load's z/4 and whatever else leads from the output to ground. */
  private chokeImbalance({ points }: Choking, point: number, length: number): number {
    const { form, ratio } = this.network;
    if (form === 'ruthroff' || form === 'multifilar') return 0;
    const { current, common } = points[point];
    const unchoked =
      this.unchokedLines &&
      this.unchokedLines /
        (TWO_PI * this.stress.frequencies[point] * straightInductance(length, this.conductor.cable.radius));
    const admittance = Math.sqrt((4 / this.goal.to + common.re) ** 2 + (common.im - unchoked) ** 2);
    return (2 * current * ratio[0]) / (admittance * ratio[1]);
  }
}
