import { type PowerResult, power, statedUse } from '../../../analysis/power/power.js';
import { describeWarmMatch } from '../../../analysis/power/warm-match.js';
import { describeLimit, describeUnchecked, roundedDown, wattsAtMost } from '../../../analysis/power/wording.js';
import { describeWorstCase } from '../../../analysis/power/worst-case.js';
import { type Diagnostic, diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { engineering } from '../../../base/diagnostics/engineering.js';
import type { Plot } from '../../report/plot.js';
import { plottedPower, powerPlots, powerVerdicts } from '../../report/power-section.js';
import { inPrint, type Verdict } from '../../report/wording.js';
import { bareShare, driveIn } from '../fields.js';
import type { Draft } from '../store/shelf.js';
import { inUse, statedDrive } from './in-use.js';

export type Finding = Pick<Verdict, 'state' | 'text'>;

export interface SafePower {
  verdict: string;
  /** What the figure leaves out; empty if nothing. */
  unchecked: string;
  diagnostics: Diagnostic[];
  /** Where a power is stated: whether it is safe, and the plots of its dissipation. */
  judged: Verdict[];
  plots: Plot[];
  /** Its share of the page's headline. */
  finding?: Finding;
  /** What that holds for; empty without it. */
  conditions: string;
}

/** In W. The limits are the same at any drive. */
const ANY_DRIVE = 1;

function describeSafePower(result: PowerResult): Pick<SafePower, 'verdict' | 'unchecked'> {
  const { safePower: watts, limits, port, worstCase, conditions } = result;
  const unchecked = describeUnchecked(result.unchecked);
  if (watts === null) return { verdict: 'unknown', unchecked };
  const cause = `${describeLimit(limits[0])}, at ${engineering(limits[0].frequency, 'Hz')}`;
  return {
    verdict: `${wattsAtMost(watts)} into ${port}${unchecked && ' for what could be checked'}, set by ${cause}. Worst case: ${describeWorstCase(worstCase)}. Both are for ${inPrint(conditions)}.`,
    unchecked,
  };
}

/** `design` holds a part to its rating in the worst case, so a rated design fails there. For any other, that is a caution. */
function findingOf(result: PowerResult, isRated: boolean): Finding {
  const [{ state, text }] = powerVerdicts(result);
  const { safePower: stated, power: watts, worstCase } = result;
  if (stated === null) return { state, text: text.replace(/^The/, 'the') };
  const [asked, worst] = [engineering(watts, 'W'), worstCase.safePower];
  if (watts > stated) return { state, text: `safe to only ${wattsAtMost(stated)} of the ${asked} asked` };
  if (worst === null) return { state: 'open', text: `${text}, but the worst case is unknown` };
  if (watts <= worst) return { state, text };
  return {
    state: isRated ? 'fail' : 'open',
    text: `in the worst case, safe to only ${wattsAtMost(worst)} of the ${asked} asked`,
  };
}

/** The most that the first port takes across the band, as `tlt power` finds it. */
export function safePower(draft: Draft): SafePower {
  const { transformer, loads } = inUse(draft);
  const options = { ...(statedDrive(draft, transformer) ?? driveIn(draft.use ?? {})), loads };
  const { duty = '' } = draft.use ?? {};
  const isStated = options.power !== undefined;
  const result = isStated
    ? plottedPower(transformer, options)
    : power(transformer, { ...options, power: ANY_DRIVE, points: 2 });
  // Where no power is stated, the warnings that matter are those at the power that is called safe.
  const watts = isStated ? 0 : Math.min(roundedDown(result.safePower ?? 0), 1e9);
  const { diagnostics } = watts ? statedUse(transformer, { ...options, power: watts, points: 2 }) : result;
  const { verdict, unchecked } = describeSafePower(result);
  return {
    verdict:
      isStated && result.safePower !== null ? `${verdict} When warm: ${inPrint(describeWarmMatch(result))}.` : verdict,
    unchecked,
    diagnostics: [
      ...(bareShare(duty) ? [diagnostic('duty-in-percent', { typed: duty })] : []),
      // The verdict says where the power is too much.
      ...diagnostics.filter(({ code }) => code !== 'over-safe-power'),
    ],
    finding: isStated ? findingOf(result, Boolean(transformer.design.rating)) : undefined,
    conditions: isStated ? `The power is judged for ${inPrint(result.conditions)}.` : '',
    judged: isStated ? powerVerdicts(result) : [],
    plots: isStated ? powerPlots(result, transformer.band) : [],
  };
}
