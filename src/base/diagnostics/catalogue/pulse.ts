import { engineering } from '../engineering.js';
import { error, note, warning } from '../entry.js';

const seconds = (time: number): string => engineering(time, 's', 3);
const teslas = (flux: number): string => engineering(flux, 'T', 3);

/** Faults and cautions in a step or pulse response. */
export const pulseEntries = {
  'pulse-load': error((d: { port: string; isMeasured: boolean }) => ({
    message: `a pulse needs the load on ${d.port} at every frequency, ${d.isMeasured ? 'and a measurement holds only some' : 'and no circuit has the same reactance at all of them'}`,
    fix: 'give a resistance, open or short, and write any capacitor or inductor into the design',
  })),
  'pulse-too-narrow': error((d: { width: number; riseTime: number; least: number }) => ({
    message: `a pulse of ${seconds(d.width)} never reaches its top with a rise time of ${seconds(d.riseTime)}`,
    fix: `shorten the rise time, or make the width ${seconds(1.01 * d.least)} or more`,
  })),
  'pulse-saturates': warning((d: { core: string; flux: number; saturation: number; onset: number }) => ({
    message: `the volt-seconds drive core ${d.core} into saturation from ${seconds(d.onset)} on, and the top will fall faster than is shown: a linear core would reach ${teslas(d.flux)}, and this one saturates at ${teslas(d.saturation)}`,
    fix: 'use more turns or a larger core, or a shorter or smaller pulse',
  })),
  'pulse-flux-unchecked': note(
    (d: { core: string; lacks: string }) => `core ${d.core} has no ${d.lacks}, so its saturation is not checked`,
  ),
  'pulse-still-rising': warning((d: { port: string; isStep: boolean }) => ({
    message: `${d.port} is still rising at the end of the ${d.isStep ? 'time shown' : 'pulse'}, so its figures are for the level that it has reached`,
    fix: d.isStep ? 'show a longer time' : undefined,
  })),
};
