import type { Lumped } from '../../../model/circuit/design.js';
import type { BranchNetwork } from '../branches.js';

export const isOpen = ({ kind, value }: Lumped): boolean => kind === 'capacitor' && value === 0;

export function addLumped(network: BranchNetwork, part: Lumped): void {
  const { kind, value, seriesResistance } = part;
  if (isOpen(part)) return;
  const slot =
    kind === 'resistor'
      ? network.series(value)
      : kind === 'inductor'
        ? network.series(seriesResistance, value)
        : network.series(seriesResistance, 0, value);
  network.add(part, 'lumped', network.between(...part.nodes), slot);
}
