import { fail } from '../../base/diagnostics/diagnostic.js';
import { celsius } from '../../base/diagnostics/engineering.js';
import { checkedTemperature } from '../../language/compiler/temperature.js';
import type { Transformer } from '../../language/compiler/transformer.js';

/** In K: a range in which the whole part is judged at its worst. */
export interface Temperatures {
  low: number;
  high: number;
}

/** In K: the most between two temperatures that are tried. */
const LARGEST_STEP = 35;

/** Where a curve stops rising or falling. */
const turningPoints = (curve: [number, number][]): number[] =>
  curve
    .slice(1, -1)
    .flatMap(([temperature, mu], index) =>
      (mu - curve[index][1]) * (curve[index + 2][1] - mu) < 0 ? [temperature] : [],
    );

/** @internal The design at both ends of a range, at even steps between them, and where a material's curve turns. */
export function acrossTemperatures(transformer: Transformer, range: Temperatures): Transformer[] {
  const [low, high] = [range?.low, range?.high].map(checkedTemperature);
  if (high < low)
    fail('impossible-value', {
      what: 'the top of the range of temperature',
      rule: `${celsius(low)} or more`,
      found: celsius(high),
    });
  const steps = Math.ceil((high - low) / LARGEST_STEP);
  const between = Array.from(
    { length: Math.max(0, steps - 1) },
    (_, step) => low + Math.round(((high - low) * (step + 1)) / steps),
  );
  const turns = transformer.design.cores.flatMap(({ material: { warming } }) =>
    Array.isArray(warming) ? turningPoints(warming) : [],
  );
  // The top comes first, since that is where a fault would be.
  const all = new Set([
    high,
    low,
    ...between,
    ...turns.filter((temperature) => temperature > low && temperature < high),
  ]);
  return [...all].map((temperature) => transformer.with({ temperature }));
}
