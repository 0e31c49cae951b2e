import type { Strays } from '../../../model/circuit/design.js';
import { type BranchNetwork, scaled } from '../branches.js';

export function addStrays(network: BranchNetwork, strays: Strays): void {
  for (const { name, inductance } of strays.fields) {
    const node = network.newNode();
    network.coreNodes.set(name, node);
    network.add(strays, 'stray', node, network.series(0, inductance));
  }
  for (const { value, taps } of strays.capacitors) {
    const across = taps.flatMap(([node, weight]) => scaled(network.node(node), weight));
    network.add(strays, 'stray', across, network.series(0, 0, value));
  }
}
