import { fail } from '../../base/diagnostics/diagnostic.js';
import { celsius } from '../../base/diagnostics/engineering.js';
import { ROOM_TEMPERATURE } from '../../model/physics/temperature.js';

/** In K. `design`, `run` and the playground take it too, and so does every command that has a design. */
export const TEMPERATURE_OPTION = {
  kind: 'temperature',
  default: ROOM_TEMPERATURE,
  range: [173.15, 573.15],
  noun: "the part's temperature",
  help: 'The temperature of the whole part, for its copper and its cores, as in 85C',
  field: { label: 'Temperature', unit: '°C' },
} as const;

export function checkedTemperature(temperature: number): number {
  const { range, noun } = TEMPERATURE_OPTION;
  if (typeof temperature === 'number' && temperature >= range[0] && temperature <= range[1]) return temperature;
  const found = Number.isFinite(temperature) ? `${celsius(temperature, 6)}, which is ${temperature} K` : 'not a number';
  return fail('impossible-value', { what: noun, rule: `from ${celsius(range[0])} to ${celsius(range[1])}`, found });
}
