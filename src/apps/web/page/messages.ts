import { type Diagnostic, placeOf } from '../../../base/diagnostics/diagnostic.js';
import { inPageWords } from '../page-words.js';
import { button, byId, element } from './dom.js';

/** A diagnostic as a list item. Its severity is a word, so that colour is never the only sign. */
export function messageItem(found: Diagnostic, place: Node | string = placeOf(found), ...actions: Node[]): HTMLElement {
  return element(
    'li',
    { className: `message ${found.severity}` },
    element('strong', {}, found.severity),
    ' ',
    place,
    place && ' ',
    found.message,
    found.fix && element('span', { className: 'fix' }, ` — ${inPageWords(found.fix)}`),
    ...actions,
  );
}

export function showMessages(list: HTMLElement, diagnostics: Diagnostic[]): void {
  list.replaceChildren(...diagnostics.map((found) => messageItem(found)));
}

/** A message across the top of the page, which stays until it is dismissed. */
export function notify(found: Diagnostic, action?: { label: string; act: () => void }): void {
  const list = byId('notices');
  const dismiss = (): void => item.remove();
  const act = (): void => {
    dismiss();
    action?.act();
  };
  const buttons = [...(action ? [button(action.label, act)] : []), button('Dismiss', dismiss)];
  const item = messageItem(found, placeOf(found), ...buttons);
  for (const other of [...list.children]) if (other.textContent === item.textContent) other.remove();
  list.append(item);
  item.scrollIntoView({ block: 'nearest' });
}
