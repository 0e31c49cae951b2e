import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { EditorState, type Extension } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, hoverTooltip, type Tooltip } from '@codemirror/view';
import { memoryHost } from '../../../language/compiler/host.js';
import { suggestionsAt } from '../../../language/editor/complete.js';
import { spansOf } from '../../../language/editor/highlight.js';
import { hoverAt } from '../../../language/editor/hover.js';
import { Project } from '../../../language/editor/project.js';
import { element } from '../page/dom.js';

/** The name of the file that is edited, and its imports and data. */
export interface Surroundings {
  file: string;
  files: Record<string, string>;
}

const projectOf = ({ doc }: EditorState, { file, files }: Surroundings): Project =>
  new Project(memoryHost({ ...files, [file]: doc.toString() }));

function complete(context: CompletionContext, around: Surroundings): CompletionResult | null {
  // In `1.8MHz` the word is `MHz`, and in `RG316` it is the whole.
  const from = context.matchBefore(/[A-Za-z_]\w*/)?.from ?? context.pos;
  if (from === context.pos && !context.explicit) return null;
  const options = suggestionsAt(context.state.doc.toString(), from, (prefixes) =>
    projectOf(context.state, around).importedTexts(around.file, prefixes),
  );
  const typed = context.state.sliceDoc(from, context.pos);
  // A word that is whole needs no list, which would take the Enter that ends its line.
  if (!context.explicit && options.some(({ label, apply = label }) => apply === typed)) return null;
  return { from, options };
}

function hover(surroundings: () => Surroundings): Extension {
  return hoverTooltip(
    ({ state }, position): Tooltip | null => {
      const around = surroundings();
      const found = hoverAt(projectOf(state, around), around.file, position);
      if (!found) return null;
      const paragraphs = found.paragraphs.map((text) => element('p', {}, text));
      const dom = element('div', { className: 'cm-library-note' }, element('code', {}, found.source), ...paragraphs);
      return { pos: found.from, end: found.to, create: () => ({ dom }) };
    },
    { hideOnChange: true },
  );
}

function highlighting({ state, viewport }: EditorView): DecorationSet {
  const spans = spansOf(state.doc.toString(), viewport.from, viewport.to);
  return Decoration.set(spans.map(({ from, to, style }) => Decoration.mark({ class: `tlt-${style}` }).range(from, to)));
}

export function tltLanguage(surroundings: () => Surroundings): Extension {
  const data = {
    commentTokens: { line: '#' },
    closeBrackets: { brackets: ['(', '[', '{', '"'] },
    autocomplete: (context: CompletionContext): CompletionResult | null => complete(context, surroundings()),
  };
  return [EditorView.decorations.of(highlighting), EditorState.languageData.of(() => [data]), hover(surroundings)];
}
