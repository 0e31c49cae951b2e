import { textWithSettings } from '../settings.js';
import type { Draft, Shelf } from '../store/shelf.js';
import type { Workspace } from '../store/workspace.js';
import { button, byId, closeDialog, download, element, openDialog } from './dom.js';

const NEW_DESIGN = `# A choke: coax on a ferrite toroid. Ctrl-Space lists what may be written anywhere.
transformer MyChoke(cable = RG316, turns = 12, shape = FT140, material = Mix43) {
  band 3.5 MHz to 30 MHz

  port input (in, ref) z = 50 ohm
  port output (outp, outn) z = 50 ohm, mode = balanced

  core k shape, material
  line t (in, ref) -> (outp, outn) cable, turns, core = k

  require vswr(input) <= 1.2
}
`;

const closing = (act: () => void) => (): void => {
  closeDialog('designs');
  act();
};

function designRow(workspace: Workspace, draft: Draft, onRemoved: () => void): HTMLElement {
  const { id, file, text, modified } = draft;
  const when = new Date(modified).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
  const open = closing(() => workspace.open(id));
  const remove = (): void => {
    if (!confirm(`Delete ${file}, last changed ${when}? That can't be undone.`)) return;
    workspace.remove(id);
    onRemoved();
    byId('new-design').focus();
  };
  return element(
    'li',
    {},
    button(file, open),
    element('span', { className: 'about' }, `${when} · ${text.trimStart().split('\n', 1)[0].slice(0, 200)}`),
    button('Download', () => download(file, textWithSettings(draft)), `Download ${file} of ${when}`),
    id === workspace.draft.id ? '(open)' : button('Delete', remove, `Delete ${file} of ${when}`),
  );
}

/** The dialog that lists what is stored. */
export function setUpMyDesigns(workspace: Workspace, shelf: Shelf): void {
  const list = (): void => {
    const { served } = workspace;
    const rows = workspace.designs().map((draft) => designRow(workspace, draft, list));
    const revert = closing(() => workspace.revertToServed());
    const onDisk = served ? [element('li', {}, button(`${served.file}, as it is on disk`, revert))] : [];
    const none = element('li', {}, 'Nothing yet. A design is kept here from your first change to it.');
    byId('design-list').replaceChildren(...onDisk, ...(rows.length ? rows : [none]));
    byId('save-unreadable').hidden = !shelf.unreadable().length;
  };
  byId('open-designs').onclick = (): void => {
    list();
    openDialog('designs');
  };
  byId('new-design').onclick = closing(() => workspace.lookAt('design.tlt', NEW_DESIGN));
  byId('save-unreadable').onclick = (): void =>
    download('tlt-playground-records.json', JSON.stringify(Object.assign({}, ...shelf.unreadable()), null, 2));
}
