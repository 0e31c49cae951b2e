import Handlebars from 'handlebars/runtime.js';
import { TEMPLATES } from '../generated/spice-templates.js';
import { SPICE_HELPERS } from './helpers.js';

/** Some simulators stop reading a line at 132 characters. */
const LINE_WIDTH = 120;

let templates: Map<string, HandlebarsTemplateDelegate> | undefined;

function loadTemplates(): Map<string, HandlebarsTemplateDelegate> {
  const handlebars = Handlebars.create();
  handlebars.registerHelper({
    ...SPICE_HELPERS,
    include: (folder: string, name: string, context: unknown) =>
      templates?.get(`${folder}/${name}`)?.(context).trimEnd(),
  });
  return new Map(Object.entries(TEMPLATES).map(([name, specification]) => [name, handlebars.template(specification)]));
}

/** Renders one of the files under templates/, by its path without the extension. */
export function renderTemplate(name: string, context: object): string {
  templates ??= loadTemplates();
  return (templates.get(name) as HandlebarsTemplateDelegate)(context);
}

/** Breaks a long line at its spaces: an element goes on after `+`, and a comment after `*`. */
function wrapped(line: string): string {
  const lead = line.startsWith('*') ? '* ' : '+ ';
  const lines: string[] = [];
  let rest = line;
  while (rest.length > LINE_WIDTH) {
    const space = rest.lastIndexOf(' ', LINE_WIDTH);
    const cut = space > lead.length ? space : LINE_WIDTH;
    lines.push(rest.slice(0, cut));
    rest = lead + rest.slice(cut).trimStart();
  }
  return [...lines, rest].join('\n');
}

export function renderSpice(name: string, context: object): string {
  return renderTemplate(`spice/${name}`, context).split('\n').map(wrapped).join('\n');
}
