// The transformers that a deck can name, compiled and built once for each set of values.
import { transformerOf } from '../../analysis/checks/compile.js';
import { fail, type Location, TltError, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { memoize } from '../../base/numeric/memoize.js';
import type { Host } from '../../language/compiler/host.js';
import { listLibrary } from '../../language/compiler/library-listing.js';
import { Program, type Settings } from '../../language/compiler/program.js';
import { readBand } from '../../language/compiler/quantities.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import type { Band } from '../../model/physics/core.js';
import { ZERO_CELSIUS } from '../../model/physics/heating.js';
import { build } from '../build/build.js';
import type { ModelName } from '../build/in-plain-form.js';
import type { BuildOptions, Subcircuit } from '../build/subcircuit.js';
import { type Card, cardsOf, type Deck, wordsOf } from './cards.js';

export interface Model {
  transformer: Transformer;
  subcircuit: Subcircuit;
}

export interface EarlierModel extends Model {
  options: BuildOptions;
}

export interface ModelOptions extends Pick<BuildOptions, 'model' | 'accuracy' | 'saturation'> {
  /** Takes the place of every design's own. */
  band?: Band;
  /** In K: of every design's copper and cores. */
  temperature?: number;
}

const isSame = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();
const elementsOf = (cards: Card[]): string => cards.map(({ text }) => wordsOf(text).join(' ')).join('\n');

export class Designs {
  private readonly included: Program[];
  private readonly programIn = memoize((file: string) => new Program({ file }, this.host));
  private readonly models = new Map<string, Model>();

  constructor(
    deck: Deck,
    private readonly host: Host,
    private readonly options: ModelOptions,
    /** The `.tlt` files that a built one may have come from. */
    private readonly designsNear: (file: string) => string[],
  ) {
    this.included = deck.designs.map((file) => this.programIn(file));
  }

  get files(): string[] {
    return this.included.flatMap((program) => program.files);
  }

  /** The included files' names, and then the library's. */
  get names(): string[] {
    const library = listLibrary().filter(({ kind }) => kind === 'transformer');
    return [...this.included.flatMap((program) => program.transformers), ...library.map(({ name }) => name)];
  }

  has(name: string): boolean {
    return this.names.some((known) => isSame(known, name));
  }

  /** `earlier` is a subcircuit that tlt wrote, to be varied. A fault in the values is put at the line that gave them. */
  model(name: string, set: Settings, at: Location, earlier?: EarlierModel): Model {
    const { band, temperature, ...others } = this.options;
    const given = Object.entries(others).filter(([, value]) => value !== undefined);
    if (earlier && !band && temperature === undefined && !given.length && !Object.keys(set).length) return earlier;
    const key = JSON.stringify([name.toLowerCase(), set, earlier?.subcircuit.text]);
    try {
      if (!this.models.has(key)) {
        const transformer = earlier
          ? earlier.transformer.with({ set, ...(band && { band }), ...(temperature !== undefined && { temperature }) })
          : transformerOf(this.programFor(name, set, at), { top: name, set, band, temperature });
        const options = { ...earlier?.options, ...Object.fromEntries(given), name: 'model' };
        this.models.set(key, { transformer, subcircuit: build(transformer, options) });
      }
      return this.models.get(key) as Model;
    } catch (thrown) {
      if (!(thrown instanceof TltError)) throw thrown;
      const isOfLine = (file = '--set'): boolean => file.startsWith('--set');
      throw new TltError(thrown.diagnostics.map((found) => (isOfLine(found.file) ? { ...found, ...at } : found)));
    }
  }

  /** An included file's materials and cables may be given to a transformer of the library too. */
  private programFor(name: string, set: Settings, at: Location): Program {
    const owners = this.included.filter(({ transformers }) => transformers.some((own) => isSame(own, name)));
    if (owners.length > 1)
      fail('bad-card', { fault: `names ${name}, which ${owners.length} of the included files define` }, at);
    return owners[0] ?? this.included.find((program) => defines(program, set)) ?? new Program({ library: name });
  }

  /** The design behind a subcircuit that tlt wrote earlier, if building it again gives those very elements. */
  behind(cards: Card[]): EarlierModel | undefined {
    const [{ header = '', text, at }] = cards;
    const name = wordsOf(text)[1];
    const programs = [
      ...this.included,
      new Program({ library: name }),
      ...this.designsNear(at.file)
        .flatMap((file) => unlessRefused(() => this.programIn(file)) ?? [])
        .filter(({ transformers }) => transformers.some((own) => isSame(own, name))),
    ];
    const said = (label: string): string =>
      header.match(new RegExp(`^\\* ${label}: ([^]*?)\\n\\* [A-Z][a-z]+:`, 'm'))?.[1] ?? '';
    const values = said('Made with').replaceAll('\n* ', ' ').split(', ');
    const options = {
      name,
      model: said('Model').split('.')[0] as ModelName,
      plain: header.includes('Form: plain'),
      saturation: header.includes('Cores saturate'),
    };
    const rebuilt = (program: Program): EarlierModel => {
      const band = readBand(header.match(/^\* Band: (.*)/m)?.[1].replace(' to ', ':') ?? '');
      const [, degrees] = header.match(/^\* Temperature: (\S+) C/m) ?? [];
      const temperature = degrees === undefined ? undefined : ZERO_CELSIUS + Number(degrees);
      const usual = transformerOf(program, { top: name, band, temperature });
      const changed = values
        .map((value) => value.split(' = '))
        .filter(([own, value]) => usual.parameters.some((other) => other.name === own && other.text !== value));
      const transformer = usual.with({ set: Object.fromEntries(changed) });
      return { transformer, subcircuit: build(transformer, options), options };
    };
    for (const program of programs) {
      const model = unlessRefused(() => rebuilt(program));
      if (model && elementsOf(cardsOf(model.subcircuit.text, name)) === elementsOf(cards)) return model;
    }
    return undefined;
  }
}

function defines(program: Program, set: Settings): boolean {
  const named = Object.values(set).filter((value) => typeof value === 'string');
  return named.length > 0 && named.every((text) => unlessRefused(() => program.evaluate(text, 'the deck')));
}
