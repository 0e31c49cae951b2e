import { TEMPLATES } from '../../generated/design-templates.js';
import { rendererOf } from '../../model/formats/templates.js';

const LINE_WIDTH = 118;

const renderTemplate = rendererOf(TEMPLATES);

/** Breaks a long comment at its spaces, and goes on under the start of its text. */
function wrapped(line: string): string {
  const lead = line.match(/^\s*#\s+(?:\d+\. |- )?/)?.[0];
  // The command stays whole, so that it can be copied.
  if (!lead || line.length <= LINE_WIDTH || line.includes('tlt design')) return line;
  const cut = line.lastIndexOf(' ', LINE_WIDTH);
  if (cut <= lead.length) return line;
  return `${line.slice(0, cut).trimEnd()}\n${wrapped(lead.replace(/[^#]/g, ' ') + line.slice(cut).trimStart())}`;
}

/** Renders one of the files in templates/design/, by its name without the extension. */
export const render = (name: string, context: object): string =>
  renderTemplate(`design/${name}`, context).split('\n').map(wrapped).join('\n');
