import { type Diagnostic, diagnostic } from '../../base/diagnostics/diagnostic.js';
import { engineering } from '../../base/diagnostics/engineering.js';
import type { Design } from '../../model/circuit/design.js';
import { SAFE_POWER } from '../../model/circuit/requirement.js';
import { describeConditions } from '../power/conditions.js';
import { OPERATING_OPTIONS, type OperatingConditions } from '../power/options.js';
import { checkDrive } from '../power/power.js';
import { withRatedUse } from '../power/rated-use.js';
import { describeLimit, wattsAtMost } from '../power/wording.js';
import { DENSITY, flowOf } from '../power/worst-case.js';
import type { BiasOptions } from '../solver/bias.js';
import type { LoadOptions } from '../solver/loads.js';
import type { CheckedRequirement } from './coverage.js';

const { power: _, ...useOptions } = OPERATING_OPTIONS;
/** The use that a `require safepower` is judged for. */
export const USE_OPTIONS = useOptions;
export type Use = Omit<OperatingConditions, 'power'>;

/** Each `require safepower`, held to the rating that `power` gives. One that is unknown counts as 0 W, and so fails. */
export function checkSafePowers(
  design: Design,
  options: Use & BiasOptions & LoadOptions,
): { requirement: CheckedRequirement; diagnostics: Diagnostic[] }[] {
  return (design.powerRequirements ?? []).map(({ port, limit, band = design.band, at }) => {
    const conditions = withRatedUse(design, { ...options, port, power: limit });
    checkDrive(conditions);
    const { safePower, limits, unchecked } = flowOf(
      { ...design, band },
      { ...conditions, frequencies: [band.low] },
      DENSITY.fine,
    );
    const metric = `${SAFE_POWER}(${port})`;
    const text = `${metric} >= ${engineering(limit, 'W')}`;
    const [worst, worstText] = safePower === null ? [0, 'unknown'] : [safePower, wattsAtMost(safePower)];
    const [pass, frequency] = [worst >= limit, limits[0]?.frequency ?? band.low];
    const gaps = unchecked.map(({ part, lacks }) => ({ part, lacks }));
    const found = (): Diagnostic[] => {
      if (safePower === null) return [diagnostic('safepower-unknown', { requirement: text, gaps }, at)];
      const [cause, use] = [describeLimit(limits[0]), describeConditions(design, conditions)];
      if (!pass)
        return [
          diagnostic(
            'requirement-missed',
            { requirement: text, worst: worstText, frequency, why: `${cause} sets that, for ${use}` },
            at,
          ),
        ];
      return gaps.length && !design.allowed.includes('safepower-partial')
        ? [diagnostic('safepower-partial', { requirement: text, gaps }, at)]
        : [];
    };
    return {
      requirement: { text, metric, comparison: '>=', unit: 'W', limit, band, pass, worst, worstText, frequency },
      diagnostics: found(),
    };
  });
}
