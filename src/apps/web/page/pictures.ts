import { element } from './dom.js';

/** Makes a node's children the same as another's. Text that stays as it is needs no new layout, which is the slow part. */
function patchChildren(shown: ParentNode, wanted: ParentNode): void {
  const [old, fresh] = [[...shown.children], [...wanted.children]];
  for (const extra of old.slice(fresh.length)) extra.remove();
  for (const [index, child] of fresh.entries()) {
    const before = old[index];
    if (!before) shown.append(child);
    else if (before.isEqualNode(child)) continue;
    else if (before.tagName !== child.tagName || !child.childElementCount || child.tagName === 'text')
      before.replaceWith(child);
    else {
      for (const name of before.getAttributeNames()) if (!child.hasAttribute(name)) before.removeAttribute(name);
      for (const { name, value } of child.attributes)
        if (before.getAttribute(name) !== value) before.setAttribute(name, value);
      patchChildren(before, child);
    }
  }
}

/** The drawing code escapes every name that it writes, and the content policy lets no markup run a script. */
export function showPictures(holder: HTMLElement, svgs: string[]): void {
  const wanted = element('div');
  wanted.innerHTML = svgs.map((svg) => `<figure>${svg}</figure>`).join('');
  patchChildren(holder, wanted);
}
