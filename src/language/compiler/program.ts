import { parseExpression } from '../../../grammar/parse.js';
import type { Expression } from '../../../grammar/tree.js';
import { type Diagnostic, fail, type Location, TltError } from '../../base/diagnostics/diagnostic.js';
import { nearest } from '../../base/diagnostics/nearest.js';
import type { Core, Design } from '../../model/circuit/design.js';
import { withStrays } from '../../model/circuit/laying.js';
import { withSpreadCores } from '../../model/circuit/outer-line.js';
import type { Measure } from '../../model/circuit/requirement.js';
import { atTemperature } from '../../model/circuit/warmed.js';
import { isMeasurement } from '../../model/formats/file-kind.js';
import { decodeText } from '../../model/formats/text.js';
import type { Band } from '../../model/physics/core.js';
import { checkedQuantity } from './arguments.js';
import { defaultBand } from './default-band.js';
import { libraryScope } from './definitions.js';
import { KINDS, type Kind, kindOf } from './dimension.js';
import { evaluate, lookUp } from './evaluate.js';
import { Expansion, type Used } from './expand.js';
import { fittedBlocks, measuredBand } from './fitted-blocks.js';
import { type Host, memoryHost } from './host.js';
import { loadFiles } from './load.js';
import { baseNameOf, type MeasuredOptions, measuredDesignText } from './measured-design.js';
import { bindParameters, type Given, type GivenValue } from './parameters.js';
import { readPartName } from './part-names.js';
import { Session } from './session.js';
import { blockData } from './statements/block.js';
import { compileTerm } from './statements/measure.js';
import { checkedBand, measureOf } from './statements/require.js';
import { checkedTemperature } from './temperature.js';
import { describeValue, NOUNS, quantity, Scope, type Template, type Value, writeValue } from './value.js';
import type { Watcher } from './watcher.js';
import { checkWiring } from './wiring.js';

/** Where a design comes from: a file that the host reads, which may be a measurement; text in hand; or the library. */
export type Source = ({ file: string } | { text: string | Uint8Array; file?: string } | { library: string }) & {
  /** For a `file` that is a measurement. */
  measured?: MeasuredOptions;
  /** More files, whose names serve in settings. They are found as a file in the working folder would find them. */
  imports?: string[];
};

/** By parameter name: an expression such as `'60 cm'`, `'Mix61'` or `'true'`, or a number in the SI unit of the default. */
export type Settings = Record<string, string | number>;

export interface Choices {
  /** The transformer to expand; by default the file's last. */
  top?: string;
  set?: Settings;
  /** Takes the place of the design's own. */
  band?: Band;
  /** In K: of the whole part, for its copper and its cores. By default 25 °C. */
  temperature?: number;
  /** @internal An instance to expand as a design of its own, in place of `top`, and its band if it declares none. */
  instance?: Used & { band: Band };
}

export interface ParameterValue {
  name: string;
  /** As source text where that can be written, else a description. */
  text: string;
  /** For a quantity: its size in SI units, and that unit's symbol. */
  value?: number;
  unit?: string;
  /** Present for a quantity that is written as `estimate(...)`, which gives way to a prediction. */
  isEstimate?: true;
  type: Value['type'];
}

export interface Compiled {
  design: Design;
  parameters: ParameterValue[];
  /** Warnings and notes. */
  diagnostics: Diagnostic[];
  /** @internal */
  used: Used[];
}

/** The main file's name and text. The library has neither. */
function mainFileOf(source: Source, session: Session): { file?: string; content: string | Uint8Array } {
  if ('library' in source) return { content: '' };
  if ('text' in source) return { file: source.file ?? 'design.tlt', content: source.text };
  if (!isMeasurement(source.file)) return { file: source.file, content: session.read(source.file, 'source') };
  const file = `${source.file} as a design`;
  session.madeUp = { file, from: source.file };
  const at = { file, line: 1, column: 1, length: 1 };
  const data = session.attempt(() => blockData({ path: baseNameOf(source.file), at }, session));
  if (!data) throw new TltError(session.diagnostics);
  return { file, content: measuredDesignText(data, source.file, source.measured) };
}

/** Parsed files, from which designs can be expanded again and again with other settings. */
export class Program {
  /** The transformers written in the main file, in order. */
  readonly transformers: string[];
  /** Whether the main file has definitions or imports, and no transformer of its own. */
  readonly hasOnlyValues: boolean;
  private readonly session: Session;
  private readonly scope: Scope;
  private readonly file: string | undefined;
  /** What was found in reading the files, and in working out their values. */
  readonly loadDiagnostics: Diagnostic[];

