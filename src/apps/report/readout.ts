// The figures behind a plot, for a page to show under the pointer. They are the computed points, never interpolated.

import { vswrOf } from '../../analysis/solver/metrics.js';
import { significant } from '../../base/diagnostics/engineering.js';
import type { Point } from './svg.js';
import { quantity } from './wording.js';

interface Curve {
  label: string;
  /** In Hz, or in s for a plot against time. */
  frequencies: number[];
}

/** Places are in the picture's own pixels. */
export type Readout =
  | {
      frame: { left: number; right: number; top: number; bottom: number };
      across: 'Hz' | 's';
      unit: string;
      curves: (Curve & { places: number[]; values: number[] })[];
    }
  | { reference: number; loci: (Curve & { places: Point[]; reflections: { re: number; im: number }[] })[] };

export interface Reading {
  lines: string[];
  /** The opposite corners of a mark that shows what was read. */
  mark: [Point, Point];
}

/** In pixels: a point that is farther from the pointer is not read. */
const REACH = 30;
const DOT_RADIUS = 3;
const PREFIXED_UNITS = ['Ω', 'W', 'V', 'A', 'T'];

const valueText = (value: number, unit: string): string =>
  PREFIXED_UNITS.includes(unit) ? quantity(value, unit) : `${significant(value)} ${unit}`.trim();

/** Each curve's nearest point that is within reach. */
function nearestPoints<Of extends Curve>(
  curves: Of[],
  distanceTo: (curve: Of, index: number) => number,
): { curve: Of; index: number; distance: number }[] {
  return curves.flatMap((curve) => {
    let nearest = { curve, index: -1, distance: REACH };
    for (const index of curve.frequencies.keys()) {
      const distance = distanceTo(curve, index);
      if (distance < nearest.distance) nearest = { curve, index, distance };
    }
    return nearest.index < 0 ? [] : [nearest];
  });
}

function smithReading({ reference, loci }: Extract<Readout, { loci: unknown }>, [x, y]: Point): Reading | undefined {
  const found = nearestPoints(loci, ({ places }, at) => Math.hypot(places[at][0] - x, places[at][1] - y));
  if (!found.length) return undefined;
  const { curve, index } = found.reduce((best, next) => (next.distance < best.distance ? next : best));
  const [{ re, im }, [left, top]] = [curve.reflections[index], curve.places[index]];
  // Z = Z0 (1 + Γ) / (1 − Γ).
  const scale = reference / ((1 - re) ** 2 + im ** 2);
  const [resistance, reactance] = [scale * (1 - re ** 2 - im ** 2), scale * 2 * im];
  const ohms = `${significant(resistance)} ${reactance < 0 ? '−' : '+'} j${significant(Math.abs(reactance))} Ω`;
  const match = `${ohms}, VSWR ${significant(vswrOf(Math.hypot(re, im)))}`;
  return {
    lines: [quantity(curve.frequencies[index], 'Hz'), `${curve.label}: ${Number.isFinite(scale) ? match : 'open'}`],
    mark: [
      [left - DOT_RADIUS, top - DOT_RADIUS],
      [left + DOT_RADIUS, top + DOT_RADIUS],
    ],
  };
}

/** A curve that has no point where the nearest one has gives its own frequency. */
export function readingAt(readout: Readout, [x, y]: Point): Reading | undefined {
  if ('loci' in readout) return smithReading(readout, [x, y]);
  const { frame, across, unit, curves } = readout;
  if (x < frame.left - REACH || x > frame.right + REACH || y < frame.top || y > frame.bottom) return undefined;
  const found = nearestPoints(curves, ({ places, values }, at) =>
    Number.isFinite(values[at]) && places[at] > frame.left - 1 && places[at] < frame.right + 1
      ? Math.abs(places[at] - x)
      : Infinity,
  );
  if (!found.length) return undefined;
  const nearest = found.reduce((best, next) => (next.distance < best.distance ? next : best));
  const [heading, place] = [
    quantity(nearest.curve.frequencies[nearest.index], across),
    nearest.curve.places[nearest.index],
  ];
  const lines = found.map(({ curve, index }) => {
    const own = quantity(curve.frequencies[index], across);
    return `${curve.label}: ${valueText(curve.values[index], unit)}${own === heading ? '' : ` at ${own}`}`;
  });
  return {
    lines: [heading, ...lines],
    mark: [
      [place, frame.top],
      [place, frame.bottom],
    ],
  };
}
