// What a design's printed lines add to the sheet.

import { significant } from '../../base/diagnostics/engineering.js';
import { groupsOf } from '../../base/numeric/groups.js';
import { type Design, isLine, type Path } from '../../model/circuit/design.js';
import type { Artwork, Board } from '../../model/physics/artwork.js';
import { conductorsOf } from '../../model/physics/cable.js';
import type { Step } from './winding-steps.js';

const millimetres = (length: number): string => `${significant(1000 * length)} mm`;

export const isPrinted = (path: Path): boolean => isLine(path) && path.cable.artwork !== undefined;

function boardStock({ name, laminate, height, permittivity, copper }: Board): string {
  return `${laminate ?? name ?? 'laminate'} (er ${significant(permittivity)}), ${millimetres(height)} thick, with ${significant(1e6 * copper)} um copper`;
}

export const boardsOf = ({ lines }: Design): string[] => [
  ...new Set(lines.flatMap(({ cable: { artwork } }) => (artwork ? [`A board of ${boardStock(artwork.board)}`] : []))),
];

function groundOf({ clearance, hasLid }: Artwork): string {
  if (hasLid) return 'midway between two ground planes, which vias join along both sides';
  if (clearance === undefined) return 'with no other copper near';
  return clearance
    ? `with ${millimetres(clearance)} of air between the board and the ground below`
    : 'over a solid ground plane';
}

export function etchingSteps({ lines }: Design): Step[] {
  const described = lines.flatMap(({ name, cable, length }) => {
    const { artwork } = cable;
    if (!artwork) return [];
    const strips = conductorsOf(cable)
      .slice(0, artwork.strips.length)
      .map((one) => one.name)
      .join(', ');
    const sizes = [
      `${millimetres(artwork.width)} wide`,
      artwork.gap && `${millimetres(artwork.gap)} apart`,
      `${millimetres(length)} long`,
    ];
    return [
      { name, text: `${cable.kind.noun} (${strips}), ${sizes.filter(Boolean).join(', ')}, ${groundOf(artwork)}.` },
    ];
  });
  const items = groupsOf(described, ({ text }) => text).map(
    ([text, same]) => `${same.map(({ name }) => name).join(', ')}: ${text}`,
  );
  return items.length ? [{ text: 'Lay out these lines on the board, with their joints, and etch it.', items }] : [];
}
