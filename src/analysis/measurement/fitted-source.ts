import { engineering } from '../../base/diagnostics/engineering.js';
import { readPartName } from '../../language/compiler/part-names.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { withDefaults, withPaths } from '../../language/editor/rewrite.js';
import { GROUND } from '../../model/circuit/design.js';
import { loadsOn } from '../../model/circuit/load.js';
import { decodeText } from '../../model/formats/text.js';
import { bandStatement, type Conditions, loadStatements, withConditions } from './written-conditions.js';

/** A fit or an optimum: the design, and the values that were found for it as source text. */
export interface Adjusted {
  transformer: Transformer;
  parameters: { name: string; text: string }[];
  /** The band and loads that the values were chosen for. A fit has none: its values are the part's own. */
  conditions?: Conditions;
}

export interface FittedSourceOptions {
  /** The content of the file that was compiled. Leave it out for a design from the library. */
  original?: string | Uint8Array;
  /** For a file that goes to another folder: the new form of each path in it. */
  relocate?: (path: string) => string;
  /** By port, as in `loads`: the path of each measured load, as seen from the new file. */
  loadFiles?: Record<string, string>;
  /** The files that were imported for the settings, as seen from the new file. By default, as they were given. */
  imports?: string[];
}

/** A transformer that has another's pins, ports and band, and holds one instance of it. */
function wrapper(
  { transformer, conditions }: Adjusted,
  defaults: Map<string, string>,
  loadFiles?: Record<string, string>,
): string {
  const { name, pins, ports, band, parameters } = transformer;
  const loads = loadStatements(transformer, loadsOn(transformer.design, conditions?.loads), loadFiles);
  const given = parameters.map((each) => each.name).filter((each) => defaults.has(each.toLowerCase()));
  const ofPorts = new Set(ports.flatMap(({ plus, minus }) => [plus, minus]).filter((node) => node !== GROUND));
  return [
    `# ${name}, with the values that tlt found. Its requirements don't carry over.`,
    `transformer Fitted${name}(${given.map((each) => `${each} = ${defaults.get(each.toLowerCase())}`).join(', ')}) {`,
    `  ${bandStatement(band)}`,
    ...(String([...ofPorts]) === String(pins) ? [] : [`  pin ${pins.join(', ')}`]),
    ...ports.map(
      (port) =>
        `  port ${port.name} (${port.plus}, ${port.minus}) z = ${engineering(port.z, 'ohm', 12)}, mode = ${port.mode}`,
    ),
    ...[...loads.values()].map((statement) => `  ${statement}`),
    `  use fitted (${pins.join(', ')}) ${name}(${given.join(', ')})`,
    '}',
    '',
  ].join('\n');
}

/**
 * The fitted design as source text: the original, in which the fitted values and any other settings are now the
 * defaults. A design that came from the library or an import gets a short transformer that uses it.
 */
export function fittedSource(adjusted: Adjusted, options: FittedSourceOptions = {}): string {
  const { imports = adjusted.transformer.program.portable.source.imports ?? [] } = options;
  const text = withValues(adjusted, options);
  const lines = imports.length ? [...imports.map((path) => `import "${path}"`), '', ''] : [];
  return text.replace(/^\ufeff?/, (mark) => mark + lines.join(text.includes('\r\n') ? '\r\n' : '\n'));
}

function withValues(
  adjusted: Adjusted,
  { original, loadFiles, relocate = (path: string): string => path }: FittedSourceOptions,
): string {
  const { transformer, parameters, conditions } = adjusted;
  const defaults = new Map<string, string>();
  for (const [name, setting] of Object.entries(transformer.choices.set ?? {})) {
    const key = name.toLowerCase();
    const named = (each: { name: string }): boolean => each.name.toLowerCase() === key;
    const expression =
      typeof setting === 'string' ? withPaths(decodeText(setting, '--set').trim(), relocate) : undefined;
    defaults.set(key, parameters.find(named)?.text ?? expression ?? transformer.parameters.find(named)?.text ?? '');
  }
  // A shape that was set with its mix changed the material too.
  const mix = readPartName(defaults.get('shape') ?? '')?.material;
  if (mix && !defaults.has('material')) defaults.set('material', mix);
  if (original === undefined) return wrapper(adjusted, defaults, loadFiles);
  const { text, found, lineEnd } = withDefaults(original, transformer.name, defaults, relocate);
  if (!found) return text + `\n${wrapper(adjusted, defaults, loadFiles)}`.replaceAll('\n', lineEnd);
  if (!conditions) return text;
  return withConditions(
    text,
    transformer,
    conditions.band,
    loadStatements(transformer, conditions.loads, loadFiles),
    lineEnd,
  );
}
