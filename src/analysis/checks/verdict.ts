import { counted } from '../../base/diagnostics/phrases.js';
import type { Uncovered } from './coverage.js';

interface Judged {
  requirements: { pass: boolean; range?: { pass: boolean } }[];
  uncovered: Uncovered | null;
}

export const BEHIND_TUNER =
  "the tuner takes up the load's mismatch, so only the safe power and the efficiency are judged with the load";

/** It is `open` where nothing fails, but the band or a part of it was not judged. */
export function verdictState({ requirements, uncovered }: Judged): 'pass' | 'fail' | 'open' {
  if (requirements.some(({ pass }) => !pass)) return 'fail';
  return requirements.length && !uncovered ? 'pass' : 'open';
}

/** A finding about the requirements, with what they leave unjudged. That comes first where it is the whole band. */
export function qualified(finding: string, uncovered: Uncovered | null): string {
  if (!uncovered) return finding;
  return uncovered.extent === 'band'
    ? `${uncovered.text}; outside that band, ${finding}`
    : `${finding}; ${uncovered.text}`;
}

/** How many hold across the likely range, of those that were judged there. Empty where none was. */
export function describeRangeVerdict({ requirements }: Pick<Judged, 'requirements'>): string {
  const judged = requirements.flatMap(({ range }) => range ?? []);
  return judged.length ? `${judged.filter(({ pass }) => pass).length} of ${judged.length} across the likely range` : '';
}

/** As in `2 of 2 requirements met`. `aside` follows that count. */
export function describeVerdict({ requirements, uncovered }: Judged, aside = ''): string {
  const [met, total] = [requirements.filter(({ pass }) => pass).length, requirements.length];
  if (uncovered?.extent === 'band') return qualified(`${met} of ${total} met`, uncovered) + aside;
  return qualified(
    `${total ? `${met} of ${counted(total, 'requirement')} met` : 'no requirements'}${aside}`,
    uncovered,
  );
}
