import type { Transformer as Tree } from '../../../../grammar/tree.js';
import { diagnostic, fail } from '../../../base/diagnostics/diagnostic.js';
import { listLibrary, showLibrary } from '../../../language/compiler/library-listing.js';
import { Program } from '../../../language/compiler/program.js';
import { lackOf, reachOf, settingsFor } from '../../../language/compiler/standing-alone.js';
import type { Transformer } from '../../../language/compiler/transformer.js';
import { describeValue, NOUNS } from '../../../language/compiler/value.js';
import { mapReportingAll } from '../../../spice/build/build-many.js';
import type { Call } from '../command.js';
import { nodeHost } from '../files/node-host.js';
import { choicesOf, expandDesign, sourceOf } from './design.js';

interface Candidate {
  program: Program;
  tree: Tree;
}

function candidatesIn(program: Program, names: string[], file?: string): Candidate[] {
  if (!names.length) fail('no-transformer', {}, { file, line: 1, column: 1 });
  return names.map((name) => {
    const found = program.evaluate(name, name);
    if (found.type !== 'transformer')
      fail('wrong-type', { what: `the design ${name}`, wanted: NOUNS.transformer, found: describeValue(found) });
    return { program, tree: found.value.tree };
  });
}

function libraryCandidates(call: Call, names: string[]): Candidate[] {
  return candidatesIn(new Program({ library: names[0], imports: call.all('import') }, nodeHost), names);
}

function candidatesOf(call: Call, all: boolean): Candidate[] {
  if (!call.operands.length)
    return libraryCandidates(
      call,
      listLibrary('transformer').map(({ name }) => name),
    );
  return mapReportingAll(call.operands, (operand) => {
    const source = sourceOf(operand);
    if ('library' in source) {
      call.refuse(['all'], 'with a name from the library');
      return libraryCandidates(call, [call.has('import') ? operand : showLibrary(operand).name]);
    }
    const program = new Program({ ...source, imports: call.all('import') }, nodeHost);
    const candidates = candidatesIn(program, program.transformers.slice(all ? 0 : -1), source.file);
    // A file is an input even if all of its transformers are left out.
    for (const file of program.files) call.inputs.add(file);
    return candidates;
  }).flat();
}

/** A file may hold pieces that exist only to be used by others. */
function standsAlone(call: Call, { program, tree }: Candidate, settings: string[]): boolean {
  const missing = lackOf(tree, settings);
  const details = missing && { name: tree.name.text, missing };
  if (details) call.terminal.show([program.withExcerpt(diagnostic('transformer-left-out', details, tree.name.at))]);
  return !missing;
}

/** Compiles every operand, or with `all` every transformer in them. Each --set goes to those that have the parameter. */
export function loadDesigns(call: Call, all = call.has('all'), most = Infinity): Transformer[] {
  const { set = {}, band, temperature } = choicesOf(call);
  const settings = Object.keys(set);
  const chosen = candidatesOf(call, all).filter((candidate) => !all || standsAlone(call, candidate, settings));
  if (!chosen.length) fail('nothing-to-build', {});
  if (chosen.length > most) fail('limit-exceeded', { what: 'the number of transformers', limit: String(most) });
  const trees = chosen.map(({ tree }) => tree);
  mapReportingAll(settings, (name) => call.terminal.show(reachOf(name, trees, '--set')));
  const transformers = mapReportingAll(chosen, ({ program, tree }) => {
    return expandDesign(call, program, { top: tree.name.text, set: settingsFor(tree, set), band, temperature });
  });
  for (const { diagnostics } of transformers) call.terminal.show(diagnostics);
  return transformers;
}
