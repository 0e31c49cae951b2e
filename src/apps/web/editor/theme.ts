import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

const colour = (name: string): string => `var(--tlt-${name})`;
const tint = (name: string, percent: number): string => `color-mix(in srgb, ${colour(name)} ${percent}%, transparent)`;

/** Errors are wavy, warnings dashed and notes dotted, so that colour is never the only sign. */
const underline = (style: string, name: string): Record<string, string> => ({
  backgroundImage: 'none',
  textDecoration: `underline ${style} ${colour(name)} 1.5px`,
  textDecorationSkipInk: 'none',
  textUnderlineOffset: '3px',
});

/** The page's colours, which follow light and dark by themselves. */
export function editorTheme(): Extension {
  const raised = { background: colour('panel'), color: colour('ink') };
  return EditorView.theme({
    '&': { height: '100%', background: colour('paper'), color: colour('ink'), fontSize: 'var(--code-size)' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--code-font)', lineHeight: '1.55' },
    '.cm-line': { paddingLeft: '4.5ch', textIndent: '-4ch' },
    '.tlt-keyword': { color: colour('series4'), fontWeight: '600' },
    '.tlt-declared': { fontWeight: '600' },
    '.tlt-library': { color: colour('series1') },
    '.tlt-number': { color: colour('series3') },
    '.tlt-text': { color: colour('series5') },
    '.tlt-comment': { color: colour('muted') },
    '.cm-cursor, .cm-dropCursor': { borderLeftColor: colour('ink') },
    '&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground, .cm-selectionBackground': {
      background: tint('series1', 25),
    },
    '.cm-activeLine, .cm-activeLineGutter': { background: tint('muted', 9) },
    '.cm-selectionMatch': { background: tint('series5', 22) },
    '.cm-gutters': { background: colour('paper'), color: colour('muted'), border: 'none' },
    '.cm-panels': raised,
    '.cm-textfield, .cm-button': { background: colour('paper'), color: colour('ink') },
    '.cm-tooltip': { ...raised, border: `1px solid ${colour('muted')}`, maxWidth: 'min(32rem, 90vw)' },
    '.cm-tooltip-autocomplete > ul > li[aria-selected]': { background: colour('series1'), color: colour('paper') },
    '.cm-library-note': { padding: '4px 8px' },
    '.cm-library-note code': { fontFamily: 'var(--code-font)', whiteSpace: 'pre-wrap' },
    '.cm-library-note p': { margin: '4px 0 0' },
    '.cm-diagnostic': { borderLeftColor: colour('muted') },
    '.cm-diagnostic-error': { borderLeftColor: colour('fail') },
    '.cm-lintRange-error': { ...underline('wavy', 'fail'), background: tint('fail', 14) },
    '.cm-lintRange-warning': underline('dashed', 'series5'),
    '.cm-lintRange-info': underline('dotted', 'muted'),
  });
}
