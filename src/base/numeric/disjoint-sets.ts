/** Union-find: which items are joined, directly or through others. */
export class DisjointSets<T> {
  private readonly parents = new Map<T, T>();

  /** The item that stands for the whole of this one's set. */
  find(item: T): T {
    let root = item;
    for (let up = this.parents.get(root); up !== undefined; up = this.parents.get(root)) root = up;
    for (let step = item; step !== root; ) {
      const up = this.parents.get(step) as T;
      this.parents.set(step, root);
      step = up;
    }
    return root;
  }

  join(items: readonly T[]): void {
    for (const item of items) {
      const root = this.find(items[0]);
      const other = this.find(item);
      if (root !== other) this.parents.set(other, root);
    }
  }

  together(first: T, second: T): boolean {
    return this.find(first) === this.find(second);
  }
}
