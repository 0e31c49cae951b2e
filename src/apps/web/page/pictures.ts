import type { Plot } from '../../report/plot.js';
import { element } from './dom.js';
import { giveReadout } from './readout.js';

const hasWords = ({ childNodes }: Element): boolean =>
  [...childNodes].some(({ nodeType, nodeValue }) => nodeType === Node.TEXT_NODE && nodeValue?.trim());

/** Makes a node's children the same as another's. Text that stays as it is needs no new layout, which is the slow part. */
function patchChildren(shown: ParentNode, wanted: ParentNode): void {
  const [old, fresh] = [[...shown.children], [...wanted.children]];
  for (const extra of old.slice(fresh.length)) extra.remove();
  for (const [index, child] of fresh.entries()) {
    const before = old[index];
    if (!before) shown.append(child);
    else if (before.isEqualNode(child)) continue;
    else if (before.tagName !== child.tagName || !child.childElementCount || hasWords(child) || hasWords(before))
      before.replaceWith(child);
    else {
      for (const name of before.getAttributeNames()) if (!child.hasAttribute(name)) before.removeAttribute(name);
      for (const { name, value } of child.attributes)
        if (before.getAttribute(name) !== value) before.setAttribute(name, value);
      patchChildren(before, child);
    }
  }
}

/** The drawing code and the templates escape every name that they write, and the content policy lets no markup run a script. */
export function showMarkup(holder: HTMLElement, html: string): void {
  const wanted = element('div');
  wanted.innerHTML = html;
  patchChildren(holder, wanted);
}

export function showFigures(holder: HTMLElement, plots: Pick<Plot, 'svg' | 'readout'>[]): void {
  showMarkup(holder, plots.map(({ svg }) => `<figure>${svg}</figure>`).join(''));
  for (const [index, { readout }] of plots.entries()) giveReadout(holder.children[index], readout);
}
