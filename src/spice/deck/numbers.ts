// Numbers and parameters as SPICE reads them.
import { fail, type Location, unlessRefused } from '../../base/diagnostics/diagnostic.js';
import { LIMITS } from '../../base/diagnostics/limits.js';
import { Program } from '../../language/compiler/program.js';

const SCALES: Record<string, number> = {
  t: 1e12,
  g: 1e9,
  meg: 1e6,
  k: 1e3,
  mil: 25.4e-6,
  m: 1e-3,
  u: 1e-6,
  n: 1e-9,
  p: 1e-12,
  f: 1e-15,
};
const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(meg|mil|[tgkmunpf])?([a-z]*)$/i;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?[a-z]*|[a-z_]\w*\s*\(?/gi;
/** Those that tlt's arithmetic has under another name. */
const FUNCTIONS: Record<string, string> = { log: 'ln', nint: 'round', int: 'floor' };

/** `400m` is 0.4, and letters after the scale are ignored. */
export function spiceNumber(word: string): number | undefined {
  const [, digits, scale = ''] = word.match(NUMBER) ?? [];
  return digits === undefined
    ? undefined
    : Number((Number(digits) * (SCALES[scale.toLowerCase()] ?? 1)).toPrecision(15));
}

/** Each `name=value` in a text. On a `.param` line a value may hold spaces. */
export function assignmentsIn(text: string): [name: string, value: string][] {
  const [, ...parts] = text.split(/(?:^|[\s,:])([a-z_]\w*)\s*=(?!=)/i);
  return parts.flatMap((name, index) => (index % 2 ? [] : [[name, parts[index + 1].trim().replace(/,$/, '')]]));
}

export const bare = (value: string): string => value.replace(/^[{'"](.*)[}'"]$/s, '$1').trim();

/** The `.param` values that one subcircuit instance sees. Each is worked out only if it is needed. */
export class Parameters {
  private readonly own = new Map<string, { value: string; scope: Parameters }>();

  constructor(
    private readonly outer?: Parameters,
    /** The names that have been looked up. */
    readonly used: Set<string> = outer?.used ?? new Set(),
  ) {}

  define(name: string, value: string, scope: Parameters = this): void {
    this.own.set(name.toLowerCase(), { value, scope });
  }

  find(name: string): { value: string; scope: Parameters } | undefined {
    return this.own.get(name.toLowerCase()) ?? this.outer?.find(name);
  }

  /** It is put in tlt's own arithmetic, with a plain number for each name. */
  evaluate(expression: string, at: Location, depth = 0): number {
    const plain = spiceNumber(bare(expression));
    if (plain !== undefined) return plain;
    if (depth > LIMITS.nesting) fail('unknown-deck-value', { expression, cause: 'it depends on itself' }, at);
    const numeric = bare(expression).replace(TOKEN, (token) => {
      const name = token.replace(/[\s(]+$/, '').toLowerCase();
      if (token.endsWith('(')) return `${FUNCTIONS[name] ?? name}(`;
      const found = this.find(name);
      if (found) this.used.add(name);
      const value = spiceNumber(name) ?? found?.scope.evaluate(found.value, at, depth + 1);
      if (value === undefined && name !== 'pi')
        fail('unknown-deck-value', { expression, cause: `there is no .param ${name}` }, at);
      return `(${value ?? Math.PI})`;
    });
    const text = numeric.replaceAll('**', '^').replaceAll('{', '(').replaceAll('}', ')');
    const result = unlessRefused(() => new Program({ library: '' }).evaluate(text, 'the deck'));
    if (result?.type === 'quantity') return result.value;
    return fail('unknown-deck-value', { expression, cause: "it is more than tlt's arithmetic has" }, at);
  }
}
