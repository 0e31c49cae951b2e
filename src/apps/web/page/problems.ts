import { type Diagnostic, placeOf } from '../../../base/diagnostics/diagnostic.js';
import { replacementsFor } from '../../../language/editor/fixes.js';
import type { Editor } from '../editor/editor.js';
import { button, byId } from './dom.js';
import { messageItem } from './messages.js';

const SEVERITIES = ['error', 'warning', 'note'];
/** How the compiler names a place in a setting's text. */
const SETTING = /^--set ([^:]*).*/;

/** Underlines the faults that lie in the text, and lists them all under it. */
export function showProblems(diagnostics: Diagnostic[], file: string, editor: Editor): void {
  const isInText = (found: Diagnostic): boolean => found.file === file && found.line !== undefined;
  editor.mark(diagnostics.filter(isInText));
  const items = diagnostics
    // A missed requirement is in the table of results already.
    .filter(({ code }) => code !== 'requirement-missed')
    .sort((one, other) => SEVERITIES.indexOf(one.severity) - SEVERITIES.indexOf(other.severity))
    .map((found) => {
      if (!isInText(found)) return messageItem(found, placeOf(found).replace(SETTING, 'the control for $1'));
      const place = button(`line ${found.line}`, () => editor.goTo(found));
      const [fix] = replacementsFor(found);
      return messageItem(found, place, ...(fix ? [button(`Write ${fix}`, () => editor.mend(found))] : []));
    });
  byId('problems').replaceChildren(...items);
}
