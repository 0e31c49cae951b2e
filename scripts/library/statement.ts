import { significant } from '../../src/base/diagnostics/engineering.js';

const WIDTH = 116;

/** A `let` under its description: a one-line summary, then notes that are wrapped to fit. */
export function describedLet(name: string, summary: string, notes: string[], value: string): string {
  const lines = [summary, ...notes.flatMap(wrapped)];
  return `${lines.map((line) => `# ${line}\n`).join('')}let ${name} = ${value}\n`;
}

function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Rounded up to a tenth, so that a stated error is never less than the true one. */
export const percent = (share: number): string => `${significant(Math.ceil(share * 1000) / 10)} %`;

export const generatedFile = (statements: string[]): string =>
  ['# Written by scripts/library/write.ts. Change the script, not this file.\n', ...statements].join('\n');
