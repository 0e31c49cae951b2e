// The builds whose spread is the likely range. They are the same every time, whatever is then asked of them.
import { unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { evenDraws } from '../../base/numeric/deviates.js';
import { memoize } from '../../base/numeric/memoize.js';
import { type Design, partsOf } from './design.js';
import { mounted } from './mounting.js';
import { type Factor, partFactors, stepped, withVariedParts } from './variations.js';

/** A design of more than `parts` parts has fewer builds, in proportion. */
const BUILDS = { most: 120, least: 40, parts: 12 };
/** Each gap or spacing takes a field solution, so they are drawn in so many steps. */
const FIELD_STEPS = 5;

function drawBuilds(design: Design): Design[] {
  const share = Math.min(1, BUILDS.parts / (partsOf(design).length + design.cores.length));
  const count = Math.max(BUILDS.least, Math.round(BUILDS.most * share));
  const drawsOf = memoize((variable: number) => evenDraws(variable + 1, count), { size: Number.POSITIVE_INFINITY });
  const all = partFactors(design, {}, false);
  const [gaps, factors] = [all.filter(({ kind }) => kind === 'gap'), all.filter(({ kind }) => kind !== 'gap')];
  // Where looser turns would not fit, the builder has pulled them tight.
  const laidWith = memoize((draws: number[]) => unlessRefused(() => withVariedParts(design, gaps, draws)) ?? design);
  return Array.from({ length: count }, (_, build) => {
    let variable = 0;
    const draw = (): number => drawsOf(variable++)[build];
    const drawFor = ({ kind }: Factor): number =>
      kind === 'gap' || kind === 'spacing' ? stepped(draw(), FIELD_STEPS) : draw();
    const { strays, ...laid } = laidWith(gaps.map(drawFor));
    // The strays hardly depend on permeability, so they are not predicted again.
    const varied = withVariedParts({ ...laid, strays: [] }, factors, factors.map(drawFor));
    return mounted({ ...varied, strays }, () => (1 + draw()) / 2);
  });
}

/** The nominal design, and then a Latin hypercube sample of its builds, over the usual tolerances and its mounting. */
export const likelyBuilds: (design: Design) => Design[] = memoize((design) => [design, ...drawBuilds(design)], {
  key: (design) => design,
});
