import { fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { withThousands } from '../../base/diagnostics/limits.js';

/** Refuses a count that is over its limit. `unit` follows the limit in the message. */
export function refuseOver(count: number, most: number, unit: string, what: string, at?: Location): void {
  if (count > most) fail('limit-exceeded', { what, limit: `${withThousands(most)} ${unit}` }, at);
}
