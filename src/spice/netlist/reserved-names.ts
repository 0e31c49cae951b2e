/**
 * Names that ngspice 39 or 45 takes for something else: a global node, a keyword of V, E or G, or the temperature. They
 * were found by trying each word in both programs. `dc`, `freq` and `laplace` are the like in other simulators.
 */
const RESERVED_NODES = /^(gnd|null|ac|dc|poly.*|table|value|temper|freq|laplace)$/i;
const RESERVED_SUBCIRCUITS = /^(gnd|temper)$/i;

export const isReservedNode = (name: string): boolean => RESERVED_NODES.test(name);
export const isReservedSubcircuit = (name: string): boolean => RESERVED_SUBCIRCUITS.test(name);
