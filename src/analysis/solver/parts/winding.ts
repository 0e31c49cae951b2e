import { copperOf, linksOf, seriesInductance } from '../../../model/circuit/common-path.js';
import type { Path, Winding } from '../../../model/circuit/design.js';
import { lineKey, seriesImpedance } from '../../../model/physics/cable.js';
import { type BranchNetwork, minus, scaled, type Tap } from '../branches.js';
import { impedanceLaw } from '../laws.js';

export function addWound(network: BranchNetwork, path: Path, along: Tap[], inductance: number): void {
  const induced = linksOf(path).flatMap(([name, turns]) => scaled(network.coreNodes.get(name) ?? [], turns));
  const copper = { ...copperOf(path), inductance };
  const slot = copper.skinFactor
    ? network.slotOf(`wire ${lineKey(copper, 1)}`, () => impedanceLaw((f) => seriesImpedance(copper, f)))
    : network.series(path.rcm, inductance);
  network.add(path, 'common', minus(along, induced), slot);
}

export function addCapacitance(network: BranchNetwork, path: Path, along: Tap[]): void {
  if (path.cp) network.add(path, 'cp', along, network.series(0, 0, path.cp));
}

export function addWinding(network: BranchNetwork, winding: Winding): void {
  const along = network.between(...winding.nodes);
  addWound(network, winding, along, seriesInductance(winding));
  addCapacitance(network, winding, along);
}
