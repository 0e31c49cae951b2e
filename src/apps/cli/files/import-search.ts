import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join, relative, resolve } from 'node:path';

function packageFolders(folder: string): string[] {
  const above = dirname(folder);
  return [join(folder, 'node_modules'), ...(above === folder ? [] : packageFolders(above))];
}

/** A file in or below the working folder is named from there, as the design that imports it is. */
function namedLike(file: string, from: string): string {
  const fromHere = relative('.', file);
  return isAbsolute(from) || fromHere.startsWith('..') ? file : fromHere;
}

/** The files at `path` in the folders of TLT_PATH, and then in each node_modules from the file `from` upward. */
export function searchForImport(path: string, from: string): string[] {
  const listed = (process.env.TLT_PATH ?? '').split(delimiter).filter(Boolean);
  const beside = resolve(dirname(from));
  // A linked package has its own dependencies where it really lies.
  const real = existsSync(beside) ? realpathSync(beside) : beside;
  const folders = new Set([...listed, ...packageFolders(real), ...packageFolders(beside)]);
  return [...folders]
    .map((folder) => resolve(folder, path.replaceAll('\\', '/')))
    .filter((file) => existsSync(file))
    .map((file) => namedLike(file, from));
}
