import { type DesignResult, design, type Proposal } from '../../../advice/synthesis/design.js';
import type { PartKind } from '../../../advice/synthesis/goal/kinds.js';
import { type Diagnostic, diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import type { Progress } from '../../../base/numeric/progress.js';
import type { Load } from '../../../model/circuit/design.js';
import { isMeasured } from '../../../model/circuit/load.js';
import type { Band } from '../../../model/physics/core.js';
import { sweptBand } from '../../report/wording.js';
import { bandIn, type Fields, valuesIn } from '../fields.js';
import { REQUEST_OPTIONS } from '../questions.js';
import type { Files } from '../served.js';
import { loadIn, measuredPart } from './in-use.js';

export interface Request {
  kind: PartKind;
  fields: Fields;
  files: Files;
}

/** No more than the load's file covers, and all of that where none is typed. */
function bandFor(typed: string | undefined, load: Load | undefined, warnings: Diagnostic[]): Band {
  if (!typed && load !== undefined && isMeasured(load)) return sweptBand(load);
  const asked = typed
    ? bandIn(typed, 'Band')
    : fail('bad-specification', { what: 'Band', rule: 'given, as in 40m or 80m:10m', found: 'empty' });
  const band = measuredPart(asked, load === undefined ? [] : [load]);
  if (band !== asked) warnings.push(diagnostic('band-narrowed', { band }));
  return band;
}

/** The page's sheet follows the sliders, and comments that said the same would go stale beside it. */
function withoutSheet({ text, trimming }: Proposal): string {
  const pointer = '# The parts and the steps are on its sheet, in the playground or from tlt report.';
  return text
    .replace(/^# PARTS\n(?:# .*\n)*#\n/m, '')
    .replace(/^# WINDING\n(?:# .*\n)*/m, () => `${[pointer, trimming].filter(Boolean).join(' ')}\n`);
}

/** Behind a tuner, a loss in dB that was asked for also bounds the heat with the load, and the page must judge that too. */
function withEfficiency(text: string, loss: number): string {
  const least = Math.floor(1e4 * 10 ** (-loss / 10)) / 100;
  return text.replace(/^ {2}require loss\(.*\n/m, `$&  require efficiency(input, output) >= ${least} %\n`);
}

/** Runs `design` on what its form holds. */
export function propose({ kind, fields, files }: Request, onPercent: (percent: number) => void): DesignResult {
  const warnings: Diagnostic[] = [];
  if (kind === 'antenna' && !fields.load)
    fail('bad-specification', { what: 'Load', rule: "the antenna's impedance or its file", found: 'empty' });
  const load = fields.load ? loadIn(fields.load, 'Load', files, warnings) : undefined;
  const request = {
    ...valuesIn(REQUEST_OPTIONS, fields),
    kind,
    // A box that is not ticked must outweigh the kind's own setting.
    ...(kind === 'amplifier' && { supply: Boolean(fields.supply) }),
    band: bandFor(fields.band, load, warnings),
    have: fields.have?.split('\n').filter((line) => line.trim()),
    load,
  };
  let told = -1;
  const onProgress: Progress = (done, total) => {
    const percent = Math.floor((100 * done) / total);
    if (percent !== told) onPercent(percent);
    told = percent;
  };
  const result = design(request, { onProgress });
  const proposals = result.proposals.map((lazy) => {
    const proposal = { ...lazy };
    const [text, { tuned, loss }] = [withoutSheet(proposal), request];
    return { ...proposal, text: tuned && loss && load !== undefined ? withEfficiency(text, loss) : text };
  });
  return { ...result, proposals, diagnostics: [...warnings, ...result.diagnostics] };
}
