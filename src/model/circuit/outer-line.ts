// Where a line's cores stand in the line that its outside forms against ground.
import { gramPolynomials } from '../../base/numeric/gram-polynomials.js';
import { TWO_PI } from '../physics/constants.js';
import { turnImpedance } from '../physics/core.js';
import { woundLength } from '../physics/shape.js';
import { type Links, linksOf } from './common-path.js';
import { type Core, coreOf, coresOf, type Design, type Line } from './design.js';

/** The most |γ|·length of the loaded line that one slice stands for. Lumping puts its impedance out by an eighth of the square. */
const SLICE = 0.33;
/** An estimate: beads and turns take up this many times their snug length, where the line has room. */
const LOOSENESS = 1.05;
const MOST_SLICES = 32;
/** Turns that share one flux leave only the line's capacitance to be spread, which takes fewer. */
const MOST_WOUND_SLICES = 8;

/** What is wound on in each of the places where an outer line is cut. It is whole where it has no core and no resistance. */
export const slicesOf = (line: Line): Links[] =>
  line.slices?.links ?? (line.core !== undefined || line.rcm > 0 ? [linksOf(line)] : []);

/** In m: the sections of an outer line before, between and after its slices. */
export function outerSections(line: Line): number[] {
  const count = slicesOf(line).length;
  if (count < 2) return count ? [line.length / 2, line.length / 2] : [line.length];
  const pitch = (line.length * (line.slices?.covered ?? 1)) / count;
  const end = (line.length - (count - 1) * pitch) / 2;
  return [end, ...Array<number>(count - 1).fill(pitch), end];
}

/** The names of a core's flux profiles, each of which is wound on as the core is, and has its impedance. */
export const profilesOf = ({ name, profile }: Core): string[] =>
  Array.from({ length: profile?.degree ?? 0 }, (_, index) => `${name} profile ${index + 1}`);

interface Loading {
  line: Line;
  /** The share of its length that the ferrite covers, and the |γ|·length of that part. */
  covered: number;
  radians: number;
  /** Each bead of a string has its own flux, while all the turns of a coil have one. */
  isThreaded: boolean;
}

function loadingOf(design: Design, line: Line): Loading | undefined {
  const core = line.outer && coreOf(design, line);
  const body = core?.shape?.body;
  if (!line.outer || !core || !body) return undefined;
  const [turns, f] = [Math.abs(line.turns), design.band.high];
  const length = Math.min(line.length, LOOSENESS * woundLength(body, core.stack, turns, line.cable.outline));
  const radians = Math.sqrt(turns ** 2 * turnImpedance(core, f).abs() * TWO_PI * f * line.outer.capacitance * length);
  const isThreaded = body.form === 'toroid' && turns <= 1;
  return radians > SLICE ? { line, covered: length / line.length, radians, isThreaded } : undefined;
}

const slicesFor = ({ radians, isThreaded }: Loading): number =>
  Math.min(isThreaded ? MOST_SLICES : MOST_WOUND_SLICES, Math.ceil(radians / SLICE));

/**
 * Spreads each core's impedance along the middle of an outer line, as far as the ferrite reaches. The flux along a string
 * of beads is its mean, which is the core's own node, plus a few polynomials. That takes far fewer copies of the core than
 * one for each slice would: a current that dies away as exp(−γx) needs a degree that grows only as √|γl|.
 */
export function withSpreadCores(design: Design): Design {
  const loadings = new Map(design.lines.map((line) => [line, loadingOf(design, line)]));
  const all = [...loadings.values()].filter((loading) => loading !== undefined);
  if (!all.length) return design;
  const profiles = new Map<string, Core['profile']>();
  for (const loading of all.filter(({ isThreaded }) => isThreaded).sort((a, b) => a.radians - b.radians)) {
    const slices = slicesFor(loading);
    const degree = Math.min(slices - 1, Math.ceil(1.5 + 1.5 * Math.sqrt(loading.radians)));
    for (const { name } of coresOf(design, loading.line)) profiles.set(name, { slices, degree });
  }
  const spread = { ...design, cores: design.cores.map((core) => ({ ...core, profile: profiles.get(core.name) })) };
  const lines = design.lines.map((line): Line => {
    const loading = loadings.get(line);
    if (!loading) return line;
    const cores = coresOf(spread, line);
    const count = Math.max(slicesFor(loading), ...cores.map(({ profile }) => profile?.slices ?? 0));
    const share = line.turns / count;
    const links = Array.from({ length: count }, (_, slice): Links => {
      // A line that is threaded the other way meets the beads in the other order.
      const place = line.turns < 0 ? count - 1 - slice : slice;
      return cores.flatMap((core): Links => {
        const names = loading.isThreaded ? profilesOf(core) : [];
        const shapes = gramPolynomials(count, names.length);
        return [
          [core.name, share],
          ...names.map((name, degree): Links[number] => [name, share * shapes[degree][place]]),
        ];
      });
    });
    return { ...line, slices: { covered: loading.covered, links } };
  });
  return { ...spread, lines };
}
