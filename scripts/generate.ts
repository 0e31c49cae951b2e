// Turns templates/, models/ and the worker into modules under src/generated/, so that nothing is read at run time.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import Handlebars from 'handlebars';
import { parseFile } from '../grammar/parse.js';
import type { Location } from '../src/base/diagnostics/diagnostic.js';
import type { LibraryEntry } from '../src/language/compiler/library.js';
import { SPICE_HELPERS } from '../src/spice/netlist/helpers.js';

const OUTPUT = 'src/generated';

function filesIn(folder: string, extension: string): string[] {
  if (!existsSync(folder)) return [];
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .sort();
}

const readText = (file: string): string => readFileSync(file, 'utf8').replaceAll('\r\n', '\n');

function emit(name: string, source: string): void {
  writeFileSync(`${OUTPUT}/${name}.ts`, `// Written by scripts/generate.ts.\n${source}\n`);
}

function emitTemplates(name: string, folders: string[], options: PrecompileOptions): void {
  const entries = folders
    .flatMap((folder) => filesIn(`templates/${folder}`, '.hbs'))
    .map((file) => {
      const key = file.slice('templates/'.length, -'.hbs'.length);
      return `${JSON.stringify(key)}: ${Handlebars.precompile(readText(file), { strict: true, knownHelpersOnly: true, ...options })}`;
    });
  emit(
    name,
    `// @ts-nocheck\nexport const TEMPLATES: Record<string, TemplateSpecification> = {\n${entries.join(',\n')}\n};`,
  );
}

const compactPlace = (key: string, value: Location): unknown =>
  key === 'at' ? [value.line, value.column, value.length] : value;

function libraryEntries(file: string, text: string): LibraryEntry[] {
  const lines = text.split('\n');
  const isComment = (line: number): boolean => lines[line - 1]?.startsWith('#') ?? false;
  const definitions = parseFile(text, file).filter(
    (statement) => statement.kind === 'let' || statement.kind === 'transformer',
  );
  return definitions.map((definition, index) => {
    const start = definition.at.line;
    let first = start;
    while (isComment(first - 1)) first--;
    let last = (definitions[index + 1]?.at.line ?? lines.length + 1) - 1;
    while (last > start && (isComment(last) || !lines[last - 1].trim())) last--;
    return {
      name: definition.name.text,
      file,
      lines: [first, start, last],
      tree: JSON.stringify(definition, compactPlace),
    };
  });
}

function emitLibrary(): void {
  const files = filesIn('models', '.tlt').map((file) => [file, readText(file)] as const);
  const entries = files.flatMap(([file, text]) => libraryEntries(file, text));
  const names = entries.map(({ name }) => name.toLowerCase());
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new Error(`models/ defines ${repeated} twice`);
  emit(
    'library',
    `type Entry = { name: string; file: string; lines: [number, number, number]; tree: string };
export const LIBRARY_ENTRIES: Entry[] = ${JSON.stringify(entries)};
export const LIBRARY_FILES = new Map<string, string>(${JSON.stringify(files)});`,
  );
}

mkdirSync(OUTPUT, { recursive: true });
emit('version', `export const VERSION: string = ${JSON.stringify(JSON.parse(readText('package.json')).version)};`);
emitTemplates('spice-templates', ['spice', 'sections', 'textbook', 'symbols'], {
  noEscape: true,
  knownHelpers: Object.fromEntries([...Object.keys(SPICE_HELPERS), 'include'].map((name) => [name, true])),
});
emitTemplates('design-templates', ['design'], { noEscape: true });
emitTemplates('html-templates', ['html'], {});
emitLibrary();
const worker = transformSync(readText('src/spice/ngspice/embedded-worker.ts'), {
  loader: 'ts',
  format: 'esm',
  target: 'node20',
});
emit('embedded-worker', `export const WORKER_SOURCE: string = ${JSON.stringify(worker.code)};`);
