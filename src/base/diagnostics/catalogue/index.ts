import { error } from '../entry.js';
import { analysisEntries } from './analysis.js';
import { authoringEntries } from './authoring.js';
import { blockEntries } from './blocks.js';
import { commandEntries } from './command.js';
import { deckEntries } from './decks.js';
import { editorEntries } from './editor.js';
import { fileEntries } from './files.js';
import { languageEntries } from './language.js';
import { libraryEntries } from './library.js';
import { materialEntries } from './materials.js';
import { measurementEntries } from './measurement.js';
import { optimizeEntries } from './optimize.js';
import { pageEntries } from './pages.js';
import { playgroundEntries } from './playground.js';
import { printedEntries } from './printed.js';
import { pulseEntries } from './pulse.js';
import { spiceEntries } from './spice.js';
import { synthesisEntries } from './synthesis.js';
import { windingEntries } from './windings.js';
import { wiringEntries } from './wiring.js';

/** Every code that tlt can report. */
export const catalogue = {
  'limit-exceeded': error((d: { what: string; limit: string; fix?: string }) => ({
    message: `${d.what} is over the limit of ${d.limit}`,
    fix: d.fix,
  })),
  ...commandEntries,
  ...spiceEntries,
  ...deckEntries,
  ...wiringEntries,
  ...windingEntries,
  ...languageEntries,
  ...authoringEntries,
  ...pageEntries,
  ...playgroundEntries,
  ...libraryEntries,
  ...measurementEntries,
  ...analysisEntries,
  ...synthesisEntries,
  ...optimizeEntries,
  ...pulseEntries,
  ...printedEntries,
  ...blockEntries,
  ...fileEntries,
  ...editorEntries,
  ...materialEntries,
};
