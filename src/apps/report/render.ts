import { TEMPLATES } from '../../generated/html-templates.js';
import { rendererOf } from '../../model/formats/templates.js';

const render = rendererOf(TEMPLATES);

/** Renders a file under templates/html/. Its `{{values}}` are escaped; `{{{these}}}` are only for markup made here. */
export const renderHtml = (name: string, context: object): string => render(`html/${name}`, context);
