import { distance } from 'fastest-levenshtein';

/** The candidate that `text` is most likely a slip for, if any is close. Letter case is ignored. */
export function nearest(text: string, candidates: Iterable<string>): string | undefined {
  const typed = text.toLowerCase();
  const letters = (word: string): string => [...word].sort().join('');
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(typed.length / 3) + 1) + 0.5;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    // Swapped letters are one slip, though Levenshtein counts two.
    const swapped = known !== typed && known.length === typed.length && letters(known) === letters(typed);
    const slips = distance(typed, known) - (swapped ? 1 : 0);
    if (slips < bestDistance && slips < Math.max(typed.length, known.length)) {
      best = candidate;
      bestDistance = slips;
    }
  }
  return best;
}
