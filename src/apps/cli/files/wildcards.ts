// Windows's shells pass `*.tlt` on as it is, and so does any shell when it is quoted.

import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { isFile } from './destination.js';

const IS_WINDOWS = process.platform === 'win32';
const WILDCARD = /[*?]/;

/** On a miss only the last star takes more, where a regular expression would try every star's every length. */
function matches(pattern: string, name: string): boolean {
  const [wanted, found] = [pattern, name].map((text) => [...(IS_WINDOWS ? text.toLowerCase() : text).normalize()]);
  let [next, star, taken] = [0, -1, 0];
  for (let at = 0; at < found.length; ) {
    if (wanted[next] === '*') [star, taken] = [next++, at];
    else if (wanted[next] === '?' || wanted[next] === found[at]) [next, at] = [next + 1, at + 1];
    else if (star >= 0) [next, at] = [star + 1, ++taken];
    else return false;
  }
  return wanted.slice(next).every((sign) => sign === '*');
}

/** As in a shell, a hidden name matches only a pattern that starts with a dot, and an unreadable folder is empty. */
function entriesMatching(folder: string, pattern: string): Dirent[] {
  try {
    return readdirSync(folder || '.', { withFileTypes: true }).filter(
      ({ name }) => (!name.startsWith('.') || pattern.startsWith('.')) && matches(pattern, name),
    );
  } catch {
    return [];
  }
}

/** Links are not followed, since they may go round in a circle. */
function withSubfolders(folder: string): string[] {
  const inner = entriesMatching(folder, '*').filter((entry) => entry.isDirectory());
  return [folder, ...inner.flatMap(({ name }) => withSubfolders(join(folder, name)))];
}

function pathsIn(folder: string, part: string): string[] {
  if (part === '**') return withSubfolders(folder);
  const names = WILDCARD.test(part) ? entriesMatching(folder, part).map(({ name }) => name) : [part];
  return names.map((name) => join(folder, name));
}

/** The files that an operand's `*`, `?` and `**` match, in order. One that names a file, or matches none, is unchanged. */
export function expandWildcards(operand: string): string[] {
  if (!WILDCARD.test(operand) || existsSync(operand)) return [operand];
  const { root } = parse(operand);
  let paths = [root];
  for (const part of operand.slice(root.length).split(IS_WINDOWS ? /[\\/]/ : '/'))
    paths = [...new Set(paths.flatMap((folder) => pathsIn(folder, part)))];
  const files = paths.filter(isFile);
  return files.length ? files.sort() : [operand];
}

/** The designs in a folder and below it, in order. Hidden folders and installed packages are not the user's own. */
export function designsIn(folder: string): string[] {
  const inner = entriesMatching(folder, '*').filter((entry) => entry.isDirectory() && entry.name !== 'node_modules');
  const own = pathsIn(folder, '*').filter((path) => /\.tlt$/i.test(path) && isFile(path));
  return [...own, ...inner.flatMap(({ name }) => designsIn(join(folder, name)))].sort();
}