  constructor(
    private readonly source: Source,
    host: Host = memoryHost(),
  ) {
    const session = new Session(host);
    this.session = session;
    const library = libraryScope(session);
    const { file, content } = mainFileOf(source, session);
    this.file = file;
    const { scope, transformers, beside } = loadFiles(content, this.file ?? '', library, session, source.imports);
    this.scope = beside.length ? new Scope(library) : scope;
    if (beside.length) this.scope.imports.push(scope, ...beside.toReversed());
    this.transformers = 'library' in source ? [source.library] : transformers.map(({ name }) => name.text);
    this.hasOnlyValues = !this.transformers.length && !scope.isEmpty;
    this.loadDiagnostics = session.diagnostics;
  }

  /** @internal The names of the values that the main file defines or imports. */
  get names(): string[] {
    return this.scope.definedNames().filter((name) => !name.endsWith(')'));
  }

  /** The user's files that have been read so far, imports and data included. */
  get files(): string[] {
    return [...this.session.filesRead.keys()];
  }

  /** All that it takes to make this program again on another thread, as plain data. */
  get portable(): { source: Source; files: Map<string, Uint8Array | string>; imported: Map<string, string> } {
    return { source: this.source, files: this.session.filesRead, imported: this.session.imported };
  }

  /** Throws a TltError with every independent fault. */
  expand(choices: Choices = {}, watcher?: Watcher): Compiled {
    const { top, set = {}, band, temperature, instance } = choices;
    const { session } = this;
    session.restart(this.loadDiagnostics);
    const result = session.attempt(() => {
      const template = instance?.template ?? this.template(top);
      const scope = instance
        ? bindParameters(template, instance.given, instance.at, session)
        : this.instanceScope(template, set);
      watcher?.begin(scope);
      session.watcher = watcher;
      const expansion = new Expansion(template.tree, session);
      const expanded = expansion.run(
        scope,
        coresAmong([...(instance?.given.values() ?? [])].map(({ value }) => value)),
      );
      if (!session.failed) checkWiring(expanded, template.tree.name.at, session);
      return { template, scope, design: expanded.design, used: expansion.used };
    });
    session.watcher = undefined;
    if (!result || session.failed) throw new TltError(session.diagnostics);
    const { template, scope, design, used } = result;
    const declared = design.band;
    if (band) design.band = checkedBand(band);
    if (instance && !design.band.high) design.band = instance.band;
    if (!design.band.high) {
      design.band = measuredBand(design.blocks) ?? defaultBand(design);
      session.report('assumed-band', design.band, template.tree.name.at);
    }
    design.blocks = fittedBlocks(design, session);
    session.stopIfFailed();
    const parameters = template.tree.parameters.map(({ name }) =>
      parameterValue(name.text, lookUp(name, scope, session)),
    );
    const met =
      temperature === undefined
        ? design
        : session.attempt(() => atTemperature(design, checkedTemperature(temperature)));
    if (!met) throw new TltError(session.diagnostics);
    return {
      // How finely turns and beads are followed depends on the band and the permeability.
      design: withSpreadCores(met === design && design.band === declared ? design : withStrays(met)),
      parameters,
      used,
      diagnostics: session.diagnostics.filter(({ code }) => !design.allowed.includes(code)),
    };
  }

  /** The value of an expression, among the main file's names and the library's. `label` names it in messages. */
  evaluate(text: string, label: string): Value {
    return this.standingAlone(() => evaluate(this.parse(text, label), this.scope, this.session));
  }

  /** An expression's size in SI units. It must be a positive quantity of the given kind. */
  quantity(text: string, kind: Kind, label: string): number {
    return this.standingAlone(() => {
      const expression = this.parse(text, label);
      return checkedQuantity(evaluate(expression, this.scope, this.session), [kind, 'positive'], 'this', expression.at);
    });
  }

  /** A metric of a design, or arithmetic on metrics, written as on the left of a `require`. */
  measure(text: string, label: string, design: Design, { top, set = {} }: Choices): Measure {
    return this.standingAlone(() => {
      const expression = this.parse(text, label);
      const scope = this.instanceScope(this.template(top), set);
      return measureOf(compileTerm(expression, { design, scope, session: this.session }), expression.at);
    });
  }

  /** Adds the source line to a diagnostic that a later stage made. */
  withExcerpt(found: Diagnostic): Diagnostic {
    return this.session.withExcerpt(found);
  }

  private standingAlone<T>(work: () => T): T {
    this.session.restart([]);
    const result = this.session.attempt(work);
    if (result === undefined) throw new TltError(this.session.diagnostics);
    return result;
  }

