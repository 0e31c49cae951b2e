import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Shelf } from '../../../src/apps/web/store/shelf.js';
import { Workspace } from '../../../src/apps/web/store/workspace.js';
import { solve } from '../../../src/apps/web/worker/solve.js';

/** What version 1 wrote. Never change this file: add another for a later format. */
const VERSION_1 = JSON.parse(readFileSync('test/fixtures/playground/storage-v1.json', 'utf8'));

function storageOf(start = {}) {
  const items = new Map(Object.entries(start));
  return {
    items,
    isFull: false,
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, value) {
      if (this.isFull) throw new Error('quota');
      items.set(key, value);
    },
  };
}

function tabOn(storage, served?) {
  const told = [];
  const tab = new Workspace(new Shelf(storage), { changed() {}, tell: ({ code }) => told.push(code) });
  tab.served = served;
  tab.openServed();
  return Object.assign(tab, { told });
}

const textsIn = (storage) =>
  new Shelf(storage)
    .list()
    .map(({ text }) => text)
    .sort();
const onDisk = (text, key = 'a', files = {}) => ({ key, file: 'a.tlt', text, files });

describe('what is stored', () => {
  it('opens whole from version 1, and solves', () => {
    const [full, least] = new Shelf(storageOf(VERSION_1)).list();
    const { format, ...record } = JSON.parse(VERSION_1['tlt-playground/design/0123456789abcdef']);
    const { files } = JSON.parse(VERSION_1['tlt-playground/files/0123456789abcdef']);
    expect(full).toMatchObject({ ...record, files });
    expect(least).toMatchObject({ text: 'transformer Unfinished(', files: {} });
    const { solved, panel } = solve(full, () => {});
    expect(solved.name).toBe('Choke');
    expect(panel.controls.map(({ current }) => current?.value)).toEqual([undefined, 12, 0.7]);
    expect(solved.overlay.mismatch.rmsError).toBeGreaterThan(0);
  });

  it('is left untouched where it is damaged or newer', () => {
    const sound = '{"format":1,"file":"a","text":"a","settings":{},"modified":1}';
    const foreign = {
      'tlt-playground/design/cut': sound.slice(0, 30),
      'tlt-playground/design/null': 'null',
      'tlt-playground/design/odd': sound.replace('{}', '{"turns":[]}'),
      'tlt-playground/design/newer': sound.replace('"format":1', '"format":2'),
      'tlt-playground/design/files': sound,
      'tlt-playground/files/files': '{"format":2,"files":{}}',
    };
    const storage = storageOf(foreign);
    const tab = tabOn(storage);
    expect([tab.designs(), tab.open('newer'), tab.open('files')]).toEqual([[], false, false]);
    tab.add('b.tlt', 'b');
    expect(Object.fromEntries(storage.items)).toMatchObject(foreign);
    expect(Object.assign({}, ...new Shelf(storage).unreadable())).toEqual(foreign);
  });

  it('keeps keys that this release does not know', () => {
    const key = 'tlt-playground/design/x';
    const storage = storageOf({ [key]: '{"format":1,"file":"a","text":"a","settings":{},"modified":1,"later":7}' });
    const tab = tabOn(storage);
    tab.open('x');
    tab.change({ text: 'b' });
    expect(JSON.parse(storage.getItem(key))).toMatchObject({ format: 1, text: 'b', later: 7 });
  });
});

describe('work', () => {
  it('outlasts the library, a new design and another FILE', () => {
    const storage = storageOf();
    const tab = tabOn(storage, onDisk('disk'));
    tab.change({ text: 'typed' });
    tab.lookAt('Guanella4.tlt', 'only looked at');
    tab.add('new.tlt', 'proposed');
    expect(tabOn(storage, onDisk('another', 'b')).draft.text).toBe('another');
    expect(tabOn(storage, onDisk('disk')).draft.text).toBe('typed');
    expect(textsIn(storage)).toEqual(['proposed', 'typed']);
  });

  it('is kept beside a file that changed on disk, before or after the page opened', () => {
    const storage = storageOf();
    tabOn(storage, onDisk('first')).change({ text: 'typed' });
    const tab = tabOn(storage, onDisk('second'));
    expect([tab.draft.text, tab.told]).toEqual(['second', ['changed-on-disk']]);
    tab.change({ text: 'typed again' });
    tab.follow(onDisk('third'));
    expect([tab.draft.text, textsIn(storage)]).toEqual(['third', ['typed', 'typed again']]);
    expect(tabOn(storage, onDisk('third')).told).toEqual([]);
  });

  it('follows the disk, sliders and all, where nothing was typed', () => {
    const tab = tabOn(storageOf(), onDisk('transformer A(m = 1, n = 2) {}'));
    tab.change({ settings: { m: '5', n: '6' } });
    tab.follow(onDisk('transformer A(m = 1, n = 3) {}', 'a', { 'p.tlt': 'new' }));
    expect(tab.draft).toMatchObject({ text: 'transformer A(m = 1, n = 3) {}', files: { 'p.tlt': 'new' } });
    expect([tab.draft.settings, tab.told]).toEqual([{ m: '5' }, []]);
  });

  it('is kept when the file is opened as it is on disk', () => {
    const storage = storageOf();
    const tab = tabOn(storage, onDisk('disk'));
    tab.change({ text: 'typed' });
    tab.revertToServed();
    expect([tabOn(storage, onDisk('disk')).draft.text, textsIn(storage)]).toEqual(['disk', ['typed']]);
  });

  it("is never written over by another tab's", () => {
    const storage = storageOf();
    const [one, other] = [tabOn(storage), tabOn(storage)];
    one.add('a.tlt', 'start');
    other.open(one.draft.id);
    one.change({ text: 'from one' });
    other.change({ text: 'from the other' });
    expect([textsIn(storage), other.told]).toEqual([['from one', 'from the other'], ['changed-in-other-tab']]);
  });

  it("comes back to each tab's own edit of the same FILE", () => {
    const storage = storageOf();
    const tabs = [tabOn(storage, onDisk('disk')), tabOn(storage, onDisk('disk'))];
    for (const [index, tab] of tabs.entries()) tab.change({ text: `tab ${index}` });
    for (const tab of tabs) tab.openServed(tab.draft.id);
    expect(tabs.map(({ draft }) => draft.text)).toEqual(['tab 0', 'tab 1']);
  });

  it('lasts as long as the tab when the storage is full, and says so once', () => {
    const storage = storageOf();
    const tab = tabOn(storage, onDisk('disk'));
    storage.isFull = true;
    tab.change({ text: 'type' });
    tab.change({ text: 'typed' });
    tab.lookAt('b.tlt', 'b');
    tab.openServed();
    expect([tab.draft.text, tab.told]).toEqual(['typed', ['work-not-stored']]);
    storage.isFull = false;
    tab.change({ text: 'typed on' });
    expect([textsIn(storage), tab.unstored.size]).toEqual([['typed on'], 0]);
  });

  it('is stored even where its data is too large to be', () => {
    const storage = storageOf();
    const tab = tabOn(storage);
    tab.add('a.tlt', 'text', { files: { 'big.s2p': '1'.repeat(2e6), 'small.csv': '2' } });
    tab.change({ text: 'more text' });
    expect(new Shelf(storage).list().map(({ text, files }) => [text, files])).toEqual([
      ['more text', { 'small.csv': '2' }],
    ]);
    expect(tab.told).toEqual(['files-not-stored']);
  });
});
