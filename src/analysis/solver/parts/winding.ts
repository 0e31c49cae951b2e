import { copperOf, type Links, linksOf, seriesInductance } from '../../../model/circuit/common-path.js';
import type { Path, Winding } from '../../../model/circuit/design.js';
import { lineKey, seriesImpedance } from '../../../model/physics/cable.js';
import { type BranchNetwork, minus, scaled, type Tap } from '../branches.js';
import { impedanceLaw } from '../laws.js';

export const inducedBy = ({ coreNodes }: BranchNetwork, links: Links): Tap[] =>
  links.flatMap(([name, turns]) => scaled(coreNodes.get(name) ?? [], turns));

export function addWound(network: BranchNetwork, path: Path, along: Tap[], inductance: number): void {
  const copper = { ...copperOf(path), inductance };
  const slot = copper.skinFactor
    ? network.slotOf(`wire ${lineKey(copper, 1)}`, () => impedanceLaw((f) => seriesImpedance(copper, f)))
    : network.series(path.rcm, inductance);
  network.add(path, 'common', minus(along, inducedBy(network, linksOf(path))), slot);
  for (const { node, resistance, ownInductance, links } of path.laid?.modes ?? []) {
    const across = minus(network.node(node), inducedBy(network, links));
    network.add(path, 'inner', across, network.series(resistance, ownInductance));
  }
}

export function addCapacitance(network: BranchNetwork, path: Path, along: Tap[]): void {
  if (path.cp) network.add(path, 'cp', along, network.series(0, 0, path.cp));
}

export function addWinding(network: BranchNetwork, winding: Winding): void {
  const along = network.between(...winding.nodes);
  addWound(network, winding, along, seriesInductance(winding));
  addCapacitance(network, winding, along);
}
