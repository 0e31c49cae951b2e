import { type Network, sOffset } from '../circuit/network.js';

/** `reciprocal`: S equals its transpose. `mirror`: besides, the last two ports can change places. */
export const SYMMETRIES = ['reciprocal', 'mirror'] as const;
export type Symmetry = (typeof SYMMETRIES)[number];

/** The network with each unmeasured entry taken from one that the symmetry makes equal to it. The rest stay `unmeasured`. */
export function completedBy(network: Network, symmetry: Symmetry): Network {
  const { unmeasured = [], ports, frequencies } = network;
  const last = ports.length - 1;
  const mirrored = (port: number): number => (symmetry === 'mirror' && port >= last - 1 ? 2 * last - 1 - port : port);
  const isMeasured = (entry: number[]): boolean => !unmeasured.some((other) => String(other) === String(entry));
  const s = network.s.slice();
  const left = unmeasured.filter(([row, column]) => {
    const twins = [[column, row], [row, column].map(mirrored), [column, row].map(mirrored)];
    const twin = twins.find(isMeasured);
    for (let point = 0; twin && point < frequencies.length; point++) {
      const from = sOffset(network, point, twin[0], twin[1]);
      s.copyWithin(sOffset(network, point, row, column), from, from + 2);
    }
    return !twin;
  });
  return { ...network, s, unmeasured: left };
}
