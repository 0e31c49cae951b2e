import { fail, TltError } from '../../../base/diagnostics/diagnostic.js';
import { refuseOversize } from '../../../language/compiler/host.js';
import { decodeBytes } from '../../../model/formats/encoding.js';
import { decodeText } from '../../../model/formats/text.js';
import { notify } from './messages.js';

export interface GivenFile {
  name: string;
  text: string;
}

export const DESIGN = /\.tlt$/i;

async function read(file: File): Promise<GivenFile> {
  const { name, size } = file;
  refuseOversize(size, name, DESIGN.test(name) ? 'source' : 'data');
  const bytes = await file
    .arrayBuffer()
    .catch((thrown: Error) => fail('unreadable-file', { path: name, reason: thrown.message }));
  const text = decodeBytes(new Uint8Array(bytes), name).replace(/\r\n?/g, '\n');
  // This refuses what is not text.
  decodeText(text.slice(0, 10_000), name);
  return { name, text };
}

/** Reads files that were dropped or picked, or says why it can't. */
export async function take(files: FileList | null | undefined, use: (given: GivenFile[]) => void): Promise<void> {
  try {
    if (files?.length) use(await Promise.all([...files].map(read)));
  } catch (thrown) {
    if (!(thrown instanceof TltError)) throw thrown;
    for (const found of thrown.diagnostics) notify(found);
  }
}

export function onPick(input: HTMLInputElement, use: (given: GivenFile[]) => void): void {
  input.onchange = async (event): Promise<void> => {
    // The input's holder may store each change of its fields, and this is none.
    event.stopPropagation();
    await take(input.files, use);
    // Picking the same file again, once it has changed, must count.
    input.value = '';
  };
}
