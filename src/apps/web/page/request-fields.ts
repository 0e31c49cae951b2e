// The design form's fields: first the kind of part, and then those of that kind alone.

import { KIND_NAMES, PART_KINDS, type PartKind } from '../../../advice/synthesis/goal/kinds.js';
import { withPresets } from '../../../advice/synthesis/goal/presets.js';
import { diagnostic } from '../../../base/diagnostics/diagnostic.js';
import { describeBand, significant } from '../../../base/diagnostics/engineering.js';
import { bandIn, type Fields, valuesIn } from '../fields.js';
import {
  ALWAYS_FIRST,
  ALWAYS_MORE,
  type FieldName,
  fieldLabel,
  QUESTIONS,
  REQUEST_OPTIONS,
  untouchedFields,
} from '../questions.js';
import { type FormRecord, LOAD_FOLDER } from '../store/records.js';
import type { Shelf } from '../store/shelf.js';
import { attempt } from '../worker/attempt.js';
import type { Request } from '../worker/propose.js';
import { button, byId, element } from './dom.js';
import { spareLoads, without } from './files.js';
import type { GivenFile } from './given-files.js';
import { acceptDrop, loadField, optionFields, readFields, showFields, textBox } from './inputs.js';
import { notify } from './messages.js';

/** Each stands for the other, so filling in one empties its rival. */
const RIVALS: Fields = { ratio: 'to', to: 'ratio', duty: 'mode', mode: 'duty' };

function bandField(kind: PartKind): HTMLElement {
  const box = textBox('band', kind === 'antenna' ? 'all that its file covers' : '');
  box.setAttribute('list', 'bands');
  box.ariaLabel = 'Band';
  const caption = element('span', {}, 'Band ', element('output', { id: 'design-band', className: 'aside' }));
  return element('label', { className: 'wide' }, caption, box);
}

function partsField(): HTMLElement {
  const box = element('textarea', { name: 'have', rows: 2, placeholder: '2 x FT240-43\nRG400' });
  return element('label', { className: 'whole' }, `${fieldLabel('have')}, one to a line`, box);
}

function kindChoice(kind: PartKind): HTMLElement {
  const { title, purpose } = QUESTIONS[kind];
  const radio = element('input', { type: 'radio', name: 'kind', value: kind });
  return element('label', {}, radio, element('strong', {}, title), element('span', { className: 'aside' }, purpose));
}

/** Each kind keeps what was typed for it, so that no field counts unseen. */
export class RequestFields {
  private readonly holder = byId('design-fields');
  private readonly record: FormRecord;

  constructor(
    private readonly shelf: Shelf,
    private readonly onChange: () => void,
  ) {
    this.record = shelf.openForm();
    byId('design-kinds').append(...KIND_NAMES.map(kindChoice));
    byId('design-kinds').onchange = ({ target }): void => this.choose((target as HTMLInputElement).value as PartKind);
    this.holder.oninput = ({ target }): void => {
      const rival = this.box(RIVALS[(target as HTMLInputElement).name]);
      if (rival) rival.value = '';
      this.keep();
    };
    // A duty is rewritten as its field is left.
    this.holder.onchange = (): void => this.store();
    byId('reset-design').onclick = (): void => {
      delete this.record.fields[this.record.kind];
      if (this.kind) this.choose(this.kind);
    };
    acceptDrop(byId('design-dialog'), (given) => {
      // Only a choke has no ratio for the file to be at odds with.
      if (this.kind !== 'choke') this.choose('antenna');
      this.takeLoad(given);
    });
    this.show();
  }

  private get kind(): PartKind | undefined {
    return KIND_NAMES.find((name) => name === this.record.kind);
  }

  /** Undefined until a kind is chosen. */
  request(): Request | undefined {
    return this.kind && { kind: this.kind, fields: readFields(this.holder), files: this.record.files };
  }

  fill(changes: Fields): void {
    showFields(this.holder, { ...readFields(this.holder), ...changes });
    this.keep();
  }

  private box(name: string | undefined): HTMLInputElement | null {
    return this.holder.querySelector(`[name="${name}"]`);
  }

  private choose(kind: PartKind): void {
    this.record.kind = kind;
    this.show();
    this.keep();
  }

  private takeLoad({ name, text }: GivenFile): void {
    this.record.files = { ...this.record.files, [LOAD_FOLDER + name]: text };
    this.fill({ load: name });
    if (this.shelf.saveForm(this.record).includes(LOAD_FOLDER + name))
      notify(diagnostic('files-not-stored', { files: [name] }));
  }

  private fieldsFor(name: FieldName, kind: PartKind): HTMLElement[] {
    if (name === 'band') return [bandField(kind)];
    if (name === 'have') return [partsField()];
    if (name === 'load') return [loadField('Load', name, '150+j80, or drop a .s1p', (given) => this.takeLoad(given))];
    return optionFields({ [name]: REQUEST_OPTIONS[name] }, () => true);
  }

  private show(): void {
    const { kind, holder } = this;
    byId('design-request').hidden = !kind;
    if (!kind) return;
    for (const radio of byId('design-kinds').querySelectorAll('input')) radio.checked = radio.value === kind;
    const group = (names: FieldName[]): HTMLElement =>
      element('div', { className: 'fields' }, ...names.flatMap((name) => this.fieldsFor(name, kind)));
    const { first, more } = QUESTIONS[kind];
    const summary = element('summary', {}, 'Limits, conditions and my own parts');
    holder.replaceChildren(
      group(first),
      element('ul', { id: 'design-files', className: 'kept' }),
      group(ALWAYS_FIRST),
      element('details', {}, summary, group([...more, ...ALWAYS_MORE])),
    );
    showFields(holder, this.record.fields[kind] ?? untouchedFields(kind));
    this.showHints(kind);
  }

  /** What the fields come to, and what the empty ones stand for. */
  private showHints(kind: PartKind): void {
    const fields = readFields(this.holder);
    const { value: band } = attempt(() => bandIn(fields.band ?? '', 'Band'));
    byId('design-band').textContent = band ? describeBand(band) : 'as in 80m:10m or 1.8 to 30';
    const impedances = { from: fields.from, to: fields.to, ratio: fields.ratio };
    const { from, to } = attempt(() => withPresets({ ...valuesIn(REQUEST_OPTIONS, impedances), kind })).value ?? {};
    const ratio = from && to && (to < from ? `${significant(from / to)}:1` : `1:${significant(to / from)}`);
    const { vswr, loss } = PART_KINDS[kind].limits;
    const output = to && (fields.ratio || !fields.load) ? significant(to) : 'to suit the load';
    for (const [name, hint] of Object.entries({ ratio, to: output, vswr, loss }))
      this.box(name)?.setAttribute('placeholder', String(hint || ''));
    const spare = this.box('load') ? spareLoads(this.record.files, [fields.load]) : [];
    byId('design-files').replaceChildren(...spare.map((name) => this.spareItem(name)));
  }

  private spareItem(name: string): HTMLElement {
    const remove = (): void => {
      this.record.files = without(this.record.files, LOAD_FOLDER + name);
      this.keep();
    };
    const use = button(`Design for ${name}`, () => this.fill({ load: name }));
    return element('li', {}, use, button('×', remove, `Remove ${name}`));
  }

  private store(): void {
    this.record.fields[this.record.kind] = readFields(this.holder);
    this.shelf.saveForm(this.record);
  }

  private keep(): void {
    if (!this.kind) return;
    this.store();
    this.showHints(this.kind);
    this.onChange();
  }
}
