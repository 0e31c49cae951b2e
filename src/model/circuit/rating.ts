export const MODES = ['ssb', 'cw', 'ft8', 'rtty', 'fm'] as const;
export const ENCLOSURES = ['open', 'box'] as const;

/** From a `rating` statement: the use that a design is meant for, driven at its first port. Units are those of `power`. */
export interface Rating<Load> {
  power: number;
  mode?: (typeof MODES)[number];
  duty?: number;
  duration?: number;
  enclosure?: (typeof ENCLOSURES)[number];
  ambient?: number;
  rise?: number;
  cableTemperature?: number;
  tuned?: boolean;
  /** By port name. */
  loads?: Record<string, Load>;
  /** By pin name. */
  dc?: Record<string, number>;
}
