import { ENCLOSURES, MODES } from '../../model/circuit/rating.js';
import { SYMMETRIES } from '../../model/fitting/symmetry.js';
import { CONSTRUCTIONS, INSULATIONS, SUPPLIES } from '../../model/physics/listing.js';
import { LAYOUTS } from '../../model/physics/turn-places.js';

/** The words that an argument may be. Each is a built-in name, which any other of that name hides. */
export const CHOICES = {
  mode: ['unbalanced', 'floating', 'balanced'],
  fixture: ['reflect', 'series', 'shunt'],
  lay: ['flat', 'round'],
  layout: [...LAYOUTS, 'auto', 'none'],
  insulation: INSULATIONS,
  construction: CONSTRUCTIONS,
  supply: SUPPLIES,
  symmetry: SYMMETRIES,
  emission: MODES,
  enclosure: ENCLOSURES,
} as const;

/** These are built-in names too. */
export const BOOLEANS: readonly string[] = ['true', 'false'];
