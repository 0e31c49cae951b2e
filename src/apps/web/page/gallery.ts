import {
  LIBRARY_KINDS,
  type LibraryItem,
  listLibrary,
  showLibrary,
} from '../../../language/compiler/library-listing.js';
import { blank } from '../store/workspace.js';
import { button, byId, closeDialog, element, openDialog } from './dom.js';
import { JobRunner } from './job-runner.js';

const HEADINGS = {
  transformer: 'Transformers',
  cable: 'Cables',
  wire: 'Wire',
  board: 'Boards',
  shape: 'Cores',
  material: 'Materials',
};

function cardOf({ name, kind, summary, description }: LibraryItem, choose: (name: string) => void): HTMLElement {
  const about = description ? element('details', {}, element('summary', {}, summary), description) : summary;
  if (kind !== 'transformer') return element('li', { className: 'part' }, element('code', {}, name), about);
  const open = button(name, () => choose(name));
  open.prepend(element('span', { className: 'thumbnail', ariaHidden: 'true' }));
  return element('li', { className: 'card' }, open, about);
}

async function drawThumbnails(cards: Map<string, HTMLElement>): Promise<void> {
  const runner = new JobRunner();
  for (const [name, card] of cards) {
    const holder = card.querySelector('.thumbnail');
    if (holder) holder.innerHTML = (await runner.run('diagram', blank(name, showLibrary(name).source)))?.value ?? '';
  }
}

/** The library: its transformers as cards with their wiring, and its parts to look up. */
export function setUpGallery(choose: (name: string) => void): void {
  const cards = new Map<string, HTMLElement>();
  const search = byId<HTMLInputElement>('gallery-search');
  const filter = (): void => {
    const found = listLibrary(search.value.trim());
    const sections = LIBRARY_KINDS.flatMap((kind) => {
      const shown = found.filter((item) => item.kind === kind).map(({ name }) => cards.get(name));
      const className = kind === 'transformer' ? 'cards' : 'parts';
      return shown.length ? [element('h3', {}, HEADINGS[kind]), element('ul', { className }, ...shown)] : [];
    });
    byId('gallery-items').replaceChildren(...(sections.length ? sections : ['Nothing in the library matches.']));
  };
  const open = (name: string): void => {
    closeDialog('gallery');
    choose(name);
  };
  search.oninput = filter;
  byId('open-gallery').onclick = (): void => {
    if (!cards.size) {
      for (const item of listLibrary()) cards.set(item.name, cardOf(item, open));
      void drawThumbnails(cards);
    }
    filter();
    openDialog('gallery');
  };
}
