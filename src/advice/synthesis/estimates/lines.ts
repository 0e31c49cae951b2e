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
import { lineResponse } from './line-response.js';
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
 * A wide search leaves it to the solver, since the allowance would drop designs that pass.
 */
const RESONANCE = { from: (75 * Math.PI) / 180, to: (105 * Math.PI) / 180, factor: 1.5, utilisation: 0.25 };

type Estimator = (choking: Choking, length: number, quarterWave: boolean) => Estimate;

/** Estimates for one network of one conductor, from the lines' own response with the chokes across one port. */
export function estimatorFor(goal: Goal, stress: Stress, network: RatioNetwork, conductor: WindingLine): Estimator {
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
  const response = lineResponse(goal, network, conductor);
  // By sample frequency: the share of the power lost in a metre.
  const losses = perMetre.map((share) => share * carried);
  const section = cable.kind.thermalSection(cable, true);
  const inward = section.jacket + section.insulation * cable.kind.hottestShare(cable);
  // A grounded leg shorts a voltage balun, which then draws twice the current.
  const shorted = goal.balanced && !network.floats ? 3 : 1;
  // By sample frequency: the busiest line's own temperature rise in K, outside and within.
  const rises = perMetre.map((share, point) => {
    const heat = share * busiest * heating * Math.max(shorted, amperes[point]);
    return { surface: steadyRise(section, heat, ambient), within: heat * inward };
  });
  // A bundle's neighbours are one step of its voltage apart, or two.
  const [{ commonMode: step }] = network.places;
  const voltsSquared = cable.modes ? 2 * (goal.power ?? 0) * goal.from * step ** 2 : busiest * ownOptimum;
  const voltageUtilisation = cable.ratedVoltage ? (voltsSquared * Math.max(...volts)) / cable.ratedVoltage ** 2 : 0;
  const unchokedLines =
    network.form === 'guanella' ? count * network.places.filter(({ commonMode }) => !commonMode).length : 0;
  // Where every line is choked on the way to a balanced output, the whole is a feed line's choke.
  const floats = Boolean(network.floats) && isOfLines(network);
  const farFromOptimum = !cable.modes && Math.max(conductor.z0 / optimum, optimum / conductor.z0) > FAR_IMPEDANCE_RATIO;
  const radiansPerHertzMetre = TWO_PI * delayPerMetre(cable);

  /** The chokes' net current, in a balanced load's z/4 and whatever else leads from the output to ground. */
  function chokeImbalance({ points }: Choking, point: number, length: number): number {
    const { form, ratio } = network;
    if (form === 'ruthroff' || form === 'multifilar') return 0;
    const { current, common } = points[point];
    const unchoked =
      unchokedLines && unchokedLines / (TWO_PI * frequencies[point] * straightInductance(length, cable.radius));
    const admittance = Math.sqrt((4 / goal.to + common.re) ** 2 + (common.im - unchoked) ** 2);
    return (2 * current * ratio[0]) / (admittance * ratio[1]);
  }

  return (choking, length, quarterWave) => {
    let [reflection, transmission, imbalance, surface, hottest] = [0, 1, 0, 0, 0];
    let longLine = false;
    for (let point = 0; point < frequencies.length; point++) {
      const radians = radiansPerHertzMetre * frequencies[point] * length;
      const [lines, chokes] = [response(radians), choking.points[point]];
      const conductance = lines.conductance + chokes.conductance;
      const susceptance = lines.susceptance + chokes.susceptance;
      const sumSquared = (1 + conductance) ** 2 + susceptance ** 2;
      reflection = Math.max(reflection, Math.sqrt(Math.max(0, 1 - (4 * conductance) / sumSquared)));
      const through = ((4 * lines.conductance) / sumSquared) * Math.exp(-losses[point] * length);
      transmission = Math.min(transmission, through);
      if (goal.balanced) imbalance = Math.max(imbalance, lines.imbalance + chokeImbalance(choking, point, length));
      const [own, crest] = [rises[point], 1 + lines.reflection];
      surface = Math.max(surface, chokes.rise + own.surface * crest);
      hottest = Math.max(hottest, chokes.rise + (own.surface + own.within) * crest);
      longLine ||= radians > Math.PI / 4 && Math.abs(lines.reflection - response(0).reflection) > LENGTH_EFFECT;
    }
    const match = Math.max(
      reflection / reflectionOf(goal.vswr),
      (-10 * Math.log10(Math.max(transmission, 1e-12))) / goal.loss,
    );
    const commonMode = Math.max(imbalance / imbalanceOf(goal.cmrr), (goal.choke ?? 0) / choking.resistance);
    const hottestAllowed = goal.conditions.cableTemperature ?? cable.ratedTemperature ?? UNRATED_CABLE_TEMPERATURE;
    const power = Math.max(
      heatUtilisation(surface, choking.ceiling - ambient),
      heatUtilisation(hottest, hottestAllowed - ambient),
      choking.powerUtilisation,
      voltageUtilisation,
    );
    const underChoked = nominalImpedance(cable) > TWO_PI * goal.band.low * choking.inductance;
    const [least, most] = [goal.band.low, goal.band.high].map((f) => radiansPerHertzMetre * f * length);
    const halfWaves = Math.PI * Math.max(0, Math.ceil((least - RESONANCE.to) / Math.PI));
    const resonant = !goal.isWide && network.places.length > 1 && most > RESONANCE.from + halfWaves;
    return {
      utilisations: [resonant ? RESONANCE.factor * match + RESONANCE.utilisation : match, commonMode, power],
      warned: (floats && choking.reactive) || farFromOptimum || underChoked || (longLine && !quarterWave),
    };
  };
}
