// How to make a line whose Z0 depends on its builder.

import { significant } from '../../../base/diagnostics/engineering.js';
import { millimetres } from '../../assembly/stock.js';
import type { WindingLine } from '../parts/conductors.js';
import { isOfLines } from '../topology/networks.js';
import type { Recipe } from '../topology/recipe.js';

function stepsFor({ name, cable, definition, bought, isOpen, z0, count, series }: WindingLine): string[] {
  const { wireDiameter = 0, outline, listing } = cable;
  const spacing = millimetres(outline.width - outline.thickness);
  const sleeved = `Slide PTFE sleeve of ${millimetres(outline.thickness)} outside diameter over each of two ${bought.name} wires`;
  const held = isOpen
    ? 'with a spacer or a strip of tape every 15 mm'
    : 'side by side, bound with PTFE tape every 15 mm';
  const made = definition
    ? `${outline.thickness > 1.15 * wireDiameter ? sleeved : `Take two ${bought.name} wires`}, and hold them ${spacing} between centres, ${held}.`
    : `It is ${listing?.label}. Straighten the wires, cover or twist them as that says, and bind them with PTFE tape every 15 mm so that they can't part on the bends.`;
  const own = series ? z0 / count : z0 * count;
  return [
    `${name}: ${made}`,
    `Try a sample first. Well below a quarter wave, measure its inductance L with the far end shorted and its capacitance C with that end open: sqrt(L/C) should be ${significant(own, 3)} ohm. Wider spacing raises it.`,
  ];
}

export function lineMakingSteps({ stages }: Recipe): string[] {
  const lines = stages.filter(({ network, conductor }) => isOfLines(network) && conductor.isHandMade);
  return [...new Set(lines.flatMap(({ conductor }) => stepsFor(conductor as WindingLine)))];
}
