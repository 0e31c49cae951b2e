import { GROUND } from '../../circuit/design.js';
import type { ModalSystem } from '../../numeric/state-space.js';
import { TWO_PI } from '../../physics/constants.js';
import { TOKEN_LEAK } from '../dc-paths.js';
import type { NetlistWriter } from '../writer.js';
import type { WavePort } from './terminated.js';

/**
 * Writes a model in waves with R, C and G alone. In volts, a port has V = a + b and z·I = a − b. Every inner node has about
 * 1 S to ground and stands near the pins' voltages, so SPICE's matrix has a strong diagonal at any time step.
 */
export class WaveWriter {
  private readonly arriving: string[];
  private readonly noise: string[];
  /** For each mode, the nodes of its state's real part and of any imaginary one. */
  private readonly states: string[][];
  /** Each input's node, and the √W that a volt there stands for. */
  private readonly inputs: [node: string, perVolt: number][];
  /** The states' volts for each √W. */
  private readonly stateVolts: number;

  constructor(
    private readonly writer: NetlistWriter,
    private readonly model: ModalSystem,
    private readonly ports: WavePort[],
  ) {
    this.arriving = ports.map(({ plus }) => writer.heldNode(`a_${plus}`));
    this.noise = ports.map(() => writer.heldNode('noise'));
    this.states = model.modes.map(({ pole }) => Array.from({ length: pole.im ? 2 : 1 }, () => writer.heldNode('x')));
    // A resistor of 1 Ω makes 4kT V²/Hz, and a wave of noise is kT W/Hz.
    this.inputs = [
      ...ports.map(({ z }, k): [string, number] => [this.arriving[k], z ** -0.5]),
      ...this.noise.map((node): [string, number] => [node, 0.5]),
    ];
    this.stateVolts = Math.sqrt(Math.min(...ports.map(({ z }) => z)));
  }

  /** Above `rollOff`, in rad/s, no wave leaves, so each port is a plain resistor at the shortest time steps. */
  writePorts(rollOff: number): void {
    const { writer } = this;
    for (const [k, { plus, minus, z }] of this.ports.entries()) {
      const [arriving, leaving] = [this.arriving[k], writer.heldNode(`b_${plus}`)];
      writer.begin('wave-port', plus, { plus, minus, z, arriving, leaving });
      writer.parallel(writer.silent(z), writer.current(-2 / z, leaving, GROUND))(plus, minus);
      this.shunt(arriving, 1);
      writer.current(1, plus, minus)(GROUND, arriving);
      this.feed(arriving, -1, leaving);
      writer.passive('C', 1 / rollOff)(leaving, GROUND);
      this.writeOutput(leaving, k, Math.sqrt(z));
    }
  }

  writePoles(): void {
    const { writer } = this;
    if (this.states.length) writer.begin('poles', 'x');
    for (const [k, { pole, inputs }] of this.model.modes.entries()) {
      const [rate, [real, imaginary]] = [pole.abs(), this.states[k]];
      writer.begin('pole', real, { frequency: rate / TWO_PI, q: pole.im && rate / (-2 * pole.re) });
      for (const [part, state] of this.states[k].entries()) {
        writer.passive('C', 1 / rate)(state, GROUND);
        this.shunt(state, -pole.re / rate);
        if (imaginary) this.feed(state, (part ? pole.im : -pole.im) / rate, part ? real : imaginary);
        for (const [j, [node, perVolt]] of this.inputs.entries())
          this.feed(state, (inputs[j].toVector()[part] * this.stateVolts * perVolt) / rate, node);
      }
    }
    writer.begin('noise', 'noise');
    for (const node of this.noise) writer.passive('R', 1)(node, GROUND);
  }

  /** Holds a node at the voltage of one of the model's probes. */
  writeProbe(node: string, probe: number): void {
    this.writeOutput(node, this.ports.length + probe, 1);
  }

  private writeOutput(node: string, output: number, volts: number): void {
    const { direct, modes } = this.model;
    this.shunt(node, 1);
    for (const [k, [input, perVolt]] of this.inputs.entries())
      this.feed(node, volts * direct[output][k] * perVolt, input);
    for (const [k, { outputs }] of modes.entries()) {
      const { re, im } = outputs[output].mul(volts / this.stateVolts);
      for (const [part, state] of this.states[k].entries()) this.feed(node, part ? -im : re, state);
    }
  }

  private feed(node: string, siemens: number, source: string): void {
    this.writer.current(siemens, source, GROUND)(GROUND, node);
  }

  /** A silent conductance to ground, of which a token resistor is a part. */
  private shunt(node: string, siemens: number): void {
    this.feed(node, 1 / TOKEN_LEAK - siemens, node);
    this.writer.passive('R', TOKEN_LEAK)(node, GROUND);
  }
}
