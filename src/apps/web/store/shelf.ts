import type { Files } from '../served.js';
import {
  DESIGN_PREFIX,
  type DesignRecord,
  FILES_PREFIX,
  FORM_KEY,
  type FormRecord,
  readDesignRecord,
  readFilesRecord,
  readFormRecord,
  writeRecord,
} from './records.js';

/** One of the user's designs. It is never changed in place. */
export interface Draft extends DesignRecord {
  id: string;
  /** Imports, data and measurements. */
  files: Files;
}

export type KeyValues = Pick<Storage, 'length' | 'key' | 'getItem' | 'setItem' | 'removeItem'>;

export interface Saved {
  /** It has a new id where another tab had changed the stored one. */
  draft: Draft;
  isStored: boolean;
  /** Those for which there was no room. */
  filesLeftOut: string[];
}

/** In characters. Browsers allow about five million in all, and data must not crowd out what is typed. */
const ROOM_FOR_FILES = 1_000_000;

export function newId(): string {
  return [...crypto.getRandomValues(new Uint8Array(8))].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** As many files as there is room for, the smallest first. */
function fitting(files: Files): Files {
  let room = ROOM_FOR_FILES;
  const bySize = Object.entries(files).sort(([, one], [, other]) => one.length - other.length);
  return Object.fromEntries(
    bySize.filter(([, text]) => {
      room -= text.length;
      return room >= 0;
    }),
  );
}

/** The stored designs. Each has keys of its own, and none is written over unless this tab has seen what it holds. */
export class Shelf {
  /** What each design's keys held when this tab last opened or saved it. */
  private readonly seen = new Map<string, { raw: string; rawFiles: string | null; files?: Files; leftOut: string[] }>();

  /** @param storage is absent where the browser forbids it. */
  constructor(private readonly storage: KeyValues | undefined) {}

  /** The newest first. */
  list(): Draft[] {
    return this.ids()
      .flatMap((id) => this.read(id) ?? [])
      .sort((one, other) => other.modified - one.modified);
  }

  /** What is stored for the designs that can't be opened, by key. */
  unreadable(): Record<string, string>[] {
    return this.ids()
      .filter((id) => !this.read(id))
      .map((id) => [DESIGN_PREFIX + id, FILES_PREFIX + id].map((key) => [key, this.item(key)]))
      .map((stored) => Object.fromEntries(stored.filter(([, raw]) => raw !== null)));
  }

  /** Reads a design in order to edit it. */
  open(id: string): Draft | undefined {
    const draft = this.read(id);
    const [raw, rawFiles] = [this.item(DESIGN_PREFIX + id), this.item(FILES_PREFIX + id)];
    if (draft && raw !== null) this.seen.set(id, { raw, rawFiles, files: draft.files, leftOut: [] });
    return draft;
  }

  save(given: Draft): Saved {
    const draft = this.changedElsewhere(given.id) ? { ...given, id: newId() } : given;
    const { id, files, ...record } = draft;
    const seen = this.item(DESIGN_PREFIX + id) === null ? undefined : this.seen.get(id);
    const raw = writeRecord(record);
    if (!this.put(DESIGN_PREFIX + id, raw)) return { draft, isStored: false, filesLeftOut: [] };
    const leftOut = seen?.files === files ? seen.leftOut : this.saveFiles(id, files);
    this.seen.set(id, { raw, rawFiles: this.item(FILES_PREFIX + id), files, leftOut });
    return { draft, isStored: true, filesLeftOut: leftOut };
  }

  remove(id: string): void {
    this.storage?.removeItem(DESIGN_PREFIX + id);
    this.storage?.removeItem(FILES_PREFIX + id);
    this.seen.delete(id);
  }

  openForm(): FormRecord {
    return readFormRecord(this.item(FORM_KEY) ?? '') ?? { kind: '', fields: {}, files: {} };
  }

  /** Gives the names of the files that were left out. */
  saveForm(form: FormRecord): string[] {
    const files = fitting(form.files);
    const isStored = this.put(FORM_KEY, writeRecord({ ...form, files }));
    if (!isStored) this.put(FORM_KEY, writeRecord({ ...form, files: {} }));
    return Object.keys(form.files).filter((name) => !isStored || !Object.hasOwn(files, name));
  }

  private changedElsewhere(id: string): boolean {
    const [raw, seen] = [this.item(DESIGN_PREFIX + id), this.seen.get(id)];
    return raw !== null && (raw !== seen?.raw || this.item(FILES_PREFIX + id) !== seen.rawFiles);
  }

  /** Gives the names of those that were left out. */
  private saveFiles(id: string, files: Files): string[] {
    const kept = fitting(files);
    const isStored = Object.keys(kept).length > 0 && this.put(FILES_PREFIX + id, writeRecord({ files: kept }));
    // Older contents must not come back under these names.
    if (!isStored) this.storage?.removeItem(FILES_PREFIX + id);
    return Object.keys(files).filter((name) => !isStored || !Object.hasOwn(kept, name));
  }

  private read(id: string): Draft | undefined {
    const [raw, rawFiles] = [this.item(DESIGN_PREFIX + id), this.item(FILES_PREFIX + id)];
    const record = raw === null ? undefined : readDesignRecord(raw);
    const files = rawFiles === null ? {} : readFilesRecord(rawFiles);
    return record && files && { ...record, id, files };
  }

  private ids(): string[] {
    const keys = Array.from({ length: this.storage?.length ?? 0 }, (_, index) => this.storage?.key(index) ?? '');
    return keys.filter((key) => key.startsWith(DESIGN_PREFIX)).map((key) => key.slice(DESIGN_PREFIX.length));
  }

  private item(key: string): string | null {
    return this.storage?.getItem(key) ?? null;
  }

  private put(key: string, raw: string): boolean {
    try {
      this.storage?.setItem(key, raw);
      return this.storage !== undefined;
    } catch {
      return false;
    }
  }
}
