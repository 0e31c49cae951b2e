import type { ModalSystem } from '../../base/numeric/state-space.js';
import { GROUND } from '../../model/circuit/design.js';
import { TWO_PI } from '../../model/physics/constants.js';
import type { NetlistWriter } from '../netlist/writer.js';
import { TOKEN_LEAK } from './dc-paths.js';

/** Two nodes, and the resistance in Ω that their waves are referred to. */
export interface WavePort {
  plus: string;
  minus: string;
  z: number;
}

/** In S. Every inner node has about this to ground, so SPICE's matrix has a strong diagonal at any time step. */
const UNIT = 1;

/** A silent conductance to ground, of which a token resistor is a part. */
function writeShunt(writer: NetlistWriter, node: string, siemens: number): void {
  writer.parallel(writer.current(siemens - 1 / TOKEN_LEAK, node, GROUND), writer.passive('R', TOKEN_LEAK))(
    node,
    GROUND,
  );
}

/**
 * Feeds each of `nodes` with its row of `gains` times the voltages of `sources`. Each G runs between two neighbouring
 * nodes and reads two neighbouring sources, so its value is a running sum of the gains both ways. That makes the same
 * matrix as G sources on ground would, and ngspice takes about a third less time over it.
 */
function writeCouplings(writer: NetlistWriter, nodes: string[], sources: string[], gains: number[][]): void {
  const sums = sources.map(() => 0);
  for (const [row, node] of nodes.entries()) {
    let along = 0;
    for (const [column, source] of sources.entries()) {
      along += gains[row][column];
      sums[column] += along;
      writer.current(UNIT * sums[column], source, sources[column + 1] ?? GROUND)(nodes[row + 1] ?? GROUND, node);
    }
  }
}

/** In volts, V = a + b and z·I = a − b. Above `rollOff`, in rad/s, no wave leaves, so the port is a resistor at the shortest steps. */
function writePort(writer: NetlistWriter, { plus, minus, z }: WavePort, rollOff: number): { a: string; b: string } {
  const [a, b] = ['a', 'b'].map((wave) => writer.heldNode(`${wave}_${plus}`));
  writer.begin('wave-port', plus, { plus, minus, z, a, b });
  writer.parallel(writer.silent(z), writer.current(-2 / z, b, GROUND))(plus, minus);
  writer.parallel(writer.current(UNIT, plus, minus), writer.current(-UNIT, b, GROUND))(GROUND, a);
  writer.passive('C', UNIT / rollOff)(b, GROUND);
  for (const node of [a, b]) writeShunt(writer, node, UNIT);
  return { a, b };
}

/** Gives the node of a mode's state, or those of its real and imaginary parts. Its inputs are to be divided by |pole|. */
function writePole(writer: NetlistWriter, { pole }: ModalSystem['modes'][number]): string[] {
  const rate = pole.abs();
  const nodes = Array.from({ length: pole.im ? 2 : 1 }, () => writer.heldNode('x'));
  writer.begin('pole', nodes[0], { frequency: rate / TWO_PI, q: pole.im && rate / (-2 * pole.re) });
  for (const [part, node] of nodes.entries()) {
    writer.passive('C', UNIT / rate)(node, GROUND);
    writeShunt(writer, node, (-UNIT * pole.re) / rate);
    writer.current((UNIT * (part ? pole.im : -pole.im)) / rate, nodes[1 - part], GROUND)(GROUND, node);
  }
  return nodes;
}

/** Writes a model in waves with R, C and G alone, and holds each of `probes` at the voltage of one of its extra outputs. */
export function writeWaves(
  writer: NetlistWriter,
  { modes, direct }: ModalSystem,
  ports: WavePort[],
  probes: string[],
  rollOff: number,
): void {
  const waves = ports.map((port) => writePort(writer, port, rollOff));
  if (modes.length) writer.begin('poles', 'x');
  const states = modes.flatMap((mode) => writePole(writer, mode).map((node, part) => ({ node, mode, part })));
  writer.begin('noise', 'noise');
  const noise = ports.map(() => writer.heldNode('noise'));
  for (const node of noise) writer.passive('R', 1)(node, GROUND);

  // Volts for each √W, which keep every node near the pins' voltages. 1 Ω makes 4kT V²/Hz, and a wave of noise is kT W/Hz.
  const portVolts = ports.map(({ z }) => Math.sqrt(z));
  const [inputVolts, outputVolts] = [
    [...portVolts, ...noise.map(() => 2)],
    [...portVolts, ...probes.map(() => 1)],
  ];
  const stateVolts = Math.min(...portVolts);
  const inputs = [...waves.map(({ a }) => a), ...noise];
  const outputs = [...waves.map(({ b }) => b), ...probes];
  const stateNodes = states.map(({ node }) => node);

  writer.begin('wave-inputs', 'in');
  const driving = states.map(({ mode, part }) =>
    mode.inputs.map((gain, k) => ((part ? gain.im : gain.re) * stateVolts) / (inputVolts[k] * mode.pole.abs())),
  );
  writeCouplings(writer, stateNodes, inputs, driving);
  writer.begin('wave-outputs', 'out');
  const summing = outputVolts.map((volts, k) => [
    ...states.map(({ mode, part }) => ((part ? -mode.outputs[k].im : mode.outputs[k].re) * volts) / stateVolts),
    ...direct[k].map((gain, input) => (gain * volts) / inputVolts[input]),
  ]);
  writeCouplings(writer, outputs, [...stateNodes, ...inputs], summing);
  for (const node of probes) writeShunt(writer, node, UNIT);
}
