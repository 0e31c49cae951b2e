// The deck that ngspice is given: the user's circuit and commands, with what it takes to keep the record.
import { type Diagnostic, diagnostic, fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { renderTemplate } from '../netlist/render.js';
import { type Card, keywordOf, wordsOf } from './cards.js';
import type { Circuit } from './circuit.js';

export interface Script {
  /** One for each line, so that a line's number leads back to the user's own. */
  lines: { text: string; at?: Location }[];
  /** ngspice is to write the record as it goes, and so holds none of it. */
  isStreamed: boolean;
  diagnostics: Diagnostic[];
}

export interface ScriptOptions {
  isEmbedded: boolean;
  /** Where the record goes. */
  file: string;
  /** Whether the deck's own vectors are wanted, beside the probes. */
  keepsAll: boolean;
}

const ANALYSIS = /^\.?(?:tran|ac|dc|op|noise|tf|pz|sens|disto|sp|pss)$/;
/** Cards that only a batch run heeds, and the commands that do the same. */
const PRINTERS: Record<string, string> = { '.print': 'print', '.plot': 'asciiplot', '.four': 'fourier' };
const VECTOR = /\b(?:v(?:m|p|db|r|i)?|i)\s*\([^()]*\)|@[\w.]+\[\w+\]/gi;

const NOT_EMBEDDED: [RegExp, string][] = [
  [/^a/, 'it has no XSPICE code models'],
  [/^[efgh].*\spoly\s*\(/, 'it has no POLY sources'],
  [/^(?:\.?(?:pre_)?osdi|codemodel|shell|source|cd|load)\s/, 'it has no files or programs but its own'],
];
const LEFT_OUT_OF_EMBEDDED = /^(?:write|wrdata|wrs2p|hardcopy|gnuplot)\s|^(?:print|echo)\s.*>/i;

/** What the measures and prints read. Without any `.save`, ngspice would keep each transformer's inner nodes too. */
function vectorsIn(cards: Card[]): string[] {
  if (cards.some(({ text }) => /\b(?:par\s*\(|all\b)|#branch/i.test(text))) return ['all'];
  const named = cards.flatMap(({ text }) => text.match(VECTOR) ?? []);
  const nodesOf = (vector: string): string[] => vector.replace(/^.*\(|\)|\s/g, '').split(',');
  return named.flatMap((vector) =>
    /^v/i.test(vector) ? nodesOf(vector).flatMap((node) => (/^(?:0|gnd)$/i.test(node) ? [] : `v(${node})`)) : vector,
  );
}

function printing(card: Card): Card[] {
  const keyword = keywordOf(card);
  const [, second, ...rest] = wordsOf(card.text);
  const [plot, words] = keyword === '.four' ? ['tran', [second, ...rest]] : [second, rest];
  const commands =
    keyword === '.op' ? ['setplot op1', 'print all'] : [`setplot ${plot}1`, `${PRINTERS[keyword]} ${words.join(' ')}`];
  return commands.map((text) => ({ ...card, text }));
}

export function scriptOf(title: string, circuit: Circuit, { isEmbedded, file, keepsAll }: ScriptOptions): Script {
  const { cards, commands, instances } = circuit;
  const diagnostics: Diagnostic[] = [];
  for (const { text, at } of isEmbedded
    ? [...cards, ...commands.map((card) => ({ ...card, text: `${card.text} ` }))]
    : []) {
    const isCommand = commands.some((card) => card.at === at);
    const [, why] = NOT_EMBEDDED.slice(isCommand ? 2 : 0).find(([form]) => form.test(text.toLowerCase())) ?? [];
    if (why) fail('ngspice-embedded-cannot', { why }, at);
  }
  const analyses = cards.filter((card) => ANALYSIS.test(keywordOf(card)));
  const printers = cards.filter((card) => keywordOf(card) in PRINTERS || keywordOf(card) === '.op');
  const readers = [...printers, ...cards.filter((card) => keywordOf(card).startsWith('.meas'))];
  const runs = commands.filter((card) => ANALYSIS.test(keywordOf(card)) || keywordOf(card) === 'run');
  if (!analyses.length && !runs.length) fail('no-analysis', {});
  const isTransient = (card: Card): boolean => /^\.?tran$/.test(keywordOf(card));
  const hasTransient = analyses.some(isTransient);
  const isStreamed = !isEmbedded && !commands.length && !readers.length;

  const probes = instances.flatMap((instance) => instance.probes.map((node) => `v(${node})`));
  const saves = [...cards, ...commands].some((card) => /^\.?save$/.test(keywordOf(card)));
  const needsAll =
    keepsAll || commands.some((card) => !runs.includes(card) && !/^(?:quit|exit)$/.test(keywordOf(card)));
  const isNoisy = [...analyses, ...runs].some((card) => /^\.?noise$/.test(keywordOf(card)));
  const own =
    (needsAll && !saves) || isNoisy || printers.some((card) => keywordOf(card) === '.op')
      ? ['all']
      : vectorsIn(readers);
  const saved = [...new Set([...own, ...probes])];

  const linesOf = (template: string, context: object): Script['lines'] =>
    renderTemplate(`spice/${template}`, context)
      .trimEnd()
      .split('\n')
      .map((text) => ({ text }));
  const keep = linesOf('keep-record', { isEmbedded, file, vectors: keepsAll ? '' : probes.join(' ') });
  const isKept = (card: Card): boolean =>
    (keepsAll && !(isEmbedded && (hasTransient || runs.some(isTransient)))) ||
    ((keepsAll || probes.length > 0) && (isTransient(card) || (keywordOf(card) === 'run' && hasTransient)));
  // A batch run would run the cards' analyses after the commands, unless those had.
  const isRunLeft =
    analyses.length > 0 && !runs.some((card) => keywordOf(card) === 'run') && (!runs.length || readers.length > 0);
  const first = analyses.find(isTransient) ?? analyses[0];
  const end = commands.findIndex(
    (card, index) => /^(?:quit|exit)$/.test(keywordOf(card)) && !isNested(commands, index),
  );
  const script = [...commands.slice(0, end < 0 ? undefined : end), ...(isRunLeft ? [{ ...first, text: 'run' }] : [])];
  const body = script.flatMap((card): Script['lines'] => {
    if (keywordOf(card) === 'plot') return [];
    if (isEmbedded && LEFT_OUT_OF_EMBEDDED.test(card.text)) {
      diagnostics.push(diagnostic('embedded-writes-nothing', {}, card.at));
      return [];
    }
    if (keywordOf(card) !== 'run') return runs.includes(card) && isKept(card) ? [card, ...keep] : [card];
    // Noise is the one analysis that ngspice runs after a transient.
    const chosen = isNoisy && hasTransient ? [{ text: 'setplot tran1' }] : [];
    return [card, ...(isKept(card) ? [...chosen, ...keep] : [])];
  });
  const repeated =
    script.find((card) => /^(?:foreach|while|dowhile|repeat)$/.test(keywordOf(card))) ?? runs.filter(isTransient)[1];
  if (isEmbedded && repeated && probes.length) diagnostics.push(diagnostic('embedded-keeps-last', {}, repeated.at));

  const printed = script.some((card) => keywordOf(card) === 'run') ? printers.flatMap(printing) : [];
  const tail = linesOf('user-deck', { saved, isStreamed, isEmbedded });
  const lines = [
    { text: title.trim() || '*' },
    ...cards.filter((card) => !(keywordOf(card) in PRINTERS)),
    ...tail.flatMap((line) => (line.text === '@' ? [...body, ...printed] : [line])),
  ];
  return { lines, isStreamed, diagnostics };
}

/** Whether a command lies inside a loop or a condition. */
function isNested(commands: Card[], index: number): boolean {
  const keywords = commands.slice(0, index).map(keywordOf);
  const opened = keywords.filter((word) => /^(?:if|foreach|while|dowhile|repeat)$/.test(word));
  return opened.length > keywords.filter((word) => word === 'end').length;
}
