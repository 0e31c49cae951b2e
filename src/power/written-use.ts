// Times as people write them, for the command and the playground alike. `option` names the text in messages.
import { fail } from '../diagnostics/diagnostic.js';

const SECONDS: Record<string, number> = { ms: 1e-3, s: 1, sec: 1, min: 60, h: 3600 };

/** In s. */
export function readDuration(text: string, option: string): number {
  const [, number, unit] =
    text.trim().match(/^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(ms|sec|s|min|h)$/i) ??
    fail('bad-option', { option, found: text, wanted: 'a time in ms, s, min or h, as in 5min' });
  return Number(number) * SECONDS[unit.toLowerCase()];
}
