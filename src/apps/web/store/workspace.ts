import { type Diagnostic, diagnostic } from '../../../base/diagnostics/diagnostic.js';
import type { Files, ServedDesign } from '../served.js';
import { settingsAfterEdit } from '../settings.js';
import { type Draft, newId, type Shelf } from './shelf.js';

export type Changes = Partial<Pick<Draft, 'text' | 'settings' | 'top' | 'measurement' | 'loads' | 'use' | 'files'>>;

export interface WorkspaceListener {
  /** The open design changed, or another took its place. */
  changed(draft: Draft, isAnother: boolean): void;
  /** `kept` is the other version of a design that changed in two places. */
  tell(found: Diagnostic, kept?: Draft): void;
}

export const blank = (file: string, text: string): Draft => ({
  id: newId(),
  file,
  text,
  settings: {},
  files: {},
  modified: Date.now(),
});

const fromDisk = ({ key, file, text, files }: ServedDesign): Draft => ({
  ...blank(file, text),
  files,
  origin: { key, text },
});

const holdsAll = (files: Files, wanted: Files): boolean =>
  Object.entries(wanted).every(([name, text]) => files[name] === text);

/**
 * The design that is open, and the rules that keep work from being lost: each change is stored at once, and whatever
 * is opened becomes a design of its own beside the others. A text that was only looked at is not stored.
 */
export class Workspace {
  draft: Draft = blank('design.tlt', '');
  /** The file that the server offers. */
  served: ServedDesign | undefined;
  /** Changed designs that the browser refused to store. They last as long as the tab. */
  readonly unstored = new Map<string, Draft>();
  private toldLeftOut: string[] | undefined;

  constructor(
    private readonly shelf: Shelf,
    private readonly listener: WorkspaceListener,
  ) {}

  /** The newest first. */
  designs(): Draft[] {
    return [...this.unstored.values(), ...this.shelf.list().filter(({ id }) => !this.unstored.has(id))];
  }

  isOfServedFile({ origin }: Draft = this.draft): boolean {
    return origin !== undefined && origin.key === this.served?.key;
  }

  change(changes: Changes): void {
    const { draft } = this;
    const settings = changes.text === undefined ? draft.settings : settingsAfterEdit(draft, changes.text);
    this.show(this.store({ ...draft, settings, ...changes, modified: Date.now() }), false);
  }

  /** Opens a text that can be had again, such as the library's. */
  lookAt(file: string, text: string): void {
    this.show(blank(file, text));
  }

  /** Opens a new design, and stores it. */
  add(file: string, text: string, more: Changes = {}): void {
    this.show(this.store({ ...blank(file, text), ...more }));
  }

  /** Whether there is such a design. */
  open(id: string): boolean {
    const draft = this.unstored.get(id) ?? this.shelf.open(id);
    if (draft) this.show(this.inStepWithDisk(draft));
    return draft !== undefined;
  }

  /** Opens the served file, with whatever was done to it here. Two tabs may each have an edit of it. */
  openServed(preferredId?: string): void {
    const edits = this.designs().filter((draft) => this.isOfServedFile(draft));
    const edited = edits.find(({ id }) => id === preferredId) ?? edits[0];
    if (edited) this.open(edited.id);
    else if (this.served) this.show(fromDisk(this.served));
  }

  /** Opens the served file as it is on disk. What was done to it here becomes a design of its own. */
  revertToServed(): void {
    for (const { id } of this.designs().filter((draft) => this.isOfServedFile(draft))) {
      const draft = this.unstored.get(id) ?? this.shelf.open(id);
      if (draft) this.store({ ...draft, origin: undefined });
    }
    if (this.served) this.show(fromDisk(this.served));
  }

  /** Takes the files as they now are on disk. */
  follow(served: ServedDesign): void {
    this.served = served;
    const draft = this.inStepWithDisk(this.draft);
    if (draft !== this.draft) this.show(draft);
  }

  /** Takes what another tab has stored, if it is the open design. */
  followTab(id: string): void {
    const draft = id === this.draft.id && !this.unstored.has(id) ? this.shelf.open(id) : undefined;
    if (!draft) return;
    // Files that were too large to store are still in this tab.
    const large = Object.entries(this.draft.files).filter(
      ([name]) => this.toldLeftOut?.includes(name) || (this.isOfServedFile() && this.served?.files[name]),
    );
    this.show({ ...draft, files: { ...Object.fromEntries(large), ...draft.files } });
  }

  remove(id: string): void {
    this.unstored.delete(id);
    this.shelf.remove(id);
  }

  private inStepWithDisk(draft: Draft): Draft {
    const { served } = this;
    if (!served || !this.isOfServedFile(draft)) return draft;
    const hasChanged = served.text !== draft.origin?.text;
    if (!hasChanged && holdsAll(draft.files, served.files)) return draft;
    const files = { ...draft.files, ...served.files };
    const isEdited = draft.text !== draft.origin?.text && draft.text !== served.text;
    if (hasChanged && isEdited) {
      const kept = this.store({ ...draft, origin: undefined });
      this.listener.tell(diagnostic('changed-on-disk', { file: draft.file }), kept);
      return fromDisk(served);
    }
    const text = hasChanged ? served.text : draft.text;
    const origin = { key: served.key, text: served.text };
    const updated = { ...draft, text, files, origin, settings: settingsAfterEdit(draft, text) };
    return this.designs().some(({ id }) => id === draft.id) ? this.store(updated) : updated;
  }

  private store(given: Draft): Draft {
    const { draft, isStored, filesLeftOut } = this.shelf.save(given);
    const wasUnstored = this.unstored.delete(given.id);
    if (!isStored) this.unstored.set(draft.id, draft);
    if (!isStored && !wasUnstored) this.listener.tell(diagnostic('work-not-stored', { file: draft.file }));
    if (draft.id !== given.id) this.listener.tell(diagnostic('changed-in-other-tab', { file: draft.file }));
    // The server gives its own files again at each load.
    const lost = filesLeftOut.filter((name) => !(this.isOfServedFile(draft) && this.served?.files[name]));
    if (lost.length && filesLeftOut !== this.toldLeftOut)
      this.listener.tell(diagnostic('files-not-stored', { files: lost }));
    this.toldLeftOut = filesLeftOut;
    return draft;
  }

  private show(draft: Draft, isAnother = draft.id !== this.draft.id): void {
    this.draft = draft;
    this.listener.changed(draft, isAnother);
  }
}
