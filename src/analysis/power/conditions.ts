// What a rating holds for. Whatever shows a rating shows these words beside it.

import { celsius, engineering, percent, significant } from '../../base/diagnostics/engineering.js';
import { listed } from '../../base/diagnostics/phrases.js';
import type { Design, Load } from '../../model/circuit/design.js';
import { isMeasured, loadsOn, OPEN_CIRCUIT } from '../../model/circuit/load.js';
import { findPort } from '../../model/circuit/pin-ports.js';
import { dutyOf } from './drive.js';
import { USUAL_THERMAL_LIMITS } from './limits.js';
import { describeTime } from './wording.js';
import type { Conditions } from './worst-case.js';

function describeLoad(load: Load): string {
  if (isMeasured(load)) return 'a measured load';
  const { re, im } = typeof load === 'number' ? { re: load, im: 0 } : load;
  if (re >= OPEN_CIRCUIT) return 'an open circuit';
  return `${significant(re)}${im ? ` ${im < 0 ? '-' : '+'} j${significant(Math.abs(im))}` : ''} ohm`;
}

/** As in `150 + j80 ohm on high`; empty without loads. */
export const describeLoads = (design: Design, loads: Record<string, Load> = {}): string =>
  Object.entries(loads)
    .map(([port, load]) => `${describeLoad(load)} on ${findPort(design, port)}`)
    .join(' and ');

/** To follow `for`, as in `SSB at 25 % duty, with no time limit, in open air at 25 C`. `signal` names a simulated one. */
export function describeConditions(design: Design, conditions: Conditions, signal?: string): string {
  const { mode, duration, enclosure, tuned, loads, dc = {}, cableTemperature } = conditions;
  const { ambient = design.temperature ?? USUAL_THERMAL_LIMITS.ambient, rise = USUAL_THERMAL_LIMITS.rise } = conditions;
  const duty = dutyOf(conditions);
  const loaded = describeLoads(design, loadsOn(design, loads));
  const direct = Object.entries(dc).map(([pin, current]) => `${engineering(current, 'A')} DC into ${pin}`);
  const sent = [signal, mode?.toUpperCase()].filter(Boolean).join(' keyed as ');
  return [
    `${sent || (duty < 1 ? 'a signal' : 'a carrier')} at ${percent(duty, 4)} duty`,
    duration === undefined ? 'with no time limit' : `for ${describeTime(duration)} from cold`,
    `in ${enclosure === 'box' ? 'a closed box in' : 'open'} air at ${celsius(ambient)}`,
    design.temperature !== undefined && `with copper and cores as they are at ${celsius(design.temperature)}`,
    tuned && 'through a tuner',
    loaded && `with ${loaded}`,
    direct.length > 0 && `with ${listed(direct)}`,
    rise !== USUAL_THERMAL_LIMITS.rise && `with cores allowed a rise of ${significant(rise)} K`,
    cableTemperature !== undefined && `with cable and wire allowed ${celsius(cableTemperature)}`,
  ]
    .filter(Boolean)
    .join(', ');
}
