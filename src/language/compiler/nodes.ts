import type { IndexedName } from '../../../grammar/tree.js';
import { fail } from '../../base/diagnostics/diagnostic.js';
import { GROUND } from '../../model/circuit/design.js';

/** The nodes of one instance: its own names for them, and the design's. */
export class Nodes {
  private readonly known = new Map<string, { node: string; indexCount: number }>();

  constructor(private readonly prefix: string) {}

  /** The design's name for a node. Its first spelling is the one that is kept. */
  resolve(written: IndexedName, flat: string): string {
    const key = flat.toLowerCase();
    if (key === 'gnd' || /^0+$/.test(key)) return GROUND;
    if (!/^\w+$/.test(key)) fail('syntax', { expected: 'a node', found: flat }, written.at);
    const entry = this.known.get(key) ?? { node: this.prefix + flat, indexCount: written.indices.length };
    if (entry.indexCount !== written.indices.length) fail('node-spelling', { name: flat }, written.at);
    this.known.set(key, entry);
    return entry.node;
  }

  /** Joins one of this instance's pins to a node outside it. */
  connect(pin: string, outside: string): void {
    const entry = this.known.get(pin.slice(this.prefix.length).toLowerCase());
    if (entry) entry.node = outside;
  }
}
