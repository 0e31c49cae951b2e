// What to ask for beside a capacitor's value.

import type { PowerRequest } from '../../analysis/power/power.js';
import { withRatedUse } from '../../analysis/power/rated-use.js';
import { flowOf } from '../../analysis/power/worst-case.js';
import { unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { engineering } from '../../base/diagnostics/engineering.js';
import { logSpaced } from '../../base/numeric/grid.js';
import type { Design, Lumped } from '../../model/circuit/design.js';

/** In W, for a design that states no power. */
const USUAL_POWER = 100;
/** A rule of thumb: a mismatch of 2:1 raises the voltage by 1.4, and the rest allows for derating at RF. */
const VOLTAGE_MARGIN = 2;
const SOLD_VOLTAGES = [50, 100, 250, 500, 1000, 2000, 3000, 5000, 7500, 10_000, 15_000];
const POINTS = 21;

const roundedUp = (value: number): number => {
  const step = 10 ** Math.floor(Math.log10(value) - 1);
  return value && step * Math.ceil(value / step - 1e-9);
};

/** For each capacitor, the end of its line in a parts list: its own ratings or, failing those, what the use puts on it. */
export function capacitorRatings(design: Design, use?: PowerRequest): Map<Lumped, string> {
  const capacitors = design.lumped.filter(({ kind, value }) => kind === 'capacitor' && value > 0);
  const [required] = design.powerRequirements ?? [];
  const asked = withRatedUse(design, use ?? { power: design.rating?.power ?? required?.limit ?? USUAL_POWER });
  const frequencies = logSpaced(design.band.low, design.band.high, POINTS);
  const isUnrated = capacitors.some(({ ratings }) => !ratings?.vmax || !ratings.imax);
  const flow = isUnrated ? unlessRefused(() => flowOf(design, { ...asked, frequencies })) : undefined;
  const stresses = new Map(flow?.lumped.map((part) => [part.name, part]));
  return new Map(
    capacitors.map((part) => {
      const { vmax, imax } = part.ratings ?? {};
      const stress = stresses.get(part.name);
      const needed = stress && VOLTAGE_MARGIN * Math.max(...stress.voltage);
      const volts =
        vmax ?? (needed === undefined ? needed : (SOLD_VOLTAGES.find((sold) => sold >= needed) ?? roundedUp(needed)));
      const amperes = imax ?? (stress && roundedUp(Math.max(...stress.current) / Math.SQRT2));
      const figures = [
        volts && `${engineering(volts, 'V')}${vmax ? '' : ' above any DC'}`,
        amperes && `${engineering(amperes, 'A')} rms of RF`,
      ].filter(Boolean);
      const basis = flow && !(vmax && imax) ? `, which suits ${engineering(flow.power, 'W')}` : '';
      return [part, figures.length ? `, rated for ${figures.join(' and ')}${basis}` : ''];
    }),
  );
}
