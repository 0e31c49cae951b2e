import type { CheckedRequirement, CheckResult } from '../../../analysis/checks/check.js';
import type { CheckedDesign, CheckManyResult } from '../../../analysis/checks/check-many.js';
import { BEHIND_TUNER, describeRangeVerdict, describeVerdict } from '../../../analysis/checks/verdict.js';
import { celsius, describeBand, engineering } from '../../../base/diagnostics/engineering.js';
import { counted, listed } from '../../../base/diagnostics/phrases.js';
import { passOrFail, table } from './format.js';

const rowOf = ({
  pass,
  text,
  worstText,
  frequency,
  band,
  instance,
  range,
  temperature,
}: CheckedRequirement): string[] => [
  passOrFail(pass),
  instance ? `${instance}: ${text}` : text,
  describeBand(band),
  `worst ${worstText} at ${engineering(frequency, 'Hz')}${temperature ? ` and ${celsius(temperature)}` : ''}`,
  ...(range
    ? [`likely range ${range.pass ? 'holds' : 'MISSES'}: ${range.worstText} at ${engineering(range.frequency, 'Hz')}`]
    : []),
];

function verdictOf(result: CheckResult, isStrict: boolean): string {
  const warnings = result.diagnostics.filter(({ severity }) => severity === 'warning').length;
  const aside = warnings ? counted(warnings, 'warning') + (isStrict ? ', which --strict fails' : '') : 'no warnings';
  const likely = describeRangeVerdict(result);
  const verdict = describeVerdict(result, `${likely && `, ${likely}`}, ${aside}`);
  return result.isBehindTuner ? `${verdict}; ${BEHIND_TUNER}` : verdict;
}

export const checkText = (name: string, result: CheckResult, isStrict: boolean): string =>
  `${table(result.requirements.map(rowOf))}${name}: ${verdictOf(result, isStrict)}\n`;

/** A line for each design. What each one missed is among the diagnostics. */
export function checkManyText({ designs, skipped }: CheckManyResult, isStrict: boolean): string {
  const finding = (one: CheckedDesign): string =>
    one.isFaulty ? 'has errors' : one.name === null ? 'compiles, and has no transformer' : verdictOf(one, isStrict);
  const rows = [
    ...designs.map((one) => [
      passOrFail(one.pass),
      one.file ?? 'the library',
      [one.name, one.step].filter(Boolean).join(', '),
      finding(one),
    ]),
    ...skipped.map(({ file, name, missing }) => [
      'skipped',
      file ?? 'the library',
      name,
      missing.length ? `no value for ${listed(missing)}` : 'no port',
    ]),
  ];
  const passed = designs.filter(({ pass }) => pass).length;
  return `${table(rows)}${passed} of ${designs.length} passed${skipped.length ? `, ${skipped.length} skipped` : ''}\n`;
}
