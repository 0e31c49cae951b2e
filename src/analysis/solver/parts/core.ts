import type { Core } from '../../../model/circuit/design.js';
import { turnImpedance } from '../../../model/physics/core.js';
import type { BranchNetwork } from '../branches.js';
import { impedanceLaw } from '../laws.js';

export function addCore(network: BranchNetwork, core: Core): void {
  const node = network.newNode();
  network.coreNodes.set(core.name, node);
  const key = `core ${core.permeance} ${network.numberOf(core.material.permeability)}`;
  network.add(
    core,
    'core',
    node,
    network.slotOf(key, () => impedanceLaw((f) => turnImpedance(core, f))),
  );
}
