import type { Core } from '../../circuit/design.js';
import { inductanceFactor } from '../../physics/core.js';
import { isNatural, writeTurnImpedance } from '../core-impedance.js';
import { writeSaturation } from '../saturation.js';
import type { Sheet } from './sheet.js';

export function writeCore({ writer, coreNodes, style, band }: Sheet, core: Core): void {
  const node = coreNodes.get(core.name);
  if (!node) return;
  writer.begin('core', core.name, {
    node,
    al: inductanceFactor(core),
    stack: core.stack > 1 && core.stack,
    shape: core.shape?.name,
    material: core.material.name,
    isNatural: isNatural(core.material.permeability),
    plain: style.plain,
  });
  const meter = writeTurnImpedance(writer, core, node, style);
  if (style.saturation) writeSaturation(writer, core, meter, node, band);
}
