// What a catalogue says of a part. The parts list and the design search read this, and no model does.

export const INSULATIONS = ['enamel', 'pvc', 'polyethylene', 'ptfe', 'foam', 'airspaced'] as const;
export const SUPPLIES = ['stocked', 'handmade', 'generic'] as const;
export const CONSTRUCTIONS = ['flexible', 'semirigid'] as const;

/** Of a cable or a wire. */
export interface Listing {
  /** Its description in a parts list. */
  label?: string;
  insulation?: (typeof INSULATIONS)[number];
  construction?: (typeof CONSTRUCTIONS)[number];
  supply?: (typeof SUPPLIES)[number];
  /** In W: the most power that it is proposed for. */
  suits?: number;
}

/** Of a core's size. */
export interface CoreListing {
  /** The dealer's name, with * for the mix. */
  order?: string;
  /** The mixes that it is sold in. */
  mixes: number[];
  /** Fair-Rite's part numbers: two digits for the kind of part, two for the mix, and six for the size. */
  numbers: number[];
}
