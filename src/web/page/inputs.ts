// The fields that the design form and the results share.
import { ENCLOSURES, MODES } from '../../power/drive.js';
import { DRIVE_LABELS, type Fields, plainDuty } from '../fields.js';
import { button, element } from './dom.js';
import { type GivenFile, take } from './given-files.js';

type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const ENCLOSURE_NAMES = { open: 'open air', box: 'closed box' };

const fieldsIn = (holder: HTMLElement): Field[] => [...holder.querySelectorAll<Field>('[name]')];
const isBox = (field: Field): field is HTMLInputElement => field.type === 'checkbox';

export function readFields(holder: HTMLElement): Fields {
  const all = fieldsIn(holder).map((field) => [field.name, isBox(field) && !field.checked ? '' : field.value.trim()]);
  return Object.fromEntries(all.filter(([, text]) => text));
}

export function showFields(holder: HTMLElement, fields: Fields): void {
  for (const field of fieldsIn(holder)) {
    const text = Object.hasOwn(fields, field.name) ? fields[field.name] : '';
    if (isBox(field)) field.checked = !!text;
    else field.value = text;
    // A figure that counts is never out of sight.
    if (text) field.closest('details')?.setAttribute('open', '');
  }
}

export const textBox = (name: string, placeholder = ''): HTMLInputElement =>
  element('input', { name, placeholder, type: 'text', spellcheck: false, autocomplete: 'off', autocapitalize: 'off' });

export function driveFields(): HTMLElement[] {
  const chooser = (name: string, choices: string[][]): Field =>
    element('select', { name }, ...choices.map(([value, text]) => element('option', { value }, text)));
  const labelled = (field: Field): HTMLElement => {
    field.ariaLabel = DRIVE_LABELS[field.name as keyof typeof DRIVE_LABELS];
    return element('label', {}, field.ariaLabel, field);
  };
  const usual = [
    textBox('power', 'at the crest'),
    chooser('mode', [['', 'steady carrier'], ...MODES.map((mode) => [mode, mode.toUpperCase()])]),
    textBox('duration', 'no end, or 5 min'),
    chooser(
      'enclosure',
      ENCLOSURES.map((name, at) => [at ? name : '', ENCLOSURE_NAMES[name]]),
    ),
  ];
  const duty = textBox('duty', "the mode's");
  // This is heard before the change reaches the field's holder, which stores it.
  duty.onchange = (): void => {
    duty.value = plainDuty(duty.value);
  };
  const rare = [duty, textBox('ambient', '25'), textBox('rise', '40'), textBox('cableTemperature', 'its rating')];
  return [
    ...usual.map(labelled),
    element('label', { className: 'check' }, element('input', { name: 'tuned', type: 'checkbox' }), DRIVE_LABELS.tuned),
    element(
      'details',
      { className: 'whole' },
      element('summary', {}, 'Duty and temperatures'),
      element('div', { className: 'fields' }, ...rare.map(labelled)),
    ),
  ];
}

/** Takes a file that is dropped here, before the page would take it for a measurement. */
export function acceptDrop(zone: HTMLElement, use: (given: GivenFile) => void): void {
  zone.addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    void take(event.dataTransfer.files, ([given]) => use(given));
  });
}

/** A box for ohms, which also takes a file by its button or by a drop. */
export function loadField(
  label: string,
  name: string,
  placeholder: string,
  use: (given: GivenFile) => void,
): HTMLElement {
  const picker = element('input', { type: 'file', hidden: true });
  picker.onchange = async (event): Promise<void> => {
    event.stopPropagation();
    await take(picker.files, ([given]) => use(given));
    picker.value = '';
  };
  const field = element(
    'div',
    { className: 'load' },
    element('label', {}, label, textBox(name, placeholder)),
    button('File…', () => picker.click(), `Choose a file for the ${label.replace('L', 'l')}`),
    picker,
  );
  acceptDrop(field, use);
  return field;
}
