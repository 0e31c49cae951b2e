import { type Network, sOffset } from '../../circuit/network.js';

/** Just above −200 dB. Decibels can't write zero, so a level that nothing can measure stands for it. */
const FLOOR = 1.001e-10;
/** A wave of this size is more than an instrument's rounding. */
const PRESENT = 1e-3;

/**
 * Finds the entries that an instrument filled in without measuring, and sets them to zero.
 * An ideal part has true zeros too, but they are reciprocal, and each of its ports answers when driven.
 */
export function clearUnmeasured(network: Network): [number, number][] {
  const { s, frequencies } = network;
  const ports = network.ports.map((_, port) => port);
  const always = (level: number, row: number, column: number, within = FLOOR): boolean =>
    frequencies.every((_, point) => {
      const at = sOffset(network, point, row, column);
      return Math.hypot(s[at] - level, s[at + 1]) < within;
    });
  // Zeros in a DB file read as 1, and vna/J leaves them even beside the entry that it measured. No passive port returns
  // all of its wave from every port, or reflects it all and passes some too.
  const fillsWithOnes = ports.length > 1 && ports.some((column) => ports.every((row) => always(1, row, column)));
  const passesSome = (column: number): boolean =>
    ports.some((row) => row !== column && !always(0, row, column, PRESENT));
  const isFiller = (row: number, column: number): boolean =>
    always(1, row, column) && (fillsWithOnes || (row === column && passesSome(column)));
  const blank = ports.map((row) => ports.map((column) => isFiller(row, column) || always(0, row, column)));
  const undriven = ports.filter((column) => ports.every((row) => blank[row][column]));
  if (undriven.length === ports.length) return [];

  const unmeasured = ports.flatMap((row) =>
    ports
      .filter((column) => blank[row][column] && (undriven.length > 0 || !blank[column][row] || !always(0, row, column)))
      .map((column): [number, number] => [row, column]),
  );
  for (const [row, column] of unmeasured) {
    for (let point = 0; point < frequencies.length; point++) {
      const at = sOffset(network, point, row, column);
      s[at] = s[at + 1] = 0;
    }
  }
  return unmeasured;
}
