import type { Transformer as Tree } from '../../../grammar/tree.js';
import type { Transformer } from '../compiler/transformer.js';
import { commentAbove } from './outline.js';

export interface Description {
  /** The definition that it is of, where that is not the design itself. */
  of?: string;
  summary: string;
  /** Its uses and its cautions. */
  detail: string;
}

const MOST_USED = 3;

/** The comment above a design or, where it has none, those above the definitions that it uses. */
export function descriptionsOf({ program, choices, used }: Transformer): Description[] {
  const described = ({ name: { at } }: Tree, of?: string): Description[] => {
    const text = program.linesOf(at.file).slice(0, at.line).join('\n');
    const [summary, detail = ''] = commentAbove(text, { from: text.length });
    return summary ? [{ of, summary, detail }] : [];
  };
  const own = described(choices.instance?.template.tree ?? program.treeOf(choices.top));
  const trees = new Set(used.filter(({ name }) => !name.includes('.')).map(({ template }) => template.tree));
  return own.length ? own : [...trees].flatMap((tree) => described(tree, tree.name.text)).slice(0, MOST_USED);
}
