import { describeBand, engineering, hertz, ohms, percent, significant } from '../engineering.js';
import { editsOf, error, note, warning } from '../entry.js';
import { listed } from '../phrases.js';

const BLOCKAGES = {
  'in-phase': (_: string, port: string) => [
    `both terminals of ${port} swing together, so there is next to no voltage between them`,
    'look for a line whose two conductors are exchanged at one end, or for turns of the wrong sign',
  ],
  short: (from: string) => [
    `${from} sees nearly a short circuit, and reflects the power`,
    "this is mismatch loss: look for a port's z that doesn't suit the ratio, too few turns or too much capacitance for this band, or conductors that are joined or exchanged",
  ],
  open: (from: string) => [
    `${from} sees far too high an impedance, and reflects the power`,
    "this is mismatch loss: look for a port's z that doesn't suit the ratio, too much leakage inductance for this band, or an open circuit",
  ],
  elsewhere: (from: string) => [
    `the power from ${from} leaves by the other ports`,
    'look for a conductor that leads nowhere; if the port is meant to be weak, say so in a require on its loss',
  ],
  heat: () => [
    'more is dissipated than is reflected',
    'check the lengths and their units; tlt power shows where it goes',
  ],
  load: (from: string) => [
    `the load is so far from a match that ${from} reflects the power`,
    'use another ratio, or a tuner',
  ],
} satisfies Record<string, (from: string, port: string) => string[]>;

/** Why little reaches a port. */
export type Blockage = keyof typeof BLOCKAGES;

/** How a design does at its worst, with its wires in one order. `balance` is in dB, where a port is balanced. */
export interface OrderFigures {
  vswr: number;
  balance?: number;
}

