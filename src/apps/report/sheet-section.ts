// What a builder works from. The report and the playground both show it, through templates/html/sheet.hbs.

import { instructions } from '../../advice/assembly/instructions.js';
import type { PowerRequest } from '../../analysis/power/power.js';
import { withThousands } from '../../base/diagnostics/limits.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { type Description, descriptionsOf } from '../../language/editor/description.js';
import type { Plot } from './plot.js';
import { readingsSection } from './readings-section.js';
import { markedPictures } from './winding-pictures.js';
import { inPrint } from './wording.js';

const MOST_ITEMS = 200;

export interface SheetSection {
  descriptions: Description[];
  pictures: Plot[];
  winding: object | false;
  building: object;
  readings: ReturnType<typeof readingsSection>;
}

function building(transformer: Transformer, use: PowerRequest | undefined): object {
  const { parts, steps } = instructions(transformer, use);
  const some = (items: string[]): string[] => [
    ...items.slice(0, MOST_ITEMS).map(inPrint),
    ...(items.length > MOST_ITEMS ? [`${withThousands(items.length - MOST_ITEMS)} more are left out.`] : []),
  ];
  return {
    parts: some(parts),
    steps: steps.map(({ text, items }) => ({
      text: inPrint(text),
      items: some(items).map((item) => {
        const [, subject = '', rest = item] = item.match(/^([^:]*:)(.*)$/) ?? [];
        return { subject, rest };
      }),
    })),
  };
}

/** Capacitors are rated for `use`. */
export function sheetSection(transformer: Transformer, use: PowerRequest | undefined): SheetSection {
  const marked = markedPictures(transformer);
  return {
    descriptions: descriptionsOf(transformer).map(({ of = '', summary, detail }) => ({ of, summary, detail })),
    pictures: marked.map(({ isRepeat, ...picture }) => picture),
    winding: marked.length > 0 && { plots: marked, hasRepeats: marked.some(({ isRepeat }) => isRepeat) },
    building: building(transformer, use),
    readings: readingsSection(transformer),
  };
}
