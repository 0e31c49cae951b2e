import { type CheckResult, quickCheck } from '../../../analysis/checks/check.js';
import { USE_OPTIONS } from '../../../analysis/checks/safe-power.js';
import { unlessRefused } from '../../../base/diagnostics/diagnostic.js';
import { SAFE_POWER } from '../../../model/circuit/requirement.js';
import { valuesIn } from '../fields.js';
import type { Draft } from '../store/shelf.js';
import type { InUse } from './in-use.js';

export interface Judged extends Pick<CheckResult, 'requirements' | 'uncovered' | 'diagnostics'> {
  /** A tuner takes up the loads' mismatch, so that they count only for the power and the efficiency. */
  isBehindTuner: boolean;
}

/** A tuner mends the match, but not the heat that a load causes. */
const isOfPower = (text: string): boolean => [SAFE_POWER, 'efficiency'].some((metric) => text.includes(`${metric}(`));

/** The requirements, in the page's use. A fault in the fields under Safe power is shown there. */
export function judge(draft: Draft, { transformer, loads }: InUse, range = false): Judged {
  const use = unlessRefused(() => valuesIn(USE_OPTIONS, draft.use ?? {})) ?? {};
  const { rating } = transformer.design;
  const isBehindTuner = Boolean(use.tuned ?? rating?.tuned) && Object.keys(loads).length > 0;
  if (!isBehindTuner) return { ...quickCheck(transformer, { ...use, loads, range }), isBehindTuner };
  const matched = quickCheck(transformer, { ...use, range });
  if (!matched.requirements.some(({ metric }) => isOfPower(metric))) return { ...matched, isBehindTuner };
  const loaded = quickCheck(transformer, { ...use, loads });
  const merged = <Item>(of: (result: CheckResult) => Item[], textOf: (item: Item) => string): Item[] => [
    ...of(matched).filter((item) => !isOfPower(textOf(item))),
    ...of(loaded).filter((item) => isOfPower(textOf(item))),
  ];
  return {
    requirements: merged(
      ({ requirements }) => requirements,
      ({ metric }) => metric,
    ),
    diagnostics: merged(
      ({ diagnostics }) => diagnostics,
      ({ message }) => message,
    ),
    uncovered: matched.uncovered,
    isBehindTuner,
  };
}
