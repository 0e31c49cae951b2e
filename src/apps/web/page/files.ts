// Files that are dropped on the page or picked from a dialog.
import { fail } from '../../../base/diagnostics/diagnostic.js';
import { memoryHost } from '../../../language/compiler/host.js';
import { filesNamedIn } from '../../../language/editor/outline.js';
import { HEAD_LENGTH } from '../../../model/formats/file-kind.js';
import { networkKindOf } from '../../../model/formats/network-file.js';
import { decodeText } from '../../../model/formats/text.js';
import type { Files } from '../served.js';
import { LOAD_FOLDER } from '../store/records.js';
import type { Draft } from '../store/shelf.js';
import type { Changes, Workspace } from '../store/workspace.js';
import { button, byId, element } from './dom.js';
import { DESIGN, type GivenFile, onPick, take } from './given-files.js';

type Sources = Pick<Draft, 'file' | 'text' | 'files'>;

/** Keeps a measurement apart from a data file of the same name. */
const MEASUREMENT_FOLDER = '(measurement)/';

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const without = (files: Files, name: string | undefined): Files =>
  Object.fromEntries(Object.entries(files).filter(([other]) => other !== name));

export function withMeasurement({ files, measurement }: Draft, given: GivenFile | undefined): Changes {
  const others = without(files, measurement?.file);
  if (!given) return { files: others, measurement: undefined };
  const file = MEASUREMENT_FOLDER + given.name;
  return { files: { ...others, [file]: given.text }, measurement: { file } };
}

/** Puts ohms or a file on a port, or with no text its own impedance. A file that was there is kept, to be used again. */
export function withLoad(
  { files, loads = {} }: Pick<Draft, 'files' | 'loads'>,
  port: string,
  given: string | GivenFile,
): Changes {
  const others = without(loads, port.toLowerCase());
  const taken = Object.values(others);
  const [text, content] = typeof given === 'string' ? [given] : [given.name, given.text];
  // Two ports may be given different files of one name.
  const name = content !== undefined && taken.includes(text) ? `${port} ${text}` : text;
  return {
    loads: name ? { ...others, [port.toLowerCase()]: name } : others,
    files: content === undefined ? files : { ...files, [LOAD_FOLDER + name]: content },
  };
}

/** The names of the loads' files that none of `loads` uses at present. */
export const spareLoads = (files: Files, loads: string[]): string[] =>
  Object.keys(files)
    .flatMap((file) => (file.startsWith(LOAD_FOLDER) ? [file.slice(LOAD_FOLDER.length)] : []))
    .filter((name) => !loads.includes(name));

/** The paths at which a design, or one of its imports, asks for a file of this name. A browser tells no folder. */
function pathsFor(name: string, { file, text, files }: Sources): string[] {
  const host = memoryHost();
  const sources = [[file, text], ...Object.entries(files).filter(([path]) => DESIGN.test(path))];
  const paths = sources.flatMap(([from, source]) => filesNamedIn(source).map(({ path }) => host.resolve(path, from)));
  return [...new Set(paths)].filter((path) => baseName(path).normalize() === name.normalize());
}

/** Puts each file where the design asks for it, and gives back the rest. An import may ask for more. */
function attach(design: Sources, given: GivenFile[]): { files: Files; rest: GivenFile[] } {
  const next = given.find(({ name }) => pathsFor(name, design).length);
  if (!next) return { files: design.files, rest: given };
  const paths = pathsFor(next.name, design);
  if (paths.length > 1) fail('ambiguous-data-file', { file: next.name, paths });
  const files = { ...design.files, [paths[0]]: next.text };
  return attach(
    { ...design, files },
    given.filter((other) => other !== next),
  );
}

function place(given: GivenFile[], workspace: Workspace): void {
  const askers = [
    workspace.draft,
    ...given.map(({ name, text }) => ({ file: name, text: DESIGN.test(name) ? text : '', files: {} })),
  ];
  const designs = given.filter(
    ({ name }) => DESIGN.test(name) && !askers.some((asker) => pathsFor(name, asker).length),
  );
  const others = given.filter((one) => !designs.includes(one));
  for (const { name, text } of designs)
    workspace.add(name, text, { files: attach({ file: name, text, files: {} }, others).files });
  if (!others.length) return;
  const { files, rest } = attach(workspace.draft, others);
  const measured = rest.find(({ name, text }) => networkKindOf(decodeText(text.slice(0, HEAD_LENGTH), name), name));
  const spare = rest.filter((one) => one !== measured).map(({ name, text }) => [name, text]);
  const all = { ...files, ...Object.fromEntries(spare) };
  workspace.change(measured ? withMeasurement({ ...workspace.draft, files: all }, measured) : { files: all });
  if (measured) byId('measurement').scrollIntoView({ block: 'nearest' });
}

export function acceptFiles(workspace: Workspace): void {
  byId('open-files').onclick = (): void => byId('files-input').click();
  byId('add-measurement').onclick = (): void => byId('measurement-input').click();
  onPick(byId('files-input'), (given) => place(given, workspace));
  onPick(byId('measurement-input'), ([given]) => workspace.change(withMeasurement(workspace.draft, given)));
  const hover = (isOver: boolean): boolean => document.body.classList.toggle('dropping', isOver);
  addEventListener('dragover', (event) => {
    if (hover(event.dataTransfer?.types.includes('Files') ?? false)) event.preventDefault();
  });
  addEventListener('dragleave', () => hover(false));
  addEventListener('drop', () => hover(false), { capture: true });
  addEventListener('drop', (event) => {
    if (event.dataTransfer?.files.length) event.preventDefault();
    void take(event.dataTransfer?.files, (given) => place(given, workspace));
  });
}

/** Lists the design's imports and data. Those that come from the server can't be removed. */
export function showFiles(workspace: Workspace): void {
  const { files, measurement } = workspace.draft;
  const served = workspace.isOfServedFile() ? (workspace.served?.files ?? {}) : {};
  const names = Object.keys(without(files, measurement?.file)).filter((name) => !name.startsWith(LOAD_FOLDER));
  const items = names.map((name) => {
    const remove = (): void => workspace.change({ files: without(workspace.draft.files, name) });
    return element('li', {}, name, !Object.hasOwn(served, name) && button('×', remove, `Remove ${name}`));
  });
  byId('files').replaceChildren(...items);
}
