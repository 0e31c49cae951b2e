import type { Design } from '../../model/circuit/design.js';
import { findPort } from '../../model/circuit/pin-ports.js';
import type { Conditions } from './worst-case.js';

const isGiven = (value: unknown): boolean =>
  value !== undefined && (typeof value !== 'object' || Object.keys(value ?? {}).length > 0);

/** The conditions that are given, and those of the design's `rating` for the rest. A load and a tuner are for its first port's drive. */
export function withRatedUse<Given extends Conditions>(design: Design, given: Given): Given {
  if (!design.rating) return given;
  const { power, mode, duty, loads, tuned, ...others } = design.rating;
  const isOwnDrive = !given.drives && (!given.port || findPort(design, given.port) === design.ports[0].name);
  const rated = {
    ...others,
    ...(!isGiven(given.mode) && !isGiven(given.duty) && { mode, duty }),
    ...(isOwnDrive && { tuned, loads: design.loads?.length ? undefined : loads }),
  };
  const lacking = Object.entries(rated).filter(
    ([name, value]) => isGiven(value) && !isGiven(given[name as keyof Given]),
  );
  return { ...given, ...Object.fromEntries(lacking) };
}
