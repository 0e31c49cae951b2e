/** Input beyond these is refused before it can take unbounded time or memory. */
export const LIMITS = {
  sourceBytes: 1_000_000,
  dataBytes: 100_000_000,
  elements: 10_000,
  loopSteps: 100_000,
  /** In one list, with those of the lists in it. */
  listItems: 100_000,
  nesting: 64,
  frequencies: 1_000_000,
  widebandWavelengths: 20,
  coresUnderTurns: 64,
  bundleWires: 8,
  /** In all the bundles of a design that differ, since each one's field is solved. */
  bundledWires: 100,
  /** On one core with a layout: turns times conductors, and lines and windings. */
  laidTurns: 400,
  laidPaths: 32,
  laidLayers: 16,
  /** On all the laid cores of a design that differ. */
  allLaidTurns: 4000,
  /** Of an option's value, but for an expression or a list of frequencies. */
  optionLength: 5000,
  nameLength: 64,
  evaluationSteps: 2_000_000,
  evaluationDepth: 400,
  statements: 500_000,
  ports: 64,
  sweepEntries: 16_000_000,
  solverSteps: 10_000_000,
  simulatedFrequencies: 10_001,
  reportedFaults: 100,
} as const;

/** A count with its thousands marked, as in 10,000. */
export const withThousands = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');
