// The page's entry: it joins the editor, the store, the worker and the panels.
import { diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { Editor } from '../editor/editor.js';
import { DESIGN_PREFIX, FILES_PREFIX } from '../store/records.js';
import { type Draft, type KeyValues, Shelf } from '../store/shelf.js';
import { Workspace } from '../store/workspace.js';
import { Controls } from './controls.js';
import { setUpDesignForm } from './design-form.js';
import { byId } from './dom.js';
import { setUpDownloads } from './downloads.js';
import { acceptFiles, showFiles } from './files.js';
import { setUpGallery } from './gallery.js';
import { Live } from './live.js';
import { MeasurementPanel } from './measurement.js';
import { notify } from './messages.js';
import { setUpMyDesigns } from './my-designs.js';
import { fetchServed, keepInAddress, openAtStart, openFromAddress, openFromLibrary } from './opening.js';
import { showProblems } from './problems.js';
import { setUpReadout } from './readout.js';
import {
  clearResults,
  markStale,
  showDiagram,
  showLikely,
  showOrders,
  showPlots,
  showPulse,
  showSafePower,
  showSheet,
  showSolution,
} from './results.js';
import { UsePanel } from './use.js';

/** A browser that is set to keep nothing throws at the mere mention. */
function browserStorage(): KeyValues | undefined {
  try {
    return localStorage ?? undefined;
  } catch {
    return undefined;
  }
}

const shelf = new Shelf(browserStorage());
const workspace: Workspace = new Workspace(shelf, {
  changed: showDraft,
  tell: (found, kept) => notify(found, kept && { label: 'Open the edited one', act: () => workspace.open(kept.id) }),
});
const editor = new Editor(
  byId('editor'),
  (text) => workspace.change({ text }),
  () => workspace.draft,
);
byId('format').onclick = (): void => {
  if (!editor.format()) notify(diagnostic('format-needs-syntax', {}));
};
const controls = new Controls(workspace);
const measurement = new MeasurementPanel(workspace);
const use = new UsePanel(workspace);
const live = new Live({
  solved(solution, draft, isCurrent) {
    showSolution(solution, isCurrent);
    if (draft.text === workspace.draft.text) showProblems(solution.diagnostics, draft.file, editor);
    if (!isCurrent) return;
    controls.show(solution.panel);
    use.show(solution);
    if (solution.solved) measurement.show(solution.solved);
  },
  plotted: showPlots,
  drawn: showDiagram,
  instructed: showSheet,
  ranged: showLikely,
  advised: showOrders,
  rated: showSafePower,
  pulsed: showPulse,
});
let shown: Draft | undefined;

function describeKeeping({ id, text, origin }: Draft): string {
  if (workspace.unstored.has(id)) return 'not stored: download it';
  if (!workspace.isOfServedFile()) return '';
  return text === origin?.text ? 'as on disk' : 'edited here, not on disk';
}

function showDraft(draft: Draft, isAnother: boolean): void {
  markStale();
  live.follow(draft);
  if (isAnother) {
    editor.load(draft.text);
    clearResults();
    controls.clear();
  } else if (draft.text !== shown?.text) editor.update(draft.text);
  if (isAnother || draft.measurement?.file !== shown?.measurement?.file) measurement.clear();
  if (isAnother || draft.files !== shown?.files) showFiles(workspace);
  shown = draft;
  use.showDraft(draft, isAnother);
  measurement.showFile();
  document.title = `${draft.file} · tlt playground`;
  byId('file-name').textContent = draft.file;
  byId('keeping').textContent = describeKeeping(draft);
  keepInAddress(workspace);
}

function listenToWindow(): void {
  addEventListener('hashchange', () => openFromAddress(workspace));
  addEventListener('storage', ({ key }) => {
    const prefix = [DESIGN_PREFIX, FILES_PREFIX].find((start) => key?.startsWith(start));
    if (key && prefix) workspace.followTab(key.slice(prefix.length));
  });
  // Coming back from another editor is when a file is likely to have changed.
  addEventListener('focus', async () => {
    const { design } = workspace.served ? await fetchServed() : {};
    if (design) workspace.follow(design);
  });
  addEventListener('beforeunload', (event) => {
    if (workspace.unstored.size) event.preventDefault();
  });
}

async function start(): Promise<void> {
  openAtStart(workspace, await fetchServed());
  setUpGallery((name) => openFromLibrary(workspace, name));
  setUpMyDesigns(workspace, shelf);
  setUpDesignForm(workspace, shelf);
  setUpDownloads(workspace);
  acceptFiles(workspace);
  setUpReadout();
  listenToWindow();
  for (const close of document.querySelectorAll<HTMLElement>('dialog .close'))
    close.onclick = (): void => close.closest('dialog')?.close();
  const count = shelf.unreadable().length;
  if (count) notify(diagnostic('stored-work-skipped', { count }));
  document.body.inert = false;
}

void start();
