import Handlebars from 'handlebars/runtime.js';
import { memoize } from '../../base/numeric/memoize.js';

/**
 * Renders precompiled files of templates/, each by its path without the extension. One may use another as a partial, by
 * its name in its folder, or with `include` where that name is a value.
 */
export function rendererOf(
  templates: Record<string, TemplateSpecification>,
  helpers: Handlebars.HelperDeclareSpec = {},
): (path: string, context: unknown) => string {
  const load = memoize((): Record<string, HandlebarsTemplateDelegate> => {
    const handlebars = Handlebars.create();
    const include = (folder: string, name: string, context: unknown): string | undefined =>
      load()[`${folder}/${name}`]?.(context).trimEnd();
    handlebars.registerHelper({ ...helpers, include });
    const loaded = Object.entries(templates).map(([path, compiled]) => [path, handlebars.template(compiled)] as const);
    for (const [path, template] of loaded) handlebars.registerPartial(path.replace(/^\w+\//, ''), template);
    return Object.fromEntries(loaded);
  });
  return (path, context) => load()[path](context);
}
