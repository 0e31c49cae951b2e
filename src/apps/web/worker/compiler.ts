import { transformerOf } from '../../../analysis/checks/compile.js';
import { memoize } from '../../../base/numeric/memoize.js';
import { memoryHost } from '../../../language/compiler/host.js';
import { Program } from '../../../language/compiler/program.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { topOf, transformersIn, type WrittenTransformer } from '../../../language/editor/outline.js';
import type { Band } from '../../../model/physics/core.js';
import { activeSettings } from '../settings.js';
import type { Draft } from '../store/shelf.js';
import { attempt, type Outcome } from './attempt.js';

interface Parsed {
  program: Program;
  top: WrittenTransformer | undefined;
  /** The design as its text has it, whatever the sliders say. */
  untuned: Outcome<Transformer>;
}

/** While a slider moves, nothing is parsed or fitted again. */
export const parsed = memoize(
  ({ text, file, files, top: chosen }: Draft): Parsed => {
    const program = new Program({ text, file }, memoryHost({ ...files, [file]: text }));
    const top = topOf(transformersIn(text), chosen);
    return { program, top, untuned: attempt(() => transformerOf(program, { top: top?.name })) };
  },
  { key: ({ text, file, files, top }) => [text, file, top, ...Object.entries(files).flat()].join('\0'), size: 1 },
);

/** The design with the sliders' settings. */
export function tuned(draft: Draft, band?: Band, temperature?: number): Transformer {
  const { program, top } = parsed(draft);
  return transformerOf(program, { top: top?.name, set: activeSettings(draft), band, temperature });
}
