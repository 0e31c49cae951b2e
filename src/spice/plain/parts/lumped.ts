import type { Lumped } from '../../../model/circuit/design.js';
import type { Sheet } from './sheet.js';

export function writeLumped({ writer }: Sheet, { name, kind, nodes, value, seriesResistance }: Lumped): void {
  const [from, to] = nodes.map((node) => writer.node(node));
  writer.begin('lumped', name, { kind, lossy: seriesResistance > 0 });
  if (kind === 'capacitor' && value === 0) return;
  const resistance =
    kind === 'capacitor'
      ? writer.unlessZero('R', seriesResistance)
      : writer.conductor(kind === 'resistor' ? value : seriesResistance);
  writer.series(
    resistance,
    kind === 'resistor' ? undefined : writer.unlessZero(kind === 'inductor' ? 'L' : 'C', value),
  )(from, to);
}