  private parse(text: string, label: string): Expression {
    const clean = decodeText(text, label);
    this.session.remember(label, clean);
    return parseExpression(clean, label);
  }

  /** @internal The definition of one of its transformers, by default the file's last. */
  treeOf(top?: string): Template['tree'] {
    return this.standingAlone(() => this.template(top).tree);
  }

  /** @internal Of a file that was read, or of one of the library's. */
  linesOf(file: string): string[] {
    return this.session.linesOf(file) ?? [];
  }

  private template(top = this.transformers.at(-1)): Template {
    const place: Partial<Location> = { file: this.file };
    if (top === undefined) return fail('no-transformer', {}, { ...place, line: 1, column: 1 });
    const found = this.scope.find(top)?.read();
    if (found?.type === 'transformer') return found.value;
    const named = this.file === undefined ? readPartName(top) : undefined;
    const part = named && { kind: named.kind, name: top };
    if (!found) {
      const suggestion =
        nearest(top, this.scope.visibleNames()) ?? nearest(top.replaceAll('-', ''), this.scope.visibleNames());
      return fail('unknown-design', { name: top, suggestion, inFile: this.file !== undefined, part }, place);
    }
    const what = `the design ${top}`;
    return fail('wrong-type', { what, wanted: NOUNS.transformer, found: describeValue(found), part }, place);
  }

  private instanceScope(template: Template, set: Settings): Scope {
    const { session } = this;
    const { name, parameters } = template.tree;
    const known = parameters.map((parameter) => parameter.name.text);
    const given: Given = new Map();
    const numbers = new Map<string, number>();
    for (const [parameter, setting] of Object.entries(set)) {
      const [key, file] = [parameter.toLowerCase(), `--set ${parameter}`];
      session.attempt(() => {
        if (!known.some((other) => other.toLowerCase() === key)) {
          const suggestion = nearest(parameter, known);
          fail('unknown-argument', { name: parameter, owner: name.text, known, suggestion }, { file });
        }
        if (given.has(key) || numbers.has(key)) fail('duplicate-argument', { name: parameter }, { file });
        if (typeof setting === 'string') {
          const expression = this.parse(setting, file);
          const origin = { kind: 'argument', expression, scope: this.scope } as const;
          given.set(key, { value: evaluate(expression, this.scope, session), origin });
        } else if (typeof setting === 'boolean')
          // Plain JavaScript may give one, though the released type has no room for it.
          given.set(key, this.plainSetting(key, { type: 'boolean', value: setting }));
        else numbers.set(key, Number.isFinite(setting) ? setting : fail('no-finite-value', {}, { file }));
      });
    }
    if (given.size + numbers.size < Object.keys(set).length) session.stopIfFailed();
    if (numbers.size) {
      // A number takes its unit from the parameter's default. One without a default is plain.
      for (const { name: own, fallback } of parameters) {
        const value = numbers.get(own.text.toLowerCase());
        if (value !== undefined && !fallback) given.set(own.text.toLowerCase(), { value: quantity(value) });
      }
      const defaults = bindParameters(template, new Map(given), name.at, session);
      for (const [key, value] of numbers) {
        const fallback = lookUp({ text: key, at: name.at }, defaults, session);
        const { dimension } = fallback.type === 'quantity' ? fallback : KINDS.number;
        given.set(key, this.plainSetting(key, { type: 'quantity', value, dimension }));
      }
    }
    return bindParameters(template, given, name.at, session);
  }

  /** A setting that came as no text is given some, so that a fault in it has a place to point at. */
  private plainSetting(name: string, value: Value): GivenValue {
    const [file, text] = [`--set ${name}`, writeValue(value)];
    this.session.remember(file, text);
    const expression: Expression = { kind: 'text', value: text, at: { file, line: 1, column: 1, length: text.length } };
    return { value, origin: { kind: 'argument', expression, scope: this.scope } };
  }
}

const coresAmong = (values: Value[]): Core[] => [
  ...new Set(
    values.flatMap((one) => (one.type === 'list' ? coresAmong(one.value) : one.type === 'core' ? one.value : [])),
  ),
];

function parameterValue(name: string, given: Value): ParameterValue {
  const described = { name, type: given.type, text: writeValue(given) };
  if (given.type !== 'quantity') return described;
  const kind = kindOf(given.dimension);
  return {
    ...described,
    value: given.value,
    unit: kind && KINDS[kind].symbol,
    ...(given.isEstimate && { isEstimate: true }),
  };
}
