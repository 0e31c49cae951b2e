import { GROUND } from '../circuit/design.js';
import type { Link, NetlistWriter, Tap } from './writer.js';

/** Amperes in a branch for each volt on its node. */
export const GYRATION = 10;
/**
 * In S. SPICE chooses its pivots at DC, where an inductor is a short, and won't keep one that is under a thousandth of its
 * column's largest entry. At a short time step the inductor is open, so a node among inductors would lose its pivot, and
 * the new order can drown small voltages in rounding. This conductance across each branch saves the pivot. It must be
 * well above GYRATION / 1000, and is otherwise not critical.
 */
const BRIDGE = 0.5;

/**
 * Makes the voltage of the node `current` stand for a branch's current. What was in series along the branch goes in
 * parallel on that node, as its dual: henries become farads, and ohms become siemens, times GYRATION².
 */
export class Gyrator {
  readonly current: string;
  /** Between this node and `current` lies the bridge's negative, which cancels it exactly. */
  readonly inner: string;

  /**
   * @param taps sum to the voltage across the branch's impedance. The first is the branch's two ends.
   * @param hasImpedance false for sources alone. Their taps sum to zero, so the bridge needs no cancelling.
   */
  constructor(
    private readonly writer: NetlistWriter,
    owner: string,
    private readonly taps: Tap[],
    hasImpedance = true,
  ) {
    this.current = writer.heldNode('i', owner);
    this.inner = hasImpedance ? writer.heldNode('j', owner) : this.current;
  }

  /** Makes `gain` times the branch's current flow from one node to another. */
  copy(gain: number, from: string, to: string): void {
    const { writer, taps } = this;
    writer.current(gain * GYRATION, this.inner, GROUND)(from, to);
    // Laid windings share their many taps, and unpooled their bridges would grow as the cube of their number. A core has
    // one tap, and its section stays whole.
    const source = taps.length > 1 ? 'pooled' : 'current';
    for (const [weight, plus, minus] of taps) writer[source](gain * weight * BRIDGE, plus, minus)(from, to);
  }

  /** Writes the sources, and the branch's own resistance and inductance, in Ω and H. */
  write(resistance: number, inductance: number): void {
    const { writer, current, inner, taps } = this;
    this.copy(...taps[0]);
    for (const [weight, plus, minus] of taps) writer.current(weight * GYRATION, plus, minus)(GROUND, inner);
    writer.silent(-BRIDGE / GYRATION ** 2)(inner, current);
    if (resistance) this.dualOfResistance(resistance)(current, GROUND);
    if (inductance) this.dualOfInductance(inductance)(current, GROUND);
  }

  /** Puts an inductor, with a resistor across it, in series with the branch. */
  addShunted(resistance: number, inductance: number): void {
    this.writer.series(this.dualOfResistance(resistance), this.dualOfInductance(inductance))(this.current, GROUND);
  }

  private dualOfResistance(ohms: number): Link {
    return this.writer.passive('R', 1 / (ohms * GYRATION ** 2));
  }

  private dualOfInductance(henries: number): Link {
    return this.writer.passive('C', henries * GYRATION ** 2);
  }
}
