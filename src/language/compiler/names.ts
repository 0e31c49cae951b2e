export interface Named<Value> {
  /** As it was first written. */
  name: string;
  /** Throws where the value is faulty. */
  read: () => Value;
}

/** Names and their values, ignoring letter case. A name hides the same one in the scopes around it. */
export class Names<Value> {
  private readonly bindings = new Map<string, Named<Value>>();
  /** Imported files, the last first. They are searched before the outer scope. */
  readonly imports: Names<Value>[] = [];

  /** @param supply makes a binding on first use, for names too many to bind beforehand. */
  constructor(
    private readonly outer?: Names<Value>,
    private readonly supply?: { names: () => string[]; bind: (key: string) => Named<Value> | undefined },
  ) {}

  bind(binding: Named<Value>): void {
    this.bindings.set(binding.name.toLowerCase(), binding);
  }

  own(name: string): Named<Value> | undefined {
    const key = name.toLowerCase();
    const supplied = this.bindings.has(key) ? undefined : this.supply?.bind(key);
    if (supplied) this.bind(supplied);
    return this.bindings.get(key);
  }

  find(name: string): Named<Value> | undefined {
    const own = this.own(name);
    if (own) return own;
    if (this.imports.length) {
      for (const file of this.withImports()) if (file.own(name)) return file.own(name);
    }
    return this.outer?.find(name);
  }

  /** This scope and all that it imports, directly or not, each once. */
  withImports(): Names<Value>[] {
    const seen = new Set<Names<Value>>([this]);
    for (const file of seen) for (const imported of file.imports) seen.add(imported);
    return [...seen];
  }

  visibleNames(): string[] {
    const here = this.withImports().flatMap(({ bindings }) => [...bindings.values()].map(({ name }) => name));
    return [...here, ...(this.supply?.names() ?? []), ...(this.outer?.visibleNames() ?? [])];
  }
}
