import { transformerOf } from '../../../analysis/checks/compile.js';
import { memoryHost } from '../../../language/compiler/host.js';
import { Program } from '../../../language/compiler/program.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { topOf, transformersIn, type WrittenTransformer } from '../../../language/editor/outline.js';
import type { Band } from '../../../model/physics/core.js';
import type { Files } from '../served.js';
import { activeSettings } from '../settings.js';
import type { Draft } from '../store/shelf.js';
import { attempt, type Outcome } from './attempt.js';

export interface Parsed {
  program: Program;
  top: WrittenTransformer | undefined;
  /** The design as its text has it, whatever the sliders say. */
  untuned: Outcome<Transformer>;
}

let last: (Parsed & { draft: Draft }) | undefined;

const sameFiles = (one: Files, other: Files): boolean =>
  Object.keys(one).length === Object.keys(other).length &&
  Object.entries(one).every(([name, text]) => other[name] === text);

/** While a slider moves, nothing is parsed or fitted again. */
export function parsed(draft: Draft): Parsed {
  const { text, file, files } = draft;
  const old = last?.draft;
  if (last && old?.text === text && old.file === file && old.top === draft.top && sameFiles(old.files, files))
    return last;
  const program = new Program({ text, file }, memoryHost({ ...files, [file]: text }));
  const top = topOf(transformersIn(text), draft.top);
  last = { draft, program, top, untuned: attempt(() => transformerOf(program, { top: top?.name })) };
  return last;
}

/** The design with the sliders' settings. */
export function tuned(draft: Draft, band?: Band): Transformer {
  const { program, top } = parsed(draft);
  return transformerOf(program, { top: top?.name, set: activeSettings(draft), band });
}
