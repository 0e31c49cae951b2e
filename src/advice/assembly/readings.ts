import { Complex } from 'complex.js';
import { wholeCommonMode } from '../../analysis/solver/common-mode.js';
import { chooseFrequencies, type FrequencyOptions } from '../../analysis/solver/frequencies.js';
import { LoadedSolver } from '../../analysis/solver/loads.js';
import { unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { engineering } from '../../base/diagnostics/engineering.js';
import { listed } from '../../base/diagnostics/phrases.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { type Design, GROUND, nodeText, type Port } from '../../model/circuit/design.js';
import { OPEN_CIRCUIT } from '../../model/circuit/load.js';
import { metricsIn } from '../../model/circuit/requirement.js';

/** In Ω, by frequency. */
type Impedances = { re: number; im: number }[];

/** What a one-port analyser should show of the finished part. */
export interface Readings {
  /** The port that it goes on, and how to connect it and the loads. */
  port: string;
  hookup: string;
  frequencies: number[];
  /** With every other port in its own impedance, open, and shorted. A design of one port has only the first. */
  loaded: Impedances;
  open?: Impedances;
  shorted?: Impedances;
  /** For a design that requires a choking impedance: that from one port's terminals, joined, to the other's. */
  commonMode?: Impedances;
}

/** In Ω. */
export const ANALYSER = 50;
const USUAL_POINTS = 5;

const loadText = ({ name, z, mode }: Port): string =>
  mode === 'balanced'
    ? `${engineering(z / 2, 'ohm')} from each terminal of ${name} to the shield`
    : `${engineering(z, 'ohm')} across ${name}`;

function commonModeOf(design: Design, frequencies: number[]): Impedances | undefined {
  const { ports, requirements } = design;
  const isChoke = requirements.some(({ metric }) =>
    metricsIn(metric).some(({ name }) => name === 'zcm' || name === 'rcm'),
  );
  const areApart = ports.length === 2 && new Set(ports.flatMap(({ plus, minus }) => [plus, minus])).size === 4;
  return isChoke && areApart
    ? unlessRefused(() => frequencies.map(wholeCommonMode(design, [ports[0], ports[1]])))
    : undefined;
}

/** The impedances that an analyser should find, across the band. It grounds one terminal, so it takes an unbalanced port if it can. */
export function expectedReadings(transformer: Transformer, options: FrequencyOptions = {}): Readings {
  const { design } = transformer;
  const frequencies = chooseFrequencies(design.band, options, USUAL_POINTS);
  const unbalanced = design.ports.filter(({ mode }) => mode === 'unbalanced');
  const chosen = unbalanced.find(({ z }) => z === ANALYSER) ?? unbalanced[0] ?? design.ports[0];
  const port = chosen.plus === GROUND ? { ...chosen, plus: chosen.minus, minus: GROUND } : chosen;
  const others = design.ports.filter((other) => other !== chosen);
  const grounded = [...new Set([...design.grounded, port.minus])].filter((node) => node !== GROUND);
  const seenWith = (load?: number): Impedances => {
    // An open or a short is between the terminals, and has no centre to ground.
    const ends = others.map(
      (other): Port => (load !== undefined && other.mode === 'balanced' ? { ...other, mode: 'floating' } : other),
    );
    const loads = load === undefined ? {} : Object.fromEntries(others.map(({ name }) => [name, load]));
    const ports: Port[] = [{ ...port, z: ANALYSER, mode: 'unbalanced' }, ...ends];
    const solver = new LoadedSolver({ ...design, ports, grounded, loads: [] }, loads);
    return frequencies.map((f) => {
      solver.tune(f);
      solver.drive(0);
      const reflection = solver.wave(0, 0);
      const impedance = reflection.add(1).div(Complex.ONE.sub(reflection)).mul(ANALYSER);
      return impedance.abs() < OPEN_CIRCUIT ? impedance : new Complex(OPEN_CIRCUIT, 0);
    });
  };
  const loads = others.map(loadText).join('; ');
  const analyser = `Put the analyser on ${port.name}, with its centre on ${nodeText(port.plus)} and its shield on ${listed([...new Set([port.minus, ...grounded])].map(nodeText))}.`;
  const ends = others.length > 1 ? 'each of those ports' : others[0]?.name;
  return {
    port: port.name,
    hookup: loads
      ? `${analyser} Loaded is with ${loads}. Open is with nothing across ${ends}, and shorted with a short wire.`
      : analyser,
    frequencies,
    loaded: seenWith(),
    ...(others.length && {
      open: unlessRefused(() => seenWith(OPEN_CIRCUIT)),
      shorted: unlessRefused(() => seenWith(0)),
    }),
    commonMode: commonModeOf(design, frequencies),
  };
}
