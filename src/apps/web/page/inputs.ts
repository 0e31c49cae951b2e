// The fields that the design form and the results share.

import { OPERATING_OPTIONS } from '../../../analysis/power/options.js';
import { describeDefault, type Option, type Options } from '../../../language/compiler/options.js';
import { type Fields, labelOf, plainShare } from '../fields.js';
import { button, element } from './dom.js';
import { type GivenFile, onPick, take } from './given-files.js';

type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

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

function inputFor(name: string, option: Option): Field {
  const { choices, kind, field } = option;
  if (choices) {
    // The default is stored as an empty field.
    const values = ['', ...choices.filter((choice) => choice !== option.default)];
    const shown = (value: string): string => field?.names?.[value] ?? (value || describeDefault(option));
    return element('select', { name }, ...values.map((value) => element('option', { value }, shown(value))));
  }
  const box = textBox(name, field?.hint ?? describeDefault(option));
  // A phone's decimal keypad has no letters, colon or minus.
  if (kind && kind !== 'time' && kind !== 'temperature') box.inputMode = 'decimal';
  // This is heard before the change reaches the field's holder, which stores it.
  if (kind === 'share')
    box.onchange = (): void => {
      box.value = plainShare(box.value);
    };
  return box;
}

/** A labelled field for each of a table's options that is `chosen`. */
export function optionFields(table: Options, chosen: (option: Option) => unknown): HTMLElement[] {
  return Object.entries(table)
    .filter(([, option]) => option.field && chosen(option))
    .map(([name, option]) => {
      const label = labelOf(option);
      if (option.isSwitch)
        return element('label', { className: 'check' }, element('input', { name, type: 'checkbox' }), label);
      return element('label', {}, label, Object.assign(inputFor(name, option), { ariaLabel: label }));
    });
}

export const driveFields = (): HTMLElement[] => [
  ...optionFields(OPERATING_OPTIONS, ({ field }) => !field?.isSecondary),
  element(
    'details',
    { className: 'whole' },
    element('summary', {}, 'Duty and temperatures'),
    element('div', { className: 'fields' }, ...optionFields(OPERATING_OPTIONS, ({ field }) => field?.isSecondary)),
  ),
];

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
  onPick(picker, ([given]) => use(given));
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
