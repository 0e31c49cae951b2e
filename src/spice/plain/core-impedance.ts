import { type Core, GROUND } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import type { Permeability, Relaxation, Resonance } from '../../model/physics/permeability.js';
import type { Link, Meter, NetlistWriter } from '../netlist/writer.js';
import { energyLink } from './core-energy.js';
import { noiseShares } from './core-noise.js';
import type { Form } from './parts/sheet.js';

/** A larger gain than this would make a source the difference of two large voltages. */
const LARGEST_GAIN = 50;

/** What the sections of one fitted material share. */
interface Sections {
  writer: NetlistWriter;
  permeance: number;
  /** A current that flows with the core's own, and is this share of its noise source. */
  noise: (share: number) => Link;
  /** Sources to go in series with all the sections. */
  sources: (Link | undefined)[];
}

const inductanceOf = (permeance: number, { weight }: Relaxation): number => permeance * Math.abs(weight);

/** L ∥ R. A negative term is that less twice its own voltage, so that no element has a negative value. */
function relaxationLink({ writer, permeance, noise, sources }: Sections, term: Relaxation, share: number): Link {
  const inductance = inductanceOf(permeance, term);
  return (from, to) => {
    const resistor = writer.silent(TWO_PI * term.frequency * inductance);
    writer.parallel(writer.passive('L', inductance), resistor, noise(share))(from, to);
    if (term.weight < 0) sources.push(writer.voltage(-2, from, to));
  };
}

/**
 * L ∥ (R + C). With x = s/ω and D = 1 + 2ζx + x², a current I puts I·sL/D across C and I·sL·2ζx/D across R, which are
 * the term's two parts. Sources in series scale each to its own weight.
 */
function resonanceLink(
  { writer, permeance, noise, sources }: Sections,
  { weight, slope, frequency, damping }: Resonance,
  [whole, acrossResistor]: [number, number],
): Link {
  const resistive = slope / (2 * damping);
  const size = Math.abs(resistive) < LARGEST_GAIN * weight ? weight : Math.max(Math.abs(weight), Math.abs(resistive));
  const omega = TWO_PI * frequency;
  const inductance = permeance * size;
  return (from, to) => {
    const tap = writer.newNode();
    writer.parallel(writer.passive('L', inductance), noise(whole))(from, to);
    writer.parallel(writer.silent(2 * damping * omega * inductance), noise(acrossResistor / (2 * damping)))(from, tap);
    writer.passive('C', 1 / (omega * omega * inductance))(tap, to);
    sources.push(writer.voltage(resistive / size - 1, from, tap), writer.voltage(weight / size - 1, tap, to));
  };
}

/**
 * Sections that partly cancel would add their noises. So their resistors are silent, and one resistor of 1 Ω feeds them
 * all, in shares that sum to 4kT·Re Z.
 */
function fittedLink(writer: NetlistWriter, permeance: number, permeability: Permeability): Link {
  const { limit, relaxations, resonances } = permeability;
  const shares = noiseShares(permeability);
  const scale = 1 / Math.sqrt(TWO_PI * permeance);
  // A current across a resonance's resistor leaves a voltage at DC, which a source takes away again.
  const offset = resonances.reduce(
    (sum, { weight, slope, frequency, damping }, k) =>
      sum + shares.resonances[k][1] * scale * TWO_PI * frequency * permeance * (weight - slope / (2 * damping)),
    0,
  );
  return (from, to) => {
    const [source, middle] = [writer.newNode(), writer.newNode()];
    writer.passive('R', 1)(source, GROUND);
    const noise = (share: number): Link => writer.current(-share * scale, source, GROUND);
    const sections: Sections = { writer, permeance, noise, sources: [writer.voltage(offset, source, GROUND)] };
    const links = [
      ...relaxations.map((term, k) => relaxationLink(sections, term, shares.relaxations[k])),
      ...resonances.map((term, k) => resonanceLink(sections, term, shares.resonances[k])),
    ];
    writer.series(...links)(from, middle);
    const rest = [writer.unlessZero('L', permeance * limit), ...sections.sources];
    (rest.some(Boolean) ? writer.series(...rest) : writer.ammeter().link)(middle, to);
  };
}

/** Whether each term is a real inductor and resistor, whose own noise is then right. */
export const isNatural = ({ relaxations, resonances }: Permeability): boolean =>
  relaxations.every(({ weight }) => weight >= 0) && resonances.every(({ weight, slope }) => !weight && !slope);

function naturalLink(writer: NetlistWriter, permeance: number, { limit, relaxations }: Permeability): Link {
  return writer.series(
    writer.unlessZero('L', permeance * limit),
    ...relaxations.map((term) => {
      const inductance = inductanceOf(permeance, term);
      return writer.parallel(
        writer.passive('L', inductance),
        writer.passive('R', TWO_PI * term.frequency * inductance),
      );
    }),
  );
}

/**
 * One turn's impedance, jω·permeance·μ, exactly, from a node to ground: a section for each term of the permeability.
 * Where cores saturate, the meter has its ampere-turns.
 */
export function writeTurnImpedance(writer: NetlistWriter, core: Core, turn: string, form: Form): Meter {
  const { limit, relaxations, resonances } = core.material.permeability;
  const permeability = {
    limit,
    relaxations: relaxations.filter(({ weight }) => weight),
    resonances: resonances.filter(({ weight, slope }) => weight || slope),
  };
  const link = (isNatural(permeability) ? naturalLink : form.plain ? fittedLink : energyLink)(
    writer,
    core.permeance,
    permeability,
  );
  const meter = writer.ammeter();
  writer.series(link, form.saturation ? meter.link : undefined)(turn, GROUND);
  return meter;
}
