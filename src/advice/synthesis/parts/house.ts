// Parts of the user's own, from the files that a specification imports.

import { TltError, unlessRefused } from '../../../base/diagnostics/diagnostic.js';
import type { Host } from '../../../language/compiler/host.js';
import { orderName } from '../../../language/compiler/made-in.js';
import { type NamedPart, readPartName } from '../../../language/compiler/part-names.js';
import { Program } from '../../../language/compiler/program.js';
import type { Contents } from '../../../language/compiler/value.js';
import type { Material } from '../../../model/physics/core.js';
import type { Shape } from '../../../model/physics/shape.js';
import { libraryParts } from './library.js';

type Kind = NamedPart['kind'];
const KINDS: Kind[] = ['cable', 'wire', 'shape', 'material'];

/** How the written design reaches files: what reads them, and the design's own name, from which its imports are found. */
export interface Whereabouts {
  host?: Host;
  file?: string;
}

export interface OwnCore {
  orderName: string;
  shape: Shape;
  material: Material;
}

export class House {
  /** The cores of the inventory whose shape or material is the user's own. */
  readonly cores = new Map<string, OwnCore>();
  private readonly parts = new Map<string, { kind: Kind; name: string; value: Contents[Kind] }>();
  private readonly header: string;

  constructor(
    imports: string[] = [],
    private readonly where: Whereabouts = {},
  ) {
    this.header = imports.map((path) => `import "${path}"\n`).join('');
    if (!imports.length) return;
    const program = this.programOf(this.header);
    if (program.loadDiagnostics.some(({ severity }) => severity === 'error'))
      throw new TltError(program.loadDiagnostics);
    for (const name of program.names) {
      const found = unlessRefused(() => program.evaluate(name, name));
      const kind = KINDS.find((one) => one === found?.type);
      // It goes by this name, even where it is only another for a part of the library's.
      if (kind)
        this.parts.set(name.toLowerCase(), { kind, name, value: { ...(found?.value as Contents[Kind]), name } });
    }
  }

  get names(): string[] {
    return [...this.parts.values()].map(({ name }) => name);
  }

  programOf(text: string): Program {
    return new Program({ text, file: this.where.file }, this.where.host);
  }

  /** A design's source with the imports before it, if it names any of these parts, or `named` does. */
  imported(source: string, named = source): string {
    const isNeeded = this.parts.size && named.match(/[\w.]+/g)?.some((word) => this.parts.has(word.toLowerCase()));
    return isNeeded ? `${this.header}\n${source}` : source;
  }

  /** The library's parts of one kind, and those of these that are wanted. */
  withLibrary<Wanted extends Kind>(kind: Wanted, isWanted: (name: string) => boolean): Map<string, Contents[Wanted]> {
    if (!this.parts.size) return libraryParts(kind);
    const own = [...this.parts.values()].filter((part) => part.kind === kind && isWanted(part.name));
    const unhidden = [...libraryParts(kind)].filter(([name]) => !this.parts.has(name.toLowerCase()));
    return new Map([...unhidden, ...own.map(({ name, value }) => [name, value as Contents[Wanted]] as const)]);
  }

  partCalled<Wanted extends Kind>(kind: Wanted, name: string): Contents[Wanted] | undefined {
    return (this.parts.get(name.toLowerCase())?.value ?? libraryParts(kind).get(name)) as Contents[Wanted] | undefined;
  }

  /** As `readPartName`, and also for these parts. A core may be of either's shape and material: `Ring-43`, `FT240 in Stuff`. */
  read(text: string): NamedPart | undefined {
    const one = (words: string): NamedPart | undefined => {
      const { kind, name, value } = this.parts.get(words) ?? {};
      if (!kind || !name) return readPartName(words);
      return { kind, name, material: kind === 'shape' ? (value as Contents['shape']).material?.name : undefined };
    };
    const [, size, mix] = (this.parts.size && text.match(/^(.+?)(?:[ -](?:in|of))?(?:[ -]mix)?[ -]([\w.]+)$/)) || [];
    const [shape, material] = size ? [one(size), one(mix)] : [];
    const isCore = shape?.kind === 'shape' && !shape.material && material?.kind === 'material';
    return one(text) ?? (isCore ? { ...shape, material: material.name } : undefined);
  }

  /** What a core is ordered by. One that is not wholly the library's is kept, to be searched with. */
  noteCore({ name, material: mix = '' }: NamedPart): string {
    const [shape, material] = [this.partCalled('shape', name) as Shape, this.partCalled('material', mix) as Material];
    const order = this.parts.has(mix.toLowerCase()) ? `${name} in ${mix}` : orderName(shape, material.mix ?? 0);
    if ([name, mix].some((part) => this.parts.has(part.toLowerCase())))
      this.cores.set(order, { orderName: order, shape, material });
    return order;
  }
}
