import { DisjointSets } from '../../../base/numeric/disjoint-sets.js';
import { blockPorts } from '../../../model/circuit/block.js';
import {
  type Design,
  GROUND,
  isLine,
  isLumped,
  type PartTable,
  partsOf,
  placeParts,
} from '../../../model/circuit/design.js';
import { BranchNetwork, type BranchOptions } from '../branches.js';
import { addBlock } from './block.js';
import { addCore } from './core.js';
import { addLine } from './line.js';
import { addLumped, isOpen } from './lumped.js';
import { addPort } from './port.js';
import { addStrays } from './strays.js';
import { addWinding } from './winding.js';

const ADDERS: PartTable<BranchNetwork> = {
  cores: addCore,
  strays: addStrays,
  lines: addLine,
  windings: addWinding,
  lumped: addLumped,
  blocks: addBlock,
};

/** A design with its ports terminated, as branches. */
export function branchNetworkOf(design: Design, options: BranchOptions): BranchNetwork {
  const network = new BranchNetwork(referenceNodes(design), options);
  placeParts(ADDERS, network, design);
  for (const port of design.ports) addPort(network, port);
  return network;
}

/** The grounded nodes, and one node of each floating island: grounding that changes no current. */
function referenceNodes(design: Design): string[] {
  const joined = new DisjointSets<string>();
  const grounds = [GROUND, ...design.grounded];
  joined.join(grounds);
  for (const part of partsOf(design)) {
    if (part.kind === 'block') for (const port of blockPorts(part)) joined.join(port);
    else if (!(isLumped(part) && isOpen(part)))
      joined.join(isLine(part) && part.outer ? [GROUND, ...part.nodes] : part.nodes);
  }
  for (const { taps } of design.strays.flatMap(({ capacitors }) => capacitors))
    joined.join([GROUND, ...taps.map(([node]) => node)]);
  for (const { plus, minus: other, mode } of design.ports)
    joined.join(mode === 'balanced' ? [GROUND, plus, other] : [other, plus]);
  const nodes = [...design.ports.map((port) => port.minus), ...partsOf(design).flatMap((part) => part.nodes)];
  const references = new Map<string, string>();
  for (const node of nodes)
    if (!joined.together(node, GROUND) && !references.has(joined.find(node))) references.set(joined.find(node), node);
  return [...grounds, ...references.values()];
}
