// A printed line as it is drawn, with its lengths in m.

/** A laminate. */
export interface Board {
  /** Of the dielectric. */
  height: number;
  /** Relative, and its frequency in Hz. */
  permittivity: number;
  statedAt: number;
  lossTangent: number;
  /** The foil's thickness. Zero stands for a perfect conductor. */
  copper: number;
  /** S/m */
  conductivity: number;
  /** In V rms and K. */
  ratedVoltage?: number;
  ratedTemperature?: number;
  /** The name of the `let` that first held it, and of the board that it is another thickness of. */
  name?: string;
  laminate?: string;
}

export interface Strip {
  /** Of its centre, from the middle of the line. */
  x: number;
  face: 'top' | 'middle' | 'bottom';
}

/** Like strips that lie alike on both sides of the middle, in the order of the line's nodes. Any plane comes after them. */
export interface Artwork {
  board: Board;
  strips: Strip[];
  width: number;
  /** Between neighbours on one face. */
  gap?: number;
  /** From the board's lower face down to a ground plane. Absent where there is none. */
  clearance?: number;
  /** A second plane lies on the upper face, so that the whole field is in the board. */
  hasLid?: boolean;
}

/** So many strips side by side. */
export const stripsInRow = (count: number, pitch: number, face: Strip['face']): Strip[] =>
  Array.from({ length: count }, (_, index) => ({ x: (index - (count - 1) / 2) * pitch, face }));

/** From the first strip's outer edge to the last one's. */
export const spanOf = ({ strips, width }: Artwork): number => 2 * Math.max(...strips.map(({ x }) => x)) + width;

/** A strip's lower and upper side, above the board's lower face, for copper of this thickness. */
export function levelsOf({ face }: Strip, height: number, copper: number): [number, number] {
  if (face === 'middle') return [(height - copper) / 2, (height + copper) / 2];
  return face === 'top' ? [height, height + copper] : [-copper, 0];
}
