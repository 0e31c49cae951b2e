import type { Expression } from '../../../grammar/tree.js';
import type { Location } from '../../base/diagnostics/diagnostic.js';

/** The expression that a name has its value from. */
export interface Origin<Value> {
  expression: Expression;
  scope: Names<Value>;
  /** A `default` is a parameter's, and an `argument` is what a caller gave in its place. */
  kind: 'definition' | 'default' | 'argument';
  /** Of an argument: the `use` or the call. One from the command line has none. */
  call?: Location;
}

export interface Named<Value> {
  /** As it was first written. */
  name: string;
  /** Throws where the value is faulty. */
  read: () => Value;
  origin?: Origin<Value>;
  /** Where one import hides the same name in another: the two files. */
  clash?: { file: string; hidden: string };
}

/** Functions are a set of names of their own, so that `max = max(a, b)` means what it says. */
export const functionName = (name: string): string => `${name}()`;

/** Names and their values, ignoring letter case. A name hides the same one in the scopes around it. */
export class Names<Value> {
  private readonly bindings = new Map<string, Named<Value>>();
  /** Imported files, the last first. They are searched before the outer scope. */
  readonly imports: Names<Value>[] = [];
  /** Files that are imported with `as`, by their prefixes in lower case. */
  prefixed?: Map<string, { prefix: string; names: Names<Value> }>;
  /** The file whose top level this is. */
  file = '';

  /** @param supply makes a binding on first use, for names too many to bind beforehand. */
  constructor(
    private readonly outer?: Names<Value>,
    private readonly supply?: { names: () => string[]; bind: (key: string) => Named<Value> | undefined },
  ) {}

  get isEmpty(): boolean {
    return !(this.bindings.size || this.imports.length || this.prefixed);
  }

  bind(binding: Named<Value>): void {
    this.bindings.set(binding.name.toLowerCase(), binding);
  }

  own(name: string): Named<Value> | undefined {
    const key = name.toLowerCase();
    const dot = this.prefixed ? key.indexOf('.') : -1;
    if (dot > 0) return this.prefixed?.get(key.slice(0, dot))?.names.offered(key.slice(dot + 1));
    const supplied = this.bindings.has(key) ? undefined : this.supply?.bind(key);
    if (supplied) this.bind(supplied);
    return this.bindings.get(key);
  }

  find(name: string): Named<Value> | undefined {
    return this.offered(name) ?? this.outer?.find(name);
  }

  /** Its own name, or else an import's. A file that hides a name of its own imports means to, and that is no clash. */
  private offered(name: string): Named<Value> | undefined {
    const own = this.own(name);
    if (own || !this.imports.length) return own;
    const [first, ...others] = this.withImports().flatMap((names) => {
      const binding = names === this ? undefined : names.own(name);
      return binding ? [{ names, binding }] : [];
    });
    const rival = others.find(
      ({ names, binding }) => binding.read !== first.binding.read && !first.names.withImports().includes(names),
    );
    return rival ? { ...first.binding, clash: { file: first.names.file, hidden: rival.names.file } } : first?.binding;
  }

  /** This scope and all that it imports, directly or not, each once. */
  withImports(): Names<Value>[] {
    const seen = new Set<Names<Value>>([this]);
    for (const file of seen) for (const imported of file.imports) seen.add(imported);
    return [...seen];
  }

  private offeredNames(): string[] {
    return this.withImports().flatMap(({ bindings }) => [...bindings.values()].map(({ name }) => name));
  }

  /** Its own names and those of its imports. */
  definedNames(): string[] {
    const behindPrefixes = this.withImports()
      .flatMap(({ prefixed }) => [...(prefixed?.values() ?? [])])
      .flatMap(({ prefix, names }) => names.offeredNames().map((name) => `${prefix}.${name}`));
    return [...this.offeredNames(), ...behindPrefixes];
  }

  visibleNames(): string[] {
    return [...this.definedNames(), ...(this.supply?.names() ?? []), ...(this.outer?.visibleNames() ?? [])];
  }
}
