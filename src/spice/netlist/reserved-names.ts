/**
 * Names that ngspice 39 or 45 takes for something else: a global node, a keyword of V, E or G, or the temperature. They
 * were found by trying each word in both programs. `dc`, `freq` and `laplace` are the like in other simulators.
 */
const RESERVED_NODES = /^(gnd|null|ac|dc|poly.*|table|value|temper|freq|laplace)$/i;
const RESERVED_SUBCIRCUITS = /^(gnd|temper)$/i;
/** The functions and constants of parameter formulas, an X line's multiplier, and what xschem calls an instance's name. */
const RESERVED_PARAMETERS =
  /^(temper|temp|time|hertz|pi|m|name|params|sqrt?|a?(sin|cos|tan)h?|arctan|exp|ln|log|log10|abs|pow|pwr|min|max|n?int|sgn|ceil|floor|limit|a?gauss|a?unif|ternary_fcn|vec|var|defined)$/i;

export const isReservedParameter = (name: string): boolean => RESERVED_PARAMETERS.test(name);
export const isReservedNode = (name: string): boolean => RESERVED_NODES.test(name);
export const isReservedSubcircuit = (name: string): boolean => RESERVED_SUBCIRCUITS.test(name);