/** Faults in how a design is put together, and warnings that it won't work as hoped. */
export const wiringEntries = {
  'no-ports': error((d: { name: string }) => ({
    message: `${d.name} has no port`,
    fix: 'add one, as in: port input (in, ref) z = 50 ohm',
  })),
  'ground-pin': error((_: object) => "gnd and 0 are SPICE's ground, and can't be a pin"),
  'loose-node': error((d: { node: string; suggestion: string | undefined }) => ({
    message: `the node ${d.node} has only one connection`,
    fix: `${d.suggestion ? `did you mean ${d.suggestion}? ` : ''}To leave the end of a conductor open, write - for its node`,
    edits: d.suggestion ? editsOf('replace', d.suggestion) : [],
  })),
  'shorted-port': error((d: { port: string; byBench: boolean }) => ({
    message: `the port ${d.port} is shorted: its two nodes are ${d.byBench ? 'both grounded' : 'joined'}`,
    fix: d.byBench
      ? "a test bench grounds an unbalanced port's second node; swap the nodes, or give mode = floating"
      : undefined,
  })),
  'grounded-balanced-port': error((d: { port: string; node: string }) => ({
    message: `half of the balanced port ${d.port} is shorted: its node ${d.node} is grounded`,
    fix: 'give it a node of its own, or make the port unbalanced',
  })),
  'unreached-part': error((d: { name: string }) => ({
    message: `no port reaches ${d.name}`,
    fix: 'check the names of its nodes',
  })),
  unsolvable: error((d: { frequency: number }) => ({
    message: `the design has no finite solution at ${hertz(d.frequency)}`,
    fix: 'look for a value that is far too large or too small',
  })),
  'requirement-missed': error(
    (d: { requirement: string; worst: string; frequency: number; why?: string }) =>
      `${d.requirement} is not met: it is ${d.worst} at ${hertz(d.frequency)}${d.why ? `; ${d.why}` : ''}`,
  ),
  'formula-undefined': error((d: { text: string; frequency: number }) => ({
    message: `${d.text} has no value at ${hertz(d.frequency)}`,
    fix: 'look for zero over zero, or the root or logarithm of a negative number',
  })),
  'little-passes': warning((d: { port: string; from: string; share: number; frequency: number; why: Blockage }) => {
    const [cause, fix] = BLOCKAGES[d.why](d.from, d.port);
    const amount = d.share < 0.01 ? 'almost nothing' : `only ${percent(d.share)} of the power`;
    return {
      message: `${amount} reaches the port ${d.port} at ${hertz(d.frequency)}, and half of the band is no better: ${cause}`,
      fix,
    };
  }),
  'exact-null': note((d: { requirement: string; worst: string }) => ({
    message: `${d.requirement} is met with ${d.worst} only because the model's parts match exactly, as built ones won't`,
    fix: 'tlt tolerance gives what to expect',
  })),
  'poor-match': warning((d: { port: string; vswr: number; frequency: number }) => ({
    message: `the VSWR at ${d.port} is ${significant(d.vswr, 3)} at ${hertz(d.frequency)}, and half of the band is no better`,
    fix: `check that the impedances suit the ratio, or say what will do, as in require vswr(${d.port}) <= 3`,
  })),
  'shorted-line': warning((d: { name: string; wires: string; end: string }) => ({
    message: `${d.wires} of ${d.name} are joined at its ${d.end} end, so it is nearly a short circuit at the other`,
    fix: 'in (a1, b1) -> (a2, b2), each bracket holds one end of every conductor',
  })),
  'reactive-choke': warning((d: { frequency: number; resistance: number; reactance: number }) => ({
    message: `at ${hertz(d.frequency)} the choking is almost all reactance, ${ohms(d.reactance)} with ${ohms(d.resistance)} of resistance; a feed line's own reactance can cancel it, and its shield then carries more current than with no choke`,
    fix: 'on an antenna, use a ferrite that is lossy there, such as Mix31 or Mix43 at HF',
  })),
  'windings-side-by-side': warning((d: { names: string[] }) => ({
    message: `${listed(d.names.slice(0, 8))} are modelled as windings apart from each other, each with the leakage of a lone wire, which spoils the match; they are not wires lying side by side`,
    fix: `if they are wound together, write them as one line of ${d.names.length} wires, as in: line t (ref, in, m) -> (in, m, out) cable = bundle(wire = AWG18, count = 3, lay = flat), core = k, turns = 9; if they lie apart, give the core a layout, or each its lcm`,
  })),
  'wire-order': warning(
    (d: { name: string; port: string; order: number[]; ends: string[][]; now: OrderFigures; best: OrderFigures }) => {
      const change = (from: number, to = from): string => `from ${significant(from, 3)} to ${significant(to, 3)}`;
      const balance =
        d.now.balance === undefined ? '' : `, and the balance ${change(d.now.balance, d.best.balance)} dB`;
      return {
        message: `the wires of ${d.name} would do better in the order ${d.order.map((wire) => wire + 1).join(', ')}: the worst VSWR at ${d.port} would go ${change(d.now.vswr, d.best.vswr)}${balance}`,
        fix: `lay them as ${d.ends.map((nodes) => `(${nodes.join(', ')})`).join(' -> ')}`,
      };
    },
  ),
  'strays-not-predicted': note(
    (d: { core: string }) =>
      `the turns on ${d.core} are too many to lay in one layer, so its leakage and capacitance are not predicted`,
  ),
  'laid-backwards': warning((d: { names: string[]; nodes: string[] }) => ({
    message: `${d.names[0]} and ${d.names[1]} are each laid from their first node, so their joint ${d.nodes[1]} is at their two far ends and not between them, which changes the capacitance`,
    fix: `for one tapped coil, write (${d.nodes[0]}, ${d.nodes[1]}) and then (${d.nodes[1]}, ${d.nodes[2]})`,
  })),
  'layout-out-of-range': warning((d: { name: string; why: string }) => ({
    message: `the parasitics of ${d.name} are only a rough guide, since ${d.why}`,
    fix: 'measure the part, and give lcm and cp or fit them',
  })),
  'second-layer': warning((d: { core: string; turns: number; most: number }) => ({
    message: `the ${d.turns} turns on ${d.core} need a second layer, since about ${d.most} fill one; turns that overlap have far more capacitance, run hotter and take more length than the model gives them`,
    fix: 'use fewer turns on a stack of cores, thinner cable or a larger core',
  })),
  'line-too-long': warning((d: { name: string; length: number; turns: number; needed: number | undefined }) => ({
    message: `${d.name} is ${engineering(d.length, 'm', 3)} long, and its ${d.turns} turns take ${d.needed ? `about ${engineering(d.needed, 'm', 3)}` : 'far less on any core'}`,
    fix: 'check the unit of its length; a feed line belongs in a line of its own',
  })),
  'shorted-part': warning((d: { name: string }) => `both ends of ${d.name} are on one node, so it does nothing`),
  'unused-core': warning((d: { name: string }) => ({
    message: `nothing is wound on the core ${d.name}`,
    fix: `give a line or winding core = ${d.name}`,
  })),
  'long-line': warning((d: { name: string; frequency: number }) => ({
    message: `${d.name} is longer than an eighth of a wavelength (lambda/8) above ${hertz(d.frequency)}, and this design's match depends on its length`,
    fix: 'shorten it, or use an equal-delay design with lines of the optimum Z0',
  })),
  'low-frequency-limit': warning((d: { name: string; frequency: number }) => ({
    message: `the low-frequency limit f_L of ${d.name} is ${hertz(d.frequency)}, above the band's lower edge`,
    fix: 'add turns, or use a core of higher permeability',
  })),
  'line-impedance': warning((d: { name: string; z0: number; optimum: number }) => ({
    message: `${d.name} has a Z0 of ${ohms(d.z0)}, far from the optimum of ${ohms(d.optimum)}`,
    fix: 'use a cable nearer the optimum, or keep the line short',
  })),
  'unequal-delays': warning((d: { names: [string, string]; degrees: number }) => ({
    message: `${d.names[0]} and ${d.names[1]} work side by side with unequal delays, ${significant(d.degrees, 2)} deg apart at the top of the band`,
    fix: 'cut them to the same electrical length',
  })),
  'fighting-windings': warning((d: { core: string; names: string[] }) => ({
    message: `${d.names.slice(0, 6).join(' and ')} fight each other on the core ${d.core}: the circuit puts different volts per turn on them, which acts as a short`,
    fix: 'check the sign and number of their turns, or give each a core of its own',
  })),
  'turns-do-not-fit': warning((d: { core: string; hole: number; fill: number }) => ({
    message: `the turns on ${d.core} don't fit its ${engineering(d.hole, 'm', 3)} hole: they need ${percent(d.fill)} of the room`,
    fix: 'use fewer turns, thinner cable or a larger core',
  })),
  'line-too-short': warning((d: { name: string; length: number; needed: number }) => ({
    message: `${d.name} is ${engineering(d.length, 'm', 3)} long, and its turns take about ${engineering(d.needed, 'm', 3)}`,
    fix: 'lengthen it, or leave length out to have it worked out',
  })),
  'too-short-to-join': warning((d: { names: string; length: number; needed: number }) => ({
    message: `it takes ${engineering(d.needed, 'm', 3)} of ${d.names} to reach the joints, which the sheet cuts for, and the predictions are for ${engineering(d.length, 'm', 3)}`,
    fix: `make the length ${engineering(d.needed, 'm', 3)}, or add the difference as leads`,
  })),
  'beyond-material-data': warning((d: { what: string; material: string; data: { low: number; high: number } }) => ({
    message: `${d.what} leaves the data for ${d.material}, which runs from ${describeBand(d.data)}; beyond it the permeability is extrapolated`,
    fix: 'keep within that range, or use data that covers more',
  })),
  'material-fit': note(
    (d: { material: string; error: number; lossError: number }) =>
      `in the band, the fit to ${d.material} is within ${percent(d.error)} of the data in complex permeability, and ${percent(d.lossError)} in its loss part`,
  ),
  'poor-material-fit': warning((d: { material: string; error: number; lossError: number }) => ({
    message: `in the band, the fit to ${d.material} is up to ${percent(d.error)} from the data in complex permeability, and ${percent(d.lossError)} in its loss part`,
    fix: 'a causal, passive fit comes no nearer: look for noise or a poor calibration in the data',
  })),
};
