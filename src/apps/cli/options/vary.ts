// What `fit` and `optimize` share: the parameters to adjust, and the design that is written with their values.

import { resolve } from 'node:path';
import type { FitOptions } from '../../../analysis/measurement/fit.js';
import type { Adjusted } from '../../../analysis/measurement/fitted-source.js';
import { fail } from '../../../base/diagnostics/diagnostic.js';
import type { Source } from '../../../language/compiler/program.js';
import type { Call } from '../command.js';
import { checkDestination } from '../files/destination.js';
import { fittedFile } from '../files/fitted-file.js';
import { saveFiles } from '../files/output.js';

/** `--vary z0,length=20cm:80cm,cp=:5pF` */
export function variedOf(call: Call): Pick<FitOptions, 'vary' | 'bounds'> {
  const items = call.all('vary').flatMap((text) =>
    text.split(/,(?![^(]*\))/).map((item) => {
      const match = item.match(/^\s*([\p{L}_][^\s=:]*)\s*(?:=([^:]*):([^:]*))?$/u);
      const wanted = 'names with commas between them, each with optional bounds, as in z0,length=20cm:80cm';
      const [, name, low, high] = match ?? fail('bad-option', { option: '--vary', found: text, wanted });
      return [name, { low: low?.trim() || undefined, high: high?.trim() || undefined }] as const;
    }),
  );
  if (!items.length) fail('nothing-to-vary', {});
  return { vary: items.map(([name]) => name), bounds: Object.fromEntries(items) };
}

const outputIsDesign = (call: Call): boolean => /\.tlt$/i.test(call.text('output') ?? '');

/** Refuses, before the search, a design that could not be written after it. */
export function checkWriting(call: Call): void {
  if (outputIsDesign(call)) call.refuse(['json', 'write'], 'when -o names a .tlt file, which gets the new design');
  const path = call.text('write');
  if (!path) return;
  const isInput = call.isInput(path);
  if (isInput || resolve(path) === resolve(call.text('output') ?? '-')) fail('write-clashes', { path, isInput });
  checkDestination(path, ['design']);
}

/** Writes the design where --write says, and gives the command's output: `results`, or the design for -o x.tlt. */
export async function withDesignWritten(call: Call, found: Adjusted, source: Source, results: string): Promise<string> {
  const designFor = (path: string): string => fittedFile(found, source, path, call.assignments('load', ''));
  if (outputIsDesign(call)) {
    call.terminal.say(results);
    return designFor(call.text('output') as string);
  }
  const path = call.text('write');
  if (path) await saveFiles(call.terminal, [{ path, output: designFor(path) }]);
  return results;
}
