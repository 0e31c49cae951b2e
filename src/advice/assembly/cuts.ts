// What to cut, so that every joint reaches. Lengths are in m.

import { neededLength } from '../../analysis/checks/core-warnings.js';
import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import { counted } from '../../base/diagnostics/phrases.js';
import { groupsOf } from '../../base/numeric/groups.js';
import { coreOf, type Design, outlineOf, type Path, pathsOf } from '../../model/circuit/design.js';
import { leadFor, tailOf } from '../../model/physics/tails.js';
import { isPrinted } from './etching.js';
import { type Routes, routesOf } from './routes.js';
import { millimetres, namesOf, type Stock, stockOf } from './stock.js';
import type { Step } from './winding-steps.js';

/** Lines or windings that are cut alike. Lengths are in m. */
export interface Cut {
  names: string[];
  stock: string;
  /** How many pieces in all, and how long each is. An ideal winding has no length. */
  pieces: number;
  length: number | null;
  /** What is left between the stripped ends. It is the model's length, unless that doesn't reach the joints. */
  finished: number;
  /** What is stripped at each end. */
  tail: number;
}

/** Turns by hand are looser than snug ones. Where a length has no more than this share in hand, it is cut that much longer. */
const SPARE = 0.1;
const CUT_STEP = 0.005;
/** A tail may be this much longer than usual, where that is all that a line lacks. */
const LONGER_TAIL = 0.005;

export const roundedUp = (length: number, step: number): number =>
  Number((step * Math.ceil(length / step - 1e-9)).toFixed(6));

export type StockedCut = Cut & { from: Stock; isGenerous: boolean; path: Path };

/** What each path needs off its core, at both ends together. */
function leadsNeeded({ meetings }: Routes): Map<Path, number> {
  const leads = new Map<Path, number>();
  for (const { path, run } of meetings.flat()) leads.set(path, (leads.get(path) ?? 0) + leadFor(run, outlineOf(path)));
  return leads;
}

/** Lines of one stock and length are cut alike, since their delays may have to match. */
export function cutsOf(design: Design, routes: Routes): StockedCut[] {
  const leads = leadsNeeded(routes);
  const paths = pathsOf(design)
    .filter((path) => !isPrinted(path))
    .sort((a, b) => a.order - b.order);
  const stocked = paths.map((path) => ({ path, from: stockOf(path) }));
  return groupsOf(stocked, ({ path, from }) => `${from.description} ${from.makeUp} ${path.length.toPrecision(6)}`).map(
    ([, group]) => {
      const [{ path: first, from }] = group;
      const most = (of: (path: Path) => number): number => group.reduce((all, { path }) => Math.max(all, of(path)), 0);
      const snug = (path: Path): number => neededLength(path, coreOf(design, path)) ?? 0;
      const lacking = most((path) => (leads.get(path) ?? 0) - Math.max(0, path.length - snug(path)));
      const isShort = lacking > 2 * LONGER_TAIL;
      const tail = roundedUp(tailOf(outlineOf(first)) + (isShort ? 0 : lacking / 2), 1e-3);
      const finished = first.length && isShort ? first.length + lacking : first.length;
      const room = Math.max(
        finished,
        most((path) => (1 + SPARE) * snug(path) + Math.max(path.leads, leads.get(path) ?? 0)),
      );
      const isGenerous = room * from.slant > finished;
      const length = roundedUp(room * from.slant + 2 * tail, isGenerous ? CUT_STEP : 1e-3);
      const names = group.map(({ path }) => path.name);
      const pieces = names.length * from.strands;
      return {
        names,
        stock: from.name,
        pieces,
        length: first.length ? length : null,
        finished,
        tail,
        from,
        isGenerous,
        path: first,
      };
    },
  );
}

/** Where the sheet cuts more than the model has, the predictions are for a part that can't be built. */
export const reachWarnings = (design: Design): Diagnostic[] =>
  cutsOf(design, routesOf(design))
    .filter(({ finished, path }) => finished > path.length && !design.allowed.includes('too-short-to-join'))
    .map(({ names, finished, path: { length, at } }) =>
      diagnostic('too-short-to-join', { names: namesOf(names), length, needed: roundedUp(finished, 1e-3) }, at),
    );

export function cuttingStep(cuts: StockedCut[]): Step {
  const items = cuts.map(({ names, stock, pieces, length, finished, tail, from, isGenerous }) => {
    if (length === null) return `${namesOf(names)}: as much ${stock} as the turns take.`;
    const ends = `${isGenerous ? 'Once wound, trim and strip' : 'Strip'} ${millimetres(tail)} at each end, to leave ${isGenerous ? 'about ' : ''}${millimetres(Number(finished.toFixed(3)) || finished)}`;
    const equal = names.length > 1 && isGenerous ? ', the same in each' : '';
    return `${namesOf(names)}: ${counted(pieces, 'length')} of ${stock}, ${millimetres(length)} long. ${ends}${equal}.${from.makeUp ? ` ${from.makeUp}` : ''}`;
  });
  return { text: 'Cut the lengths.', items };
}
