import { reachWarnings } from '../../../advice/assembly/cuts.js';
import type { Diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { TEMPLATES } from '../../../generated/html-templates.js';
import { rendererOf } from '../../../model/formats/templates.js';
import type { Plot } from '../../report/plot.js';
import { sheetSection } from '../../report/sheet-section.js';
import type { Draft } from '../store/shelf.js';
import { inUse, statedDrive } from './in-use.js';

export interface Sheet {
  html: string;
  /** Those of its figures that have a readout. */
  plots: Plot[];
  diagnostics: Diagnostic[];
}

const render = rendererOf(TEMPLATES);

/** The report's own sheet, as the sliders have the design. */
export function sheet(draft: Draft): Sheet {
  const { transformer, loads } = inUse(draft);
  const drive = statedDrive(draft, transformer);
  const section = sheetSection(transformer, drive && { ...drive, loads });
  return {
    html: render('html/descriptions', section) + render('html/sheet', section),
    plots: section.readings.plots,
    diagnostics: reachWarnings(transformer.design),
  };
}
