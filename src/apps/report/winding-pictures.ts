import { type WoundCore, woundCores } from '../../advice/assembly/wound-cores.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { outlineOf } from '../../model/circuit/design.js';
import { crossSection } from './cross-section.js';
import { numbered, type Plot } from './plot.js';
import { printedSection } from './printed-section.js';
import { coreText, coreTitle } from './wording.js';
import { woundCore } from './wound-core.js';

/** Of each kind. */
const MOST_PICTURES = 12;

const likenessOf = ({ core, paths }: WoundCore): string =>
  JSON.stringify([coreText(core), core.layout, paths.map((path) => [path.turns, path.placement, outlineOf(path)])]);

/** A repeat differs from an earlier picture only in its names, and the printed sheet leaves it out. */
export function markedPictures(transformer: Transformer): (Plot & { isRepeat: boolean })[] {
  const { design } = transformer;
  const cores = woundCores(design)
    .slice(0, MOST_PICTURES)
    .map((wound, index) => ({
      id: numbered('wound-core', index),
      title: `Core ${coreTitle(wound.core)}, as wound`,
      svg: woundCore(wound),
      likeness: likenessOf(wound),
    }));
  const sections = design.lines
    .flatMap((line) => {
      const { bundle, artwork } = line.cable;
      if (artwork) return [{ line, draw: () => printedSection(line, artwork), likeness: artwork }];
      return bundle
        ? [{ line, draw: () => crossSection(line, bundle), likeness: [bundle.wire, bundle.centres] as object }]
        : [];
    })
    .slice(0, MOST_PICTURES)
    .map(({ line, draw, likeness }, index) => ({
      id: numbered('cross-section', index),
      title: `Cross-section of ${line.name}`,
      svg: draw(),
      likeness: JSON.stringify(likeness),
    }));
  return [...cores, ...sections].map(({ likeness, ...picture }, index, all) => ({
    ...picture,
    isRepeat: all.findIndex((other) => other.likeness === likeness) < index,
  }));
}

/** Each core as it is wound, and each bundle's and printed line's cross-section. */
export const windingPictures = (transformer: Transformer): Plot[] =>
  markedPictures(transformer).map(({ isRepeat, ...picture }) => picture);
