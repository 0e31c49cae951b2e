import type { Design } from '../../../model/circuit/design.js';

/** Where a statement puts its part. */
export interface Site {
  /** As far as it has been placed. Its band is zeros where none is declared. */
  design: Design;
  name: string;
  nodes: string[];
  nearCount?: number;
}
