import type { Formula } from '../../base/numeric/formula.js';
import type { Design } from '../../model/circuit/design.js';
import { Names, NetlistWriter, stemOf } from '../netlist/writer.js';
import type { Card, Kind } from './cards.js';

/** A number of the design, for which a formula in the parameters is to be found. */
export interface Figure {
  value: number;
  /** `exact` needs its true law, `fitted` may take a power law, and a `step` only serves another's `law`. */
  need: 'exact' | 'fitted' | 'step';
  /** What physics says it may be, in terms of earlier figures. */
  law?: Formula;
}

/** A design's X lines. Their values are in terms of `figures`. */
export class Sheet {
  readonly cards: Card[] = [];
  readonly figures = new Map<string, Figure>();
  /** By path: what a layout predicts of its leakage, as an inductance of its own and its turns on shared fields. */
  readonly leakage = new Map<string, { own: Formula; links: [node: string, turns: Formula][] }>();
  private readonly writer: NetlistWriter;
  private readonly names = new Names();

  constructor(
    readonly design: Design,
    readonly hasDelay: boolean,
  ) {
    this.writer = new NetlistWriter(design.pins, false);
  }

  node(name: string): string {
    return this.writer.node(name);
  }

  /** Notes figures of one part, and gives the variable that stands for each. */
  figuresOf(part: string): (name: string, value: number, need?: Figure['need'], law?: Formula) => string {
    return (name, value, need = 'exact', law = undefined) => {
      this.figures.set(`${part}: ${name}`, { value, need, law });
      return `${part}: ${name}`;
    };
  }

  place(name: string, kind: Kind, nodes: string[], values: Card['values'], about: Card['about']): void {
    const own = this.names.claim(`X${stemOf(name)}`);
    this.cards.push({ name: own, kind, nodes: nodes.map((node) => this.node(node)), values, about });
  }
}
