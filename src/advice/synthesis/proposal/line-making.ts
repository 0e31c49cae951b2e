// How to try a line whose Z0 depends on its builder. The winding steps say how to make it.

import { significant } from '../../../base/diagnostics/engineering.js';
import { nominalImpedance } from '../../../model/physics/cable.js';
import type { WindingLine } from '../parts/conductors.js';
import type { Recipe } from '../topology/recipe.js';

export function lineMakingSteps({ stages }: Recipe): string[] {
  const steps = stages
    .filter(({ conductor }) => conductor.isHandMade)
    .map(({ conductor }) => significant(nominalImpedance((conductor as WindingLine).cable), 3))
    .map(
      (z0) =>
        `Make a sample of the ${z0} ohm pair first, as the steps below say. Well below a quarter wave, measure its inductance L with the far end shorted and its capacitance C with that end open. Its Z0 is sqrt(L/C), and wider spacing raises it.`,
    );
  return [...new Set(steps)];
}
