import { fail } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import { type Mention, transformerAround } from './mentions.js';
import type { Stretch } from './outline.js';
import type { Project } from './project.js';

const NAME = new RegExp(`^[A-Za-z_]\\w{0,${LIMITS.nameLength - 1}}$`);

const TAKEN: Partial<Record<Mention['space'], string>> = { node: 'gnd', function: 'not' };

/** The declaration of the name at an offset. Throws a TltError where that can't be renamed. */
export function renamable(project: Project, file: string, offset: number): Mention {
  const mention = project.mentionAt(file, offset);
  const declaration = mention && project.declarationOf(mention);
  if (!declaration || (declaration.space === 'node' && declaration.key === 'gnd')) return fail('rename-nothing', {});
  if (declaration.file !== file && project.isInLibrary(declaration.file))
    fail('rename-library', { name: declaration.text });
  return declaration;
}

/** `tap[4]` and `tap_4` are one name. */
const isFlatFormOf = (flat: string, name: string): boolean =>
  flat.startsWith(name) && /^(?:_m?\d+)+$/.test(flat.slice(name.length));

const isIndexed = ({ statement: { tokens }, from }: Mention): boolean =>
  tokens[tokens.findIndex(({ startOffset }) => startOffset === from) + 1]?.image === '[';

/** A core is both a value and an element. */
const spacesOf = (mention: Mention): string[] =>
  mention.statement.kind === 'core' && mention === mention.statement.name ? ['value', 'element'] : [mention.space];

/** The mentions that are looked up among the same names as a declaration, wherever it is in reach. */
function neighboursOf(project: Project, declaration: Mention, files: string[]): Mention[] {
  const mentionsOf = (file: string): Mention[] => project.scanOf(file)?.mentions ?? [];
  const body = transformerAround(declaration.block);
  const together = files.map((file) => project.withImports(file)).filter((all) => all.includes(declaration.file));
  const inReach = body.outer
    ? mentionsOf(declaration.file).filter(({ block }) => transformerAround(block) === body)
    : [...new Set(together.flat())].flatMap(mentionsOf);
  const spaces = spacesOf(declaration);
  return inReach.filter((other) => !other.of && spacesOf(other).some((space) => spaces.includes(space)));
}

/** A mention that the new name would capture or be captured by, or that spells the old one in another way. */
function obstacleAmong(neighbours: Mention[], references: Mention[], key: string): Mention | undefined {
  const [own, old, hasIndices] = [new Set(references), references[0].key, references.some(isIndexed)];
  const isSpelling = (other: Mention, name: string): boolean =>
    (hasIndices && isFlatFormOf(other.key, name)) || (isFlatFormOf(name, other.key) && isIndexed(other));
  const clashes = (other: Mention): boolean =>
    (key !== old && other.key === key) || isSpelling(other, key) || isSpelling(other, old);
  // The `big` of `resistor r (a, b) big` is its value only while no argument has that name.
  const becomesShort = ({ isShort, signature }: Mention): boolean =>
    !isShort && !!signature && Object.hasOwn(signature.parameters, key);
  return references.find(becomesShort) ?? neighbours.find((other) => !own.has(other) && clashes(other));
}

/** The edits, by file, that rename what is at an offset and keep each design's meaning. `files` may import it. */
export function renameEdits(
  project: Project,
  file: string,
  offset: number,
  name: string,
  files: string[],
): Map<string, Stretch[]> {
  const declaration = renamable(project, file, offset);
  const key = name.toLowerCase();
  if (!NAME.test(name) || key === TAKEN[declaration.space]) fail('rename-invalid', { name });
  const searched = [...new Set([...project.withImports(file), ...files])];
  const references = project.referencesTo(declaration, searched);
  const obstacle = obstacleAmong(neighboursOf(project, declaration, searched), references, key);
  if (obstacle)
    fail('rename-clash', { name, other: references.includes(obstacle) ? name : obstacle.text, file: obstacle.file });
  const edits = new Map<string, Stretch[]>();
  for (const { file: its, from, to, text: old, isShort, space } of references) {
    const text = !isShort ? name : space === 'argument' ? `${name} = ${old}` : `${old} = ${name}`;
    const listed = edits.get(its) ?? [];
    // In a transformer that uses itself, both halves of a short argument are renamed.
    if (listed.at(-1)?.from === from) listed[listed.length - 1].text = name;
    else listed.push({ from, to, text });
    edits.set(its, listed);
  }
  return edits;
}
