// Which design a tab shows: the one in its address, else the served file, else the last one worked on.

import { diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { listLibrary, showLibrary } from '../../../language/compiler/library-listing.js';
import { SERVED_FILE, type Served } from '../served.js';
import type { Workspace } from '../store/workspace.js';
import { notify } from './messages.js';

const FIRST_DESIGN = 'Guanella4';

export async function fetchServed(): Promise<Served> {
  try {
    const response = await fetch(SERVED_FILE, { cache: 'no-store' });
    return response.ok ? ((await response.json()) as Served) : { fault: `its status was ${response.status}` };
  } catch (thrown) {
    return { fault: (thrown as Error).message };
  }
}

/** Whether the library has such a transformer. */
export function openFromLibrary(workspace: Workspace, wanted: string | null | undefined): boolean {
  const item = listLibrary().find(
    ({ name, kind }) => kind === 'transformer' && name.toLowerCase() === wanted?.toLowerCase(),
  );
  if (!item) return false;
  workspace.lookAt(`${item.name}.tlt`, showLibrary(item.name).source);
  history.replaceState(null, '', `#library=${item.name}`);
  return true;
}

/** Whether the address names a design. */
export function openFromAddress(workspace: Workspace): boolean {
  const named = new URLSearchParams(location.hash.slice(1));
  return workspace.open(named.get('design') ?? '') || openFromLibrary(workspace, named.get('library'));
}

export function openAtStart(workspace: Workspace, { design, library, fault }: Served): void {
  if (fault) notify(diagnostic('design-not-served', { reason: fault }));
  workspace.served = design;
  if (openFromAddress(workspace) || openFromLibrary(workspace, library)) return;
  if (design) workspace.openServed(history.state?.id);
  else if (!workspace.open(workspace.designs()[0]?.id ?? '')) openFromLibrary(workspace, FIRST_DESIGN);
}

/** Lets a reload come back to this tab's design. The served file needs no name, so another FILE takes its place. */
export function keepInAddress(workspace: Workspace): void {
  const { id } = workspace.draft;
  const hash = workspace.isOfServedFile() ? '' : `#design=${id}`;
  if (location.hash !== hash || history.state?.id !== id)
    history.replaceState({ id }, '', location.pathname + location.search + hash);
}
