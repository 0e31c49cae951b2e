import type { Core } from '../../../model/circuit/design.js';
import { profilesOf } from '../../../model/circuit/outer-line.js';
import { turnImpedance } from '../../../model/physics/core.js';
import type { BranchNetwork } from '../branches.js';
import { impedanceLaw } from '../laws.js';

export function addCore(network: BranchNetwork, core: Core): void {
  const key = `core ${core.permeance} ${network.numberOf(core.material.permeability)}`;
  const slot = network.slotOf(key, () => impedanceLaw((f) => turnImpedance(core, f)));
  for (const name of [core.name, ...profilesOf(core)]) {
    const node = network.newNode();
    network.coreNodes.set(name, node);
    network.add(core, 'core', node, slot);
  }
}
