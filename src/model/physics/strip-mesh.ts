// A printed cross-section as straight panels, which grow away from each corner.

import { type Artwork, levelsOf, spanOf } from './artwork.js';

/** It lies along x or along y. Lengths are in m, with y from the board's lower face. */
export interface Panel {
  x: [number, number];
  y: [number, number];
  /** The strip that it is a side of, or the count of strips for the lid. Absent on the board's bare faces. */
  conductor?: number;
  /** Where the board lies against it: 1 above, and −1 below. */
  boardSide?: 1 | -1;
}

/** The first panel at a corner, as a share of the smallest dimension, and the ratio of each to the one before. */
const FIRST_SHARE = 0.04;
const GROWTH = 1.8;
/** How far the board is meshed beyond the strips, in its field's extents, and the lid in its heights. */
const REACH = { board: 100, lid: 6 };
/** The thinnest copper that is meshed, as a share of the least other dimension. */
const THINNEST = 1e-5;

/** Shares from 0 to 1, in steps that grow from `first`. */
function growing(first: number): number[] {
  const count = Math.max(2, Math.ceil(Math.log(1 + (GROWTH - 1) / first) / Math.log(GROWTH)));
  return Array.from({ length: count + 1 }, (_, k) => (GROWTH ** k - 1) / (GROWTH ** count - 1));
}

function fromBothEnds(first: number): number[] {
  const half = growing(2 * first).map((share) => share / 2);
  return [
    ...half,
    ...half
      .slice(0, -1)
      .reverse()
      .map((share) => 1 - share),
  ];
}

const pieces = (from: number, to: number, shares: number[]): [number, number][] =>
  shares.slice(1).map((share, k) => [from + (to - from) * shares[k], from + (to - from) * share]);

const leastOf = ({ board, width, gap, clearance }: Artwork): number =>
  Math.min(board.height, width, gap ?? Infinity, clearance || Infinity);

/** In m: the copper's thickness as it is meshed. */
export const meshedCopper = (artwork: Artwork): number => Math.max(artwork.board.copper, THINNEST * leastOf(artwork));

/**
 * The panels to the right of the middle. `recess` moves every conductor's surface inward without changing their count,
 * so that a difference between two solutions is the recess's alone.
 */
export function halfMesh(artwork: Artwork, hasBoard: boolean, recess = 0): Panel[] {
  const { board, strips, width, clearance, hasLid } = artwork;
  const copper = meshedCopper(artwork);
  const first = FIRST_SHARE * Math.min(leastOf(artwork), Math.max(copper, leastOf(artwork) / 50));
  const [across, up] = [fromBothEnds(first / width), fromBothEnds(first / copper)];
  const sides = strips.flatMap((strip, conductor): Panel[] => {
    const [left, right] = [strip.x - width / 2 + recess, strip.x + width / 2 - recess];
    const [low, high] = levelsOf(strip, board.height, copper).map((y, side) => y + (side ? -recess : recess));
    const [lower, upper] = [strip.face === 'top' ? -1 : undefined, strip.face === 'bottom' ? 1 : undefined] as const;
    return [
      ...pieces(left, right, across).flatMap((x): Panel[] => [
        { x, y: [low, low], conductor, boardSide: lower },
        { x, y: [high, high], conductor, boardSide: upper },
      ]),
      ...pieces(low, high, up).flatMap((y) => [left, right].map((x): Panel => ({ x: [x, x], y, conductor }))),
    ];
  });

  /** A level from the first strip's edge to `reach` beyond the last, less what the strips on `face` cover. */
  const level = (face: string, reach: number): [number, number][] => {
    const isCovered = strips.some((strip) => strip.face === face);
    const edges = [...new Set(strips.map(({ x }) => x))].flatMap((x) => [x - width / 2, x + width / 2]);
    const start = isCovered ? first : Math.max(first, board.height / 20);
    const between = edges
      .slice(1)
      .flatMap((to, k) =>
        isCovered && k % 2 === 0 ? [] : pieces(edges[k], to, fromBothEnds(start / (to - edges[k]))),
      );
    const last = edges[edges.length - 1];
    return [...between, ...pieces(last, last + reach, growing(start / reach))];
  };
  const far = REACH.board * (spanOf(artwork) + board.permittivity * board.height + (clearance ?? 0));
  const top = board.height + recess;
  const others: Panel[] = [
    ...(hasLid
      ? level('lid', REACH.lid * board.height).map((x): Panel => ({ x, y: [top, top], conductor: strips.length }))
      : []),
    ...(hasBoard ? level('top', far).map((x): Panel => ({ x, y: [top, top], boardSide: -1 })) : []),
    ...(hasBoard && clearance !== 0 ? level('bottom', far).map((x): Panel => ({ x, y: [0, 0], boardSide: 1 })) : []),
  ];
  return [...sides, ...others].filter(({ x }) => x[0] + x[1] > 0);
}
