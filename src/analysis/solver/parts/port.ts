import type { Port } from '../../../model/circuit/design.js';
import { type BranchNetwork, scaled } from '../branches.js';
import { impedanceLaw } from '../laws.js';

/** z/2 from each node to ground is z across the port, and z/4 from the nodes' mean voltage to ground. */
export function addPort(network: BranchNetwork, port: Port): void {
  const { loads } = network.options;
  const load = loads && Object.hasOwn(loads, port.name) ? loads[port.name] : undefined;
  const termination = (share: number): number =>
    load
      ? network.slotOf(`load ${share} ${port.name}`, () => impedanceLaw(load, share))
      : network.series(port.z * share);
  network.add(port, 'port', network.between(port.plus, port.minus), termination(1));
  if (port.mode === 'balanced')
    network.add(
      port,
      'port-common',
      scaled([...network.node(port.plus), ...network.node(port.minus)], 0.5),
      termination(0.25),
    );
}
