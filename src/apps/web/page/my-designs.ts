import { textWithSettings } from '../settings.js';
import type { Draft, Shelf } from '../store/shelf.js';
import type { Workspace } from '../store/workspace.js';
import { button, byId, download, element, openDialog } from './dom.js';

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

/** The dialog that lists what is stored. */
export class MyDesigns {
  private readonly dialog = byId<HTMLDialogElement>('designs');

  constructor(
    private readonly workspace: Workspace,
    private readonly shelf: Shelf,
  ) {
    byId('open-designs').onclick = (): void => {
      this.list();
      openDialog('designs');
    };
    byId('new-design').onclick = this.closing(() => workspace.lookAt('design.tlt', NEW_DESIGN));
    byId('save-unreadable').onclick = (): void =>
      download('tlt-playground-records.json', JSON.stringify(Object.assign({}, ...shelf.unreadable()), null, 2));
  }

  private closing(act: () => void): () => void {
    return () => {
      this.dialog.close();
      act();
    };
  }

  private list(): void {
    const { workspace } = this;
    const { served } = workspace;
    const rows = workspace.designs().map((draft) => this.row(draft));
    const revert = this.closing(() => workspace.revertToServed());
    const onDisk = served ? [element('li', {}, button(`${served.file}, as it is on disk`, revert))] : [];
    const none = element('li', {}, 'Nothing yet. A design is kept here from your first change to it.');
    byId('design-list').replaceChildren(...onDisk, ...(rows.length ? rows : [none]));
    byId('save-unreadable').hidden = !this.shelf.unreadable().length;
  }

  private row(draft: Draft): HTMLElement {
    const { workspace } = this;
    const { id, file, text, modified } = draft;
    const when = new Date(modified).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
    const remove = (): void => {
      if (!confirm(`Delete ${file}, last changed ${when}? That can't be undone.`)) return;
      workspace.remove(id);
      this.list();
      byId('new-design').focus();
    };
    const removal = id === workspace.draft.id ? '(open)' : button('Delete', remove, `Delete ${file} of ${when}`);
    return element(
      'li',
      {},
      button(
        file,
        this.closing(() => workspace.open(id)),
      ),
      element('span', { className: 'about' }, `${when} · ${text.trimStart().split('\n', 1)[0].slice(0, 200)}`),
      button('Download', () => download(file, textWithSettings(draft)), `Download ${file} of ${when}`),
      removal,
    );
  }
}
