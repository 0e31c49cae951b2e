import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { readLoad } from '../../language/written-load.js';
import type { Progress } from '../../numeric/progress.js';
import { type DesignResult, design } from '../../synthesis/design.js';
import { bandIn, bounded, driveIn, type Fields, numberIn, quantityIn } from '../fields.js';
import type { Files } from '../served.js';
import { LOAD_FOLDER } from '../store/records.js';
import { networkIn } from './in-use.js';

const MILLIMETRE = 1e-3;

/** Runs `design` on what its form holds. */
export function propose(
  { fields, files }: { fields: Fields; files: Files },
  onPercent: (percent: number) => void,
): DesignResult {
  const warnings: Diagnostic[] = [];
  const load = fields.load
    ? readLoad(bounded(fields.load, 'Load'), 'Load', (file) => {
        const { network, diagnostics } = networkIn(files, LOAD_FOLDER + file);
        warnings.push(...diagnostics);
        return network;
      })
    : undefined;
  const request = {
    from: quantityIn(fields.from, 'Input (Ω)', 'resistance'),
    to: quantityIn(fields.to, 'Output (Ω)', 'resistance'),
    band: bandIn(fields.band ?? '', 'Band'),
    choke: quantityIn(fields.choke, 'Choking (Ω)', 'resistance'),
    balanced: !!fields.balanced,
    balancedInput: !!fields.balancedInput,
    isolated: !!fields.isolated,
    have: fields.have?.split('\n').filter((line) => line.trim()),
    maxSize: quantityIn(fields.maxSize, 'Largest core (mm)', 'length', MILLIMETRE),
    vswr: numberIn(fields.vswr, 'VSWR'),
    loss: numberIn(fields.loss, 'Loss (dB)'),
    cmrr: numberIn(fields.cmrr, 'CMRR (dB)'),
    load,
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
