import { lintGutter, type Diagnostic as Mark, setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState, type Text, type Transaction } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import { type Diagnostic, unlessRefused } from '../../../base/diagnostics/diagnostic.js';
import { replacementsFor } from '../../../language/editor/fixes.js';
import { format } from '../../../language/editor/format.js';
import { type Surroundings, tltLanguage } from './language.js';
import { editorTheme } from './theme.js';

/** Marks a change that the page made, and so already knows of. */
const fromPage = Annotation.define<boolean>();

function rangeOf(text: Text, { line = 1, column = 1, length = 1 }: Diagnostic): { from: number; to: number } {
  const row = text.line(Math.min(line, text.lines));
  // Something missing at the end of a line is marked on the line's last character.
  const from = Math.max(row.from, Math.min(row.from + column - 1, row.to - 1));
  return { from, to: Math.min(row.to, from + length) };
}

/** Left to type over a selection, the browser copies its colours into an inline style, against the content policy. */
function typeOverSelection({ inputType, data, cancelable }: InputEvent, view: EditorView): boolean {
  const { state } = view;
  const { from, to, empty } = state.selection.main;
  if (inputType !== 'insertText' || data === null || !cancelable || empty) return false;
  const typing = (): Transaction =>
    state.update(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
  const isHandled = state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, typing));
  if (!isHandled) view.dispatch(typing());
  return true;
}

export class Editor {
  private readonly view: EditorView;
  private readonly extensions = [
    basicSetup,
    lintGutter(),
    tltLanguage(() => this.surroundings()),
    keymap.of([{ key: 'Shift-Alt-f', run: () => this.format() }]),
    editorTheme(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'The design' }),
    // A dropped file is the page's to open. CodeMirror would paste it into the text.
    EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
    EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
    EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((one) => one.annotation(fromPage))) this.onEdit(state.doc.toString());
    }),
  ];

  constructor(
    host: HTMLElement,
    private readonly onEdit: (text: string) => void,
    private readonly surroundings: () => Surroundings,
  ) {
    // In a shadow root CodeMirror styles itself without a <style> element, which the content policy forbids.
    const root = host.attachShadow({ mode: 'open' });
    this.view = new EditorView({ root, parent: root });
  }

  /** Starts on another design, whose undo history is its own. */
  load(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** Brings the text up to date as one edit, which can be undone. */
  update(text: string): void {
    const old = this.view.state.doc.toString();
    if (old === text) return;
    const shorter = Math.min(old.length, text.length);
    let [from, tail] = [0, 0];
    while (from < shorter && old[from] === text[from]) from++;
    while (tail < shorter - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
    this.view.dispatch({ changes, annotations: fromPage.of(true) });
  }

  /** Puts the text in the one style. False if it doesn't parse, and is left alone. */
  format(): boolean {
    const text = unlessRefused(() => format(this.view.state.doc.toString()));
    if (text === undefined) return false;
    this.update(text);
    this.onEdit(text);
    return true;
  }

  /** Underlines faults, which must be those of the text as it now stands. */
  mark(diagnostics: Diagnostic[]): void {
    const { state } = this.view;
    const marks = diagnostics.map((found): Mark => {
      const actions = replacementsFor(found).map((insert) => ({
        name: `Write ${insert}`,
        apply: (view: EditorView, from: number, to: number): void => view.dispatch({ changes: { from, to, insert } }),
      }));
      return {
        ...rangeOf(state.doc, found),
        severity: found.severity === 'note' ? 'info' : found.severity,
        message: found.fix ? `${found.message}\nFix: ${found.fix}` : found.message,
        actions,
      };
    });
    this.view.dispatch(setDiagnostics(state, marks));
  }

  goTo(found: Diagnostic): void {
    const { from, to } = rangeOf(this.view.state.doc, found);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** Makes a fault's fix, unless its line has changed since it was found. */
  mend(found: Diagnostic): void {
    const { doc } = this.view.state;
    const range = rangeOf(doc, found);
    const start = (found.column ?? 1) - 1;
    const isUnchanged =
      doc.sliceString(range.from, range.to) === found.excerpt?.slice(start, start + (found.length ?? 1));
    const [insert] = replacementsFor(found);
    this.goTo(found);
    if (insert && isUnchanged) this.view.dispatch({ changes: { ...range, insert } });
  }
}
