import { parseFile } from '../../../grammar/parse.js';
import { unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { engineering } from '../../base/diagnostics/engineering.js';
import { coreOf, type Design } from '../../model/circuit/design.js';
import { lineDelay, lowFrequencyLimit } from '../../model/circuit/line-figures.js';
import { plainInPlace } from '../../model/formats/text.js';
import { nominalImpedance } from '../../model/physics/cable.js';
import { libraryScope } from '../compiler/definitions.js';
import { Expansion } from '../compiler/expand.js';
import { loadFiles } from '../compiler/load.js';
import { bindParameters } from '../compiler/parameters.js';
import { Session } from '../compiler/session.js';
import { describe } from './complete.js';
import { type Block, type Mention, type Scanned, transformerAround } from './mentions.js';
import { commentAbove } from './outline.js';
import type { Project } from './project.js';

export interface Hover {
  from: number;
  to: number;
  /** The statement that declares it, or its start. */
  source: string;
  paragraphs: string[];
}

const MOST_SOURCE_LINES = 4;
const MOST_LINES = 8;

const BUILT_IN = new Map([
  ['if', ['if(condition, a, b)', 'Gives a where the condition is true, and else b. The other is not worked out.']],
  ['count', ['count(list)', 'The number of items in a list.']],
]);

const parses = (text: string): boolean => !!unlessRefused(() => parseFile(text, ''));

/** The statements that parse, with every block closed. */
function soundText({ text, top }: Scanned): string {
  const write = (block: Block): string[] =>
    block.statements.flatMap(({ kind, from, to, block: body }) => {
      const [own, inner] = [plainInPlace(text.slice(from, to)), kind !== 'let' && body];
      const whole = `${kind === 'else' ? 'if true {\n} ' : ''}${own}${inner ? '\n}' : ''}`;
      if (!parses(block.outer ? `transformer T {\n${whole}\n}` : whole)) return [];
      return [text.slice(from, to), ...(inner ? [...write(inner), '}'] : [])];
    });
  return write(top).join('\n');
}

/** As much of a transformer as can be placed, with its defaults, whatever faults the rest has. */
function partialDesign(project: Project, file: string, scanned: Scanned, name: string): Design | undefined {
  const session = new Session(project.host);
  return session.attempt(() => {
    const { scope } = loadFiles(soundText(scanned), file, libraryScope(session), session);
    const found = scope.find(name)?.read();
    if (found?.type !== 'transformer') return undefined;
    const { tree } = found.value;
    return new Expansion(tree, session).run(bindParameters(found.value, new Map(), tree.at, session)).design;
  });
}

function lineFigures(project: Project, { file, block, key }: Mention, scanned: Scanned): string[] {
  const owner = transformerAround(block).opener?.name;
  const design = owner && partialDesign(project, file, scanned, owner.text);
  if (!design) return [];
  const own = new RegExp(`^${key}(?:_m?\\d+)*$`, 'i');
  const lines = design.lines.filter(({ name }) => own.test(name));
  const exact = lines.filter(({ name }) => name.toLowerCase() === key);
  return (exact.length ? exact : lines).slice(0, MOST_LINES).map((line) => {
    const limit = lowFrequencyLimit(line, coreOf(design, line));
    const figures = [
      `Z0 ${engineering(nominalImpedance(line.cable), 'ohm')}`,
      `delay ${engineering(lineDelay(line), 's')}`,
      Number.isFinite(limit) ? `f_L ${engineering(limit, 'Hz')}` : 'no choking',
    ];
    return `${line.name}: ${figures.join(', ')}, on ${engineering(line.length, 'm')} of cable`;
  });
}

/** What there is to say of the name at an offset. */
export function hoverAt(project: Project, file: string, offset: number): Hover | undefined {
  const mention = project.mentionAt(file, offset);
  if (!mention) return undefined;
  const { from, to, key, signature } = mention;
  const declaration = project.declarationOf(mention);
  const scanned = declaration && project.scanOf(declaration.file);
  if (!declaration || !scanned) {
    const known = mention.space === 'function' && !mention.of && BUILT_IN.get(key);
    if (known) return { from, to, source: known[0], paragraphs: [known[1]] };
    const takes = signature && Object.hasOwn(signature.parameters, key) && describe(signature.parameters[key]);
    return takes ? { from, to, source: key, paragraphs: [`Takes ${takes}.`] } : undefined;
  }
  const { statement, isParameter, space } = declaration;
  const lines = scanned.text
    .slice(statement.from, statement.to)
    .replace(/\s*\{$/, '')
    .split(/\r?\n/);
  const source = lines.length > MOST_SOURCE_LINES ? [...lines.slice(0, MOST_SOURCE_LINES - 1), '  ...'] : lines;
  const isOwn = !isParameter && space !== 'node';
  const paragraphs = isOwn
    ? [
        ...(statement.kind === 'line' ? lineFigures(project, declaration, scanned) : []),
        ...commentAbove(scanned.text, statement),
      ]
    : [isParameter ? `A parameter of ${statement.name?.text}.` : 'A node, first named here.'];
  return { from, to, source: source.join('\n'), paragraphs: paragraphs.filter(Boolean) };
}
