import type { Location } from '../../base/diagnostics/diagnostic.js';
import type { ModalSystem } from '../../base/numeric/state-space.js';
import type { Band } from '../physics/core.js';
import type { Network } from './network.js';

/** Two ports that are joined at DC, counting from 1. A port that is joined to 0 is shorted. */
export type DcPath = [number, number];

/** In Ω, of each path at DC. */
export const DC_PATH_RESISTANCE = 1e-3;

/** A passive rational function that stands for a measurement. */
export interface NetworkFit {
  /** S in waves of √W. After the ports' inputs comes one of white noise for each, at kT. */
  model: ModalSystem;
  /** From the first point that was fitted to the last. */
  band: Band;
  /** In s: the longest mean group delay of any entry, which says how fast S turns. */
  delay: number;
  /** How many poles were fitted to the data, and how many there are with those that keep it passive outside. */
  poles: number;
  order: number;
  /** Of complex S, over every entry and point that was fitted. */
  rmsError: number;
  maxError: number;
  /** Where the error is largest. The indices count from 0. */
  worst: { frequency: number; row: number; column: number };
}

/** A measured network, as it is placed in a design. */
export interface PlacedBlock {
  kind: 'block';
  name: string;
  at?: Location;
  /** Each port's plus node, and then each one's minus node. */
  nodes: string[];
  /** As it is written in the design. */
  file: string;
  /** With every entry, whether measured or completed by a symmetry. */
  data: Network;
  /** Absent where DC is the fit's own. */
  dc?: DcPath[];
  /** Absent where the count is to be chosen. */
  poles?: number;
}

export interface MeasuredBlock extends PlacedBlock {
  fit: NetworkFit;
}

/** Each port's plus and minus node. */
export const blockPorts = ({ nodes }: PlacedBlock): [string, string][] =>
  nodes.slice(0, nodes.length / 2).map((plus, port) => [plus, nodes[port + nodes.length / 2]]);

/** The pairs of nodes that conduct at DC. A path between two ports has a conductor on each side. */
export function blockConductors(block: PlacedBlock): [string, string][] {
  const ports = blockPorts(block);
  const pairs = (block.dc ?? []).flatMap(([first, second]): [string, string][] => {
    const [one, other] = [ports[first - 1], ports[second - 1]];
    return one && other ? [0, 1].map((side) => [one[side], other[side]]) : [one ?? other];
  });
  return pairs.filter(([from, to]) => from !== to);
}

/** The ports' own inputs. */
export const withoutNoise = ({ modes, direct }: ModalSystem): ModalSystem => ({
  modes: modes.map((mode) => ({ ...mode, inputs: mode.inputs.slice(0, direct.length) })),
  direct: direct.map((row) => row.slice(0, direct.length)),
});
