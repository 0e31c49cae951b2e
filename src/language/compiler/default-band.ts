import { coreOf, type Design } from '../../model/circuit/design.js';
import { lineDelay, lowFrequencyLimit } from '../../model/circuit/line-figures.js';
import type { Band } from '../../model/physics/core.js';

const HF: Band = { low: 1e6, high: 30e6 };

const toTwoDigits = (f: number): number => Number(f.toPrecision(2));

/** From the lowest f_L of Trask's (28) to where the longest line is a quarter wave: at least one decade, at most five. */
export function defaultBand(design: Design): Band {
  if (!design.lines.length) return HF;
  const high = Math.min(1e11, Math.max(1e5, 0.25 / Math.max(...design.lines.map(lineDelay))));
  const limit = Math.min(...design.lines.map((line) => lowFrequencyLimit(line, coreOf(design, line))));
  return { low: toTwoDigits(Math.max(high / 1e5, Math.min(limit, high / 10))), high: toTwoDigits(high) };
}
