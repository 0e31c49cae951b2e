// A user's deck as one list of cards, with its includes in place and each card knowing where it was written.
import { type Diagnostic, diagnostic, fail, type Location } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import { type Host, readFile } from '../../language/compiler/host.js';
import { decodeText } from '../../model/formats/text.js';

/** A line with its continuations, and without comments. */
export interface Card {
  text: string;
  at: Location;
  /** It is a command in a `.control` block. */
  isCommand?: boolean;
  /** For the `.subckt` of a subcircuit that tlt wrote: the comments above it. */
  header?: string;
}

export interface Deck {
  file: string;
  title: string;
  cards: Card[];
  /** The `.tlt` files that it includes. */
  designs: string[];
  /** Every file that was read. */
  files: string[];
  diagnostics: Diagnostic[];
}

/** Braces and quotes hold a word together, and `name = value` is one word. */
export const wordsOf = (text: string): string[] =>
  text.replace(/\s*=\s*/g, '=').match(/(?:\{[^}]*\}|'[^']*'|"[^"]*"|\S)+/g) ?? [];

export const keywordOf = ({ text }: Card): string => text.split(/\s/, 1)[0].toLowerCase();

const withoutComment = (line: string): string =>
  line.replace(/("[^"]*")|(?:;|(?:^|\s)\$\s|(?:^|\s)\/\/).*/g, '$1').trim();

/** The cards of one file's text, from its line `first`. Like ngspice, it reads on past an `.end`. */
export function cardsOf(text: string, file: string, first = 1): Card[] {
  const cards: Card[] = [];
  let isCommand = false;
  let header: string | undefined;
  for (const [index, excerpt] of text.split('\n').entries()) {
    if (index + 1 < first) continue;
    const whole = excerpt.trim();
    if (whole.startsWith('*') || (isCommand && whole.startsWith('#'))) {
      if (whole.includes('written by tlt-spice')) header = '';
      if (header !== undefined) header += `${whole}\n`;
      continue;
    }
    const line = withoutComment(whole);
    const last = cards.at(-1);
    if (/^\.(?:control|endc)\b/i.test(line)) isCommand = /^\.control/i.test(line);
    else if (last && line.startsWith('+')) last.text += ` ${line.slice(1).trim()}`;
    else if (last?.text.endsWith('\\\\')) last.text = `${last.text.slice(0, -2)} ${line}`;
    else if (line && !/^\.end$/i.test(line)) {
      const at = { file, line: index + 1, column: excerpt.search(/\S/) + 1, length: line.length, excerpt };
      cards.push({ text: line, at, isCommand: isCommand && !line.startsWith('.'), header });
      header = undefined;
    }
  }
  return cards;
}

/** LTspice names these in every netlist that has such a device, whether or not the model is one of theirs. */
const LTSPICE_LIBRARY = /[\\/]standard\.(?:mos|bjt|dio|jft)$/i;
const unquoted = (word: string): string => word.replace(/^(["'])(.*)\1$/, '$2');

class Reader {
  readonly designs: Deck['designs'] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly read = new Map<string, Card[]>();

  constructor(
    private readonly host: Host,
    private readonly main: string,
  ) {}

  expanded(cards: Card[], chain: string[]): Card[] {
    let isInSection = false;
    return cards.flatMap((card, index) => {
      const keyword = keywordOf(card);
      if (keyword === '.lib' && opensSection(cards, index)) isInSection = true;
      if (isInSection) {
        isInSection = keyword !== '.endl';
        return [];
      }
      return /^\.(?:inc|incl|include|lib)$/.test(keyword) ? this.included(card, chain) : [card];
    });
  }

  private included(card: Card, chain: string[]): Card[] {
    const { at } = card;
    const rest = card.text.replace(/^\S+\s*/, '');
    if (!rest) fail('bad-card', { fault: 'names no file' }, at);
    const [first, second] = wordsOf(rest).map(unquoted);
    // LTspice leaves a path with spaces unquoted.
    const hasSection =
      keywordOf(card) === '.lib' && second !== undefined && !/[\\/.]/.test(rest.slice(rest.lastIndexOf(' ')));
    const [path, section] = hasSection ? [first, second] : [/^["']/.test(rest) ? first : rest];
    const file = this.find(path, at);
    if (!file && LTSPICE_LIBRARY.test(path)) {
      this.diagnostics.push(diagnostic('ltspice-library-skipped', { path }, at));
      return [];
    }
    if (!file) return fail('missing-include', { path }, at);
    if (/\.tlt$/i.test(file)) {
      if (!this.designs.includes(file)) this.designs.push(file);
      return [];
    }
    const key = section ? `${file} ${section.toLowerCase()}` : file;
    if (chain.includes(key)) fail('import-cycle', { chain: [...chain, key] }, at);
    if (chain.length > LIMITS.nesting)
      fail('limit-exceeded', { what: 'the nesting of includes', limit: String(LIMITS.nesting) }, at);
    const cards = this.read.get(file) ?? cardsOf(decodeText(readFile(this.host, file, 'data', at), file), file);
    this.read.set(file, cards);
    return this.expanded(section ? sectionOf(cards, section, card) : cards, [...chain, key]);
  }

  /** Beside the file that names it, or beside the deck. A schematic from another machine names folders that aren't here. */
  private find(path: string, at: Location): string | undefined {
    const name = path.split(/[\\/]/).at(-1) as string;
    const isAbsolute = /^(?:[\\/]|[a-z]:)/i.test(path);
    const candidates = [path, ...(isAbsolute ? [name] : [])].flatMap((spelling) =>
      [at.file, this.main].map((from) => this.host.resolve(spelling, from)),
    );
    const found = candidates.findIndex((file) => exists(this.host, file));
    if (found > 1) this.diagnostics.push(diagnostic('include-found-nearby', { path, file: candidates[found] }, at));
    return candidates[found];
  }
}

/** A file that can't be read counts, so that reading it says why. */
function exists(host: Host, file: string): boolean {
  try {
    return host.read(file, 0) !== undefined;
  } catch {
    return true;
  }
}

function opensSection(cards: Card[], index: number): boolean {
  if (!/^\.lib\s+[\w-]+$/i.test(cards[index].text)) return false;
  return cards.some((card, later) => later > index && keywordOf(card) === '.endl');
}

function sectionOf(cards: Card[], section: string, caller: Card): Card[] {
  const start = cards.findIndex(
    ({ text }) => wordsOf(text).join(' ').toLowerCase() === `.lib ${section.toLowerCase()}`,
  );
  const end = cards.findIndex((card, index) => index > start && keywordOf(card) === '.endl');
  if (start < 0 || end < 0) fail('bad-card', { fault: `names a section, ${section}, that its file lacks` }, caller.at);
  return cards.slice(start + 1, end);
}

export type DeckSource = { file: string } | { text: string | Uint8Array; file?: string };

export function readDeck(source: DeckSource, host: Host): Deck {
  const file = source.file ?? 'deck.cir';
  if (/\.(?:tlt|asc|kicad_sch|sch)$/i.test(file)) fail('not-a-deck', { path: file });
  const text = decodeText('text' in source ? source.text : readFile(host, file, 'data'), file);
  const reader = new Reader(host, file);
  const title = text.split('\n', 1)[0];
  // SPICE takes any first line for a title, but nobody means one of these so.
  const isUntitled = /^\s*\.(?:inc|include|lib|param|subckt|model|control)\b/i.test(title);
  const cards = reader.expanded(cardsOf(text, file, isUntitled ? 1 : 2), [file]);
  const { designs, diagnostics, read } = reader;
  return { file, title: isUntitled ? file : title, cards, designs, diagnostics, files: [file, ...read.keys()] };
}
