import { type DesignResult, design } from '../../../advice/synthesis/design.js';
import { SPECIFICATION_OPTIONS } from '../../../advice/synthesis/goal/options.js';
import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../../base/numeric/progress.js';
import { bandIn, driveIn, type Fields, temperatureIn, valuesIn } from '../fields.js';
import type { Files } from '../served.js';
import { loadIn } from './in-use.js';

/** Runs `design` on what its form holds. */
export function propose(
  { fields, files }: { fields: Fields; files: Files },
  onPercent: (percent: number) => void,
): DesignResult {
  const warnings: Diagnostic[] = [];
  const load = fields.load ? loadIn(fields.load, 'Load', files, warnings) : undefined;
  const request = {
    ...valuesIn(SPECIFICATION_OPTIONS, fields),
    band: bandIn(fields.band ?? '', 'Band'),
    have: fields.have?.split('\n').filter((line) => line.trim()),
    load,
    temperature: temperatureIn(fields),
    ...driveIn(fields),
  };
  let told = -1;
  const onProgress: Progress = (done, total) => {
    const percent = Math.floor((100 * done) / total);
    if (percent !== told) onPercent(percent);
    told = percent;
  };
  const result = design(request, { onProgress });
  return { ...result, diagnostics: [...warnings, ...result.diagnostics] };
}
