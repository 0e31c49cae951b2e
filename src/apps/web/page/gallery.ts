import { LIBRARY_KINDS, listLibrary, showLibrary } from '../../../language/compiler/library-listing.js';
import { button, byId, element, openDialog } from './dom.js';
import { JobRunner } from './job-runner.js';

const HEADINGS = { transformer: 'Transformers', cable: 'Cables', wire: 'Wire', shape: 'Cores', material: 'Materials' };

/** The library: its transformers as cards with their wiring, and its parts to look up. */
export class Gallery {
  private readonly cards = new Map<string, HTMLElement>();
  private readonly undrawn: { name: string; holder: HTMLElement }[] = [];
  private readonly runner = new JobRunner();

  constructor(private readonly choose: (name: string) => void) {
    const search = byId<HTMLInputElement>('gallery-search');
    search.oninput = (): void => this.filter(search.value);
    byId('open-gallery').onclick = (): void => {
      if (!this.cards.size) this.fill();
      this.filter(search.value);
      openDialog('gallery');
    };
  }

  private fill(): void {
    for (const { name, kind, summary, description } of listLibrary()) {
      const more = description && element('details', {}, element('summary', {}, summary), description);
      if (kind !== 'transformer') {
        this.cards.set(name, element('li', { className: 'part' }, element('code', {}, name), more || summary));
        continue;
      }
      const holder = element('span', { className: 'thumbnail', ariaHidden: 'true' });
      const open = button(name, () => {
        byId<HTMLDialogElement>('gallery').close();
        this.choose(name);
      });
      open.prepend(holder);
      this.undrawn.push({ name, holder });
      this.cards.set(name, element('li', { className: 'card' }, open, more || summary));
    }
    void this.draw();
  }

  private async draw(): Promise<void> {
    for (const { name, holder } of this.undrawn) {
      const draft = { id: name, file: name, text: showLibrary(name).source, settings: {}, files: {}, modified: 0 };
      holder.innerHTML = (await this.runner.run('diagram', draft))?.value ?? '';
    }
  }

  private filter(words: string): void {
    const found = words.trim() ? listLibrary(words) : listLibrary();
    const sections = LIBRARY_KINDS.flatMap((kind) => {
      const cards = found.filter((item) => item.kind === kind).map(({ name }) => this.cards.get(name));
      const className = kind === 'transformer' ? 'cards' : 'parts';
      return cards.length ? [element('h3', {}, HEADINGS[kind]), element('ul', { className }, ...cards)] : [];
    });
    byId('gallery-items').replaceChildren(...(sections.length ? sections : ['Nothing in the library matches.']));
  }
}
