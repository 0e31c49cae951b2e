import { TEMPLATES } from '../../generated/spice-templates.js';
import { rendererOf } from '../../model/formats/templates.js';
import { SPICE_HELPERS } from './helpers.js';

/** Some simulators stop reading a line at 132 characters. */
const LINE_WIDTH = 120;

export const renderTemplate = rendererOf(TEMPLATES, SPICE_HELPERS);

/** Breaks a long line at its spaces: an element goes on after `+`, and a comment after `*`. */
function wrapped(line: string): string {
  const lead = line.startsWith('*') ? '* ' : '+ ';
  const lines: string[] = [];
  let rest = line;
  while (rest.length > LINE_WIDTH) {
    // A formula in braces stays whole where it can.
    const before = rest.slice(0, LINE_WIDTH + 1).search(/ \w+=\{[^}]*$/);
    const space = before > lead.length ? before : rest.lastIndexOf(' ', LINE_WIDTH);
    const afterOperator = rest.slice(0, LINE_WIDTH).search(/[^*/]*$/);
    const cut = space > lead.length ? space : lead === '+ ' && afterOperator > lead.length ? afterOperator : LINE_WIDTH;
    lines.push(rest.slice(0, cut));
    rest = lead + rest.slice(cut).trimStart();
  }
  return [...lines, rest].join('\n');
}

export function renderSpice(name: string, context: object): string {
  return renderTemplate(`spice/${name}`, context).split('\n').map(wrapped).join('\n');
}
