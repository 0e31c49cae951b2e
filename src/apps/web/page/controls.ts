import { BOOLEANS, CHOICES } from '../../../language/compiler/choices.js';
import { listLibrary } from '../../../language/compiler/library-listing.js';
import { activeSettings, type SliderSettings, textWithSettings } from '../settings.js';
import type { Workspace } from '../store/workspace.js';
import type { Control, Panel } from '../worker/solve.js';
import type { Stop } from '../worker/stops.js';
import { button, byId, element } from './dom.js';

interface Row {
  /** What the row was built from. It is kept while that holds, so that a drag or the focus is never lost. */
  shape: string;
  dom: HTMLElement;
  show(control: Control, setting: string | undefined): void;
}

type Widget = Pick<Row, 'show'> & { inputs: HTMLElement[] };
type Setter = (setting: string | undefined) => void;

const NO_PANEL: Panel = { transformers: [], controls: [], isWhole: false };

function nearestStop(stops: Stop[], value: number): number {
  const distances = stops.map((stop) => Math.abs(stop.value - value));
  return distances.indexOf(Math.min(...distances));
}

/** The words that may stand where this one does, as for a layout. */
const wordsLike = ({ type, written }: Control): readonly string[] | undefined =>
  type === 'boolean' ? BOOLEANS : Object.values<readonly string[]>(CHOICES).find((words) => words.includes(written));

function chooser(control: Control, set: Setter): Widget {
  const { name, type, written } = control;
  const parts =
    wordsLike(control)?.map((word) => ({ name: word, summary: '' })) ??
    listLibrary().filter(({ kind }) => kind === type);
  const own = parts.some((part) => part.name === written) ? [] : [element('option', { value: written }, written)];
  const options = parts.map((part) =>
    element('option', { value: part.name }, [part.name, part.summary].filter(Boolean).join(' — ')),
  );
  const select = element('select', { id: `set-${name}`, onchange: () => set(select.value) }, ...own, ...options);
  const show: Row['show'] = (_, setting = written) => {
    if (![...select.options].some(({ value }) => value === setting))
      select.append(element('option', { value: setting }, setting));
    select.value = setting;
  };
  return { inputs: [select], show };
}

/** A box that takes any expression and, for a quantity, a slider beside it. */
function slider({ name, stops, written }: Control, set: Setter): Widget {
  const box = element('input', { id: `set-${name}`, type: 'text', spellcheck: false, autocomplete: 'off' });
  const range = element('input', { type: 'range', min: '0', max: String(stops.length - 1), ariaLabel: name });
  let isTyping = false;
  box.oninput = (): void => {
    isTyping = true;
  };
  box.onchange = (): void => {
    isTyping = false;
    // A comment would swallow the rest of the line once the setting is written into the text.
    set(box.value.replace(/(#|\/\/)[^"']*$/, '').trim() || undefined);
  };
  range.oninput = (): void => {
    isTyping = false;
    box.value = range.ariaValueText = stops[range.valueAsNumber].text;
    set(box.value);
  };
  const show: Row['show'] = ({ current }, setting) => {
    const text = setting ?? current?.text ?? written;
    if (!isTyping) box.value = text;
    range.ariaValueText = text;
    const exact = stops.findIndex((stop) => stop.text === text);
    if (exact >= 0) range.valueAsNumber = exact;
    else if (stops.length && current) range.valueAsNumber = nearestStop(stops, current.value);
  };
  return { inputs: stops.length ? [range, box] : [box], show };
}

/** A slider or a chooser for each parameter. They stand in for the defaults, and leave the text alone until asked. */
export class Controls {
  private panel = NO_PANEL;
  private rows = new Map<string, Row>();

  constructor(private readonly workspace: Workspace) {
    const top = byId<HTMLSelectElement>('top');
    top.onchange = (): void => workspace.change({ top: top.value, settings: {} });
    byId('reset-settings').onclick = (): void => workspace.change({ settings: {} });
    byId('write-settings').onclick = (): void =>
      workspace.change({ text: textWithSettings(workspace.draft), settings: {} });
  }

  /** `panel` must be the current design's. The controls stay as they are through a passing error in the text. */
  show(panel = this.panel): void {
    if (panel.isWhole || panel.top !== this.panel.top || !this.panel.isWhole) this.panel = panel;
    const { transformers, top, controls } = this.panel;
    const choice = byId<HTMLSelectElement>('top');
    if ([...choice.options].map(({ value }) => value).join() !== transformers.join())
      choice.replaceChildren(...transformers.map((name) => element('option', {}, name)));
    choice.value = top ?? '';
    byId('top-choice').hidden = transformers.length < 2;
    byId('parameters').hidden = transformers.length < 2 && !controls.length;

    const settings = new Map(Object.entries(activeSettings(this.workspace.draft)));
    this.rows = new Map(controls.map((control) => [control.name, this.rowFor(control)]));
    for (const control of controls) {
      const [row, setting] = [this.rows.get(control.name), settings.get(control.name.toLowerCase())];
      row?.dom.classList.toggle('changed', setting !== undefined);
      row?.show(control, setting);
    }
    const [list, rows] = [byId('controls'), [...this.rows.values()].map(({ dom }) => dom)];
    for (const old of [...list.children]) if (!rows.includes(old as HTMLElement)) old.remove();
    for (const [index, row] of rows.entries())
      if (list.children[index] !== row) list.insertBefore(row, list.children[index] ?? null);
    for (const id of ['reset-settings', 'write-settings']) byId<HTMLButtonElement>(id).disabled = !settings.size;
  }

  clear(): void {
    this.panel = NO_PANEL;
    this.show();
  }

  private rowFor(control: Control): Row {
    const { name, type, written, stops } = control;
    const shape = JSON.stringify([type, written, stops]);
    const old = this.rows.get(name);
    if (old?.shape === shape) return old;
    const set: Setter = (setting) => this.set(name.toLowerCase(), setting === written ? undefined : setting);
    const isPart = type !== 'transformer' && listLibrary().some(({ kind }) => kind === type);
    const { inputs, show } = (isPart || wordsLike(control) ? chooser : slider)(control, set);
    const reset = button('↺', () => set(undefined), `Reset ${name} to ${written}`);
    reset.title = `Back to ${written}`;
    const label = element('label', { htmlFor: `set-${name}` }, name);
    return { shape, dom: element('div', { className: 'control' }, label, ...inputs, reset), show };
  }

  private set(key: string, setting: string | undefined): void {
    const others = Object.entries(this.workspace.draft.settings).filter(([name]) => name !== key);
    const settings: SliderSettings = Object.fromEntries(setting === undefined ? others : [...others, [key, setting]]);
    this.workspace.change({ settings });
  }
}
