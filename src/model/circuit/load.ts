import type { Design, Load } from './design.js';
import type { Network } from './network.js';
import { findPort } from './pin-ports.js';

/** In Ω, for an open circuit. */
export const OPEN_CIRCUIT = 1e12;

export const isMeasured = (load: Load): load is Network => typeof load === 'object' && 'frequencies' in load;

/** The design's own `load` statements, but for the ports that are named. */
export function statedLoads(design: Design, except: string[] = []): NonNullable<Design['loads']> {
  const overridden = except.map((name) => findPort(design, name));
  return (design.loads ?? []).filter(({ port }) => !overridden.includes(port));
}

/** By port name: the loads that are given, and the design's own on its other ports. */
export const loadsOn = (design: Design, given: Record<string, Load> = {}): Record<string, Load> => ({
  ...Object.fromEntries(statedLoads(design, Object.keys(given)).map(({ port, load }) => [port, load])),
  ...given,
});
