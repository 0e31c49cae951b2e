import { type WoundCore, woundCores } from '../../advice/assembly/winding-steps.js';
import type { Transformer } from '../../language/compiler/transformer.js';
import { outlineOf } from '../../model/circuit/design.js';
import { crossSection } from './cross-section.js';
import type { Plot } from './plot.js';
import { coreText } from './wording.js';
import { woundCore } from './wound-core.js';

/** Of each kind. */
const MOST_PICTURES = 12;

const numbered = (stem: string, index: number): string => (index ? `${stem}-${index + 1}` : stem);

const likenessOf = ({ core, paths }: WoundCore): string =>
  JSON.stringify([coreText(core), core.layout, paths.map((path) => [path.turns, path.placement, outlineOf(path)])]);

/** Pictures that have the same `likeness` differ only in their names. */
export function likenedPictures(transformer: Transformer): (Plot & { likeness: string })[] {
  const { design } = transformer;
  const cores = woundCores(design)
    .slice(0, MOST_PICTURES)
    .map((wound, index) => ({
      id: numbered('wound-core', index),
      title: `Core ${wound.core.name}, as wound`,
      svg: woundCore(wound),
      likeness: likenessOf(wound),
    }));
  const sections = design.lines
    .flatMap((line) => (line.cable.bundle ? [{ line, bundle: line.cable.bundle }] : []))
    .slice(0, MOST_PICTURES)
    .map(({ line, bundle }, index) => ({
      id: numbered('cross-section', index),
      title: `Cross-section of ${line.name}`,
      svg: crossSection(line, bundle),
      likeness: JSON.stringify([bundle.wire, bundle.centres]),
    }));
  return [...cores, ...sections];
}

/** Each core as it is wound, and each bundle's cross-section. */
export const windingPictures = (transformer: Transformer): Plot[] =>
  likenedPictures(transformer).map(({ likeness, ...picture }) => picture);
