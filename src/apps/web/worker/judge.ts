import { type CheckResult, quickCheck } from '../../../analysis/checks/check.js';
import { USE_OPTIONS } from '../../../analysis/checks/safe-power.js';
import { unlessRefused } from '../../../base/diagnostics/diagnostic.js';
import { valuesIn } from '../fields.js';
import type { Draft } from '../store/shelf.js';
import type { InUse } from './in-use.js';

/** The requirements, in the page's use. A fault in the fields under Safe power is shown there. */
export function judge(draft: Draft, { transformer, loads }: InUse, range = false): CheckResult {
  const use = unlessRefused(() => valuesIn(USE_OPTIONS, draft.use ?? {})) ?? {};
  return quickCheck(transformer, { ...use, loads, range });
}
