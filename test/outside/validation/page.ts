import { readFileSync } from 'node:fs';
import { balunSection } from './baluns.js';
import { oneTurnSection, rewoundSection } from './cores.js';
import { laidSection } from './laid.js';
import { mountedSection } from './mounted.js';
import { realCoresSection } from './real-cores.js';
import { ununSection } from './unun.js';

export const PAGE = 'docs/reference/validation.md';

/** The page with each table between its markers made afresh, and the plots, by their paths. */
export function validationFiles(): Record<string, string> {
  const sections = [
    balunSection('guanella'),
    balunSection('choke'),
    rewoundSection(),
    oneTurnSection(),
    realCoresSection(),
    ununSection(),
    laidSection(),
    mountedSection(),
  ];
  let page = readFileSync(PAGE, 'utf8');
  for (const [name, text] of sections.flatMap(({ tables }) => Object.entries(tables))) {
    const marked = new RegExp(`(<!-- ${name} -->\\n).*?(<!-- end -->)`, 's');
    if (!marked.test(page)) throw new Error(`${PAGE} has no place for the table ${name}`);
    page = page.replace(marked, `$1\n${text}\n\n$2`);
  }
  const plots = sections.flatMap((section) => Object.entries(section.plots));
  return {
    [PAGE]: page,
    ...Object.fromEntries(plots.map(([name, svg]) => [`docs/reference/validation/${name}.svg`, svg])),
  };
}
