import { type Core, GROUND } from '../../../model/circuit/design.js';
import { profilesOf } from '../../../model/circuit/outer-line.js';
import { inductanceFactor } from '../../../model/physics/core.js';
import { isNatural, writeTurnImpedance } from '../core-impedance.js';
import { writeSaturation } from '../saturation.js';
import type { Sheet } from './sheet.js';

/** What the writer calls the node at a core's volts per turn. */
export const turnNode = (core: string): string => `${core}.turn`;
/** Likewise, the node at one volt for each ampere-turn in the linear core. Only the wave form has it, where cores saturate. */
export const currentNode = (core: string): string => `${core}.current`;

export const coreFacts = (core: Core, node: string): Record<string, unknown> => ({
  node,
  al: inductanceFactor(core),
  stack: core.stack > 1 && core.stack,
  shape: core.shape?.name,
  material: core.material.name,
});

export function writeCore({ writer, coreNodes, style, band }: Sheet, core: Core): void {
  const node = coreNodes.get(core.name);
  if (!node) return;
  writer.begin('core', core.name, { ...coreFacts(core, node), isSilent: !isNatural(core.material.permeability) });
  const meter = writeTurnImpedance(writer, core, node, style);
  for (const name of style.distributed ? profilesOf(core) : []) {
    const own = writer.newNode();
    coreNodes.set(name, own);
    writeTurnImpedance(writer, core, own, { ...style, saturation: false });
  }
  if (!style.saturation) return;
  if (style.plain) writeSaturation(writer, core, meter, node, band);
  else {
    // Saturation stays outside the waves, and reads this.
    const current = writer.node(currentNode(core.name));
    meter.copy(1, GROUND, current);
    writer.silent(1)(current, GROUND);
  }
}
