type Child = Node | string | false | undefined;

/** Strings become text nodes, so nothing that a user wrote is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export const button = (label: string, onclick: () => void, ariaLabel: string | null = null): HTMLButtonElement =>
  element('button', { type: 'button', onclick, ariaLabel }, label);

/** An element of index.html. */
export const byId = <Found extends HTMLElement = HTMLElement>(id: string): Found =>
  document.getElementById(id) as Found;

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  // The browser may still be asking where to save it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A dialog covers the page, so the page's notices are in it for as long as it is open. */
export function openDialog(id: string): void {
  const [dialog, notices] = [byId<HTMLDialogElement>(id), byId('notices')];
  dialog.showModal();
  dialog.prepend(notices);
  dialog.onclose = (): void => {
    if (!notices.closest('dialog[open]')) document.querySelector('main')?.before(notices);
  };
}

export const closeDialog = (id: string): void => byId<HTMLDialogElement>(id).close();
