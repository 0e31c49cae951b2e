// What LTspice writes in a netlist, put as ngspice reads it. None of these forms means anything else to ngspice.
import { fail } from '../../base/diagnostics/diagnostic.js';
import { type Card, keywordOf, wordsOf } from './cards.js';
import { bare, spiceNumber } from './numbers.js';

/** LTspice chooses its own steps where a `.tran` gives none. */
const STEPS_IN_A_RUN = 20_000;

function transient(card: Card): string {
  const words = wordsOf(card.text).slice(1);
  const modifier = words.find((word) => /^(?:steady|startup|nodiscard|step)$/i.test(word));
  if (modifier) fail('bad-card', { fault: `has ${modifier}, which only LTspice knows` }, card.at);
  const times = words.filter((word) => !/^uic$/i.test(word));
  const [step, stop, ...rest] = times.length === 1 ? ['0', ...times] : times;
  if (stop === undefined || spiceNumber(step) !== 0) return card.text;
  const chosen = rest[1] && spiceNumber(rest[1]) !== 0 ? rest[1] : `{(${bare(stop)})/${STEPS_IN_A_RUN}}`;
  return ['.tran', chosen, stop, ...rest, ...words.slice(times.length)].join(' ');
}

/** `Rser` and its kin become elements of their own. */
function withParasitics(text: string): string[] {
  const [name, plus, minus, ...rest] = wordsOf(text);
  const isParasitic = (word: string): boolean => /^(?:[rl]ser|[rc]par)=/i.test(word);
  const inner = (index: number): string => `tlt_${name}_${index}`;
  const parasitics = rest
    .filter(isParasitic)
    .map((word) => word.split('='))
    .filter(([, value]) => spiceNumber(value) !== 0);
  const [series, parallel] = ['ser', 'par'].map((end) =>
    parasitics.filter(([kind]) => kind.toLowerCase().endsWith(end)),
  );
  const nodes = [plus, ...series.map((_, index) => inner(index))];
  return [
    [name, nodes.at(-1), minus, ...rest.filter((word) => !isParasitic(word))].join(' '),
    ...series.map(([kind, value], index) => `${kind}_${name} ${nodes[index]} ${nodes[index + 1]} ${value}`),
    ...parallel.map(([kind, value]) => `${kind}_${name} ${plus} ${minus} ${value}`),
  ];
}

export function forNgspice(card: Card): Card[] {
  if (card.isCommand) return [card];
  const text = card.text.replace(/[µμ]/g, 'u').replace(/^(\w)§/, '$1');
  const keyword = keywordOf(card);
  const rewritten = (...texts: string[]): Card[] => texts.map((own) => ({ ...card, text: own }));
  if (keyword === '.backanno') return [];
  if (keyword === '.step') fail('step-in-deck', {}, card.at);
  if (keyword === '.tran') return rewritten(transient({ ...card, text }));
  if (keyword.startsWith('.meas')) return rewritten(text.replace(/\s(from|to|at)\s+(?=[\d.{])/gi, ' $1='));
  // A maker's name and ratings are notes to LTspice, and undefined parameters to ngspice.
  if (keyword === '.model') return rewritten(text.replace(/\smfg\s*=\s*[^\s)]+/i, ''));
  if (/^[vi]/.test(keyword) && wordsOf(text.match(/\ssine\s*\(([^()]*)\)/i)?.[1] ?? '').length > 6)
    fail('bad-card', { fault: 'counts the cycles of a sine, which ngspice would run without end' }, card.at);
  const hasParasitics = /^[vlc]/.test(keyword) && /\s(?:[rl]ser|[rc]par)\s*=/i.test(text);
  return rewritten(...(hasParasitics ? withParasitics(text) : [text]));
}
