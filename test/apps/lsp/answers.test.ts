import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { win32 } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  completions,
  definitions,
  formatting,
  hover,
  outline,
  references,
  rename,
} from '../../../src/apps/lsp/answers.js';
import { problemsOf } from '../../../src/apps/lsp/problems.js';
import { Workspace } from '../../../src/apps/lsp/workspace.js';
import { compile, memoryHost, nodeHost, sweep } from '../../../src/index.js';
import { faultsOf } from '../../support/tools.js';

const PARTS = `# My own cable.
let Thin = coax(z0 = 50 ohm, vf = 0.5)
transformer Section(cable = Thin, turns = 10) {
  port a (in, ref) z = 50
  port b (out, ret) z = 50, mode = floating
  core k al = 1000 nH
  line t (in, ref) -> (out, ret) cable, turns, length = 30 cm, core = k, lcm = 0
}
`;
const MAIN = `import "parts.tlt"
let big = 1 kohm
transformer Main(turns = 8, cable = RG316) {
  band 1 MHz to 30 MHz
  port low (in, ref) z = 50
  port high (out, ret) z = 50, mode = floating
  use one (in, ref, tap[1], ret) Section(turns, cable = Thin)
  for i in 1 to 2 {
    resistor r[i] (tap[i], tap[i + 1]) value = i
  }
  resistor link (tap[3], out) 0
  resistor bleed (out, ret) big
  require zcm(one.t) >= 100
  require vswr(low) <= 2
  load high = "60+j5"
}
`;
const [main, parts] = ['/nowhere/main.tlt', '/nowhere/parts.tlt'];

function open(text = MAIN, imported = PARTS) {
  const documents = [
    [main, text],
    [parts, imported],
  ].map(([file, content]) => TextDocument.create(pathToFileURL(file).href, 'tlt', 1, content));
  return new Workspace({ all: () => documents }, nodeHost, process.cwd(), []);
}
const textAt = (workspace, { uri, range }) => {
  const document = workspace.documentOf(new URL(uri).pathname);
  return `${uri.split('/').at(-1)}: ${document.getText().split('\n')[range.start.line].trim()}`;
};
const applied = (workspace, { changes }) =>
  [main, parts].map((file) => {
    const document = workspace.documentOf(file);
    return TextDocument.applyEdits(document, changes[document.uri] ?? []);
  });

describe('navigation', () => {
  const workspace = open();
  test.each([
    ['Thin)', /^parts.tlt: let Thin/],
    ['RG316', /^coax.tlt: let RG316 = /],
    ['cable = Thin', /^parts.tlt: transformer Section/],
    ['t) >=', /^parts.tlt: line t /],
    ['low) <=', /^main.tlt: port low/],
    ['i + 1', /^main.tlt: for i/],
    ['parts.tlt', /^parts.tlt: # My/],
  ])('the definition of %s', (needle, wanted) => {
    const found = definitions(workspace, main, MAIN.indexOf(needle));
    expect(found.map((place) => textAt(workspace, place))).toEqual([expect.stringMatching(wanted)]);
  });

  test('references reach the files that import this one, and the library', () => {
    const filesOf = (file, offset) =>
      references(workspace, file, offset, false).map(({ uri }) => uri.split('/').at(-1));
    expect(filesOf(parts, PARTS.indexOf('Thin'))).toEqual(['parts.tlt', 'main.tlt']);
    expect(filesOf(main, MAIN.indexOf('RG316'))).toEqual(expect.arrayContaining(['main.tlt', 'guanella.tlt']));
  });

  test('the outline', () => {
    const named = outline(workspace, main).map(({ name, children }) =>
      [name, ...children.map((child) => child.name)].join(' '),
    );
    expect(named).toEqual(['big', 'Main low high one r link bleed']);
  });

  test("an import's names and parameters are completed", () => {
    const labelsAt = (needle) => completions(workspace, main, MAIN.indexOf(needle)).map(({ label }) => label);
    expect(labelsAt('Thin)')).toEqual(expect.arrayContaining(['Thin', 'RG316']));
    expect(labelsAt('turns, cable = Thin')).toEqual(['cable', 'turns']);
  });
});

describe('rename', () => {
  const solved = ([text, imported]) =>
    sweep(compile({ text }, { host: memoryHost({ 'parts.tlt': imported }) }), { points: 2 }).s;

  test('of any name keeps the circuit, and leaves no mention behind', () => {
    const workspace = open();
    const before = solved([MAIN, PARTS]);
    const declarations = [main, parts]
      .flatMap((file) => workspace.project.scanOf(file).mentions)
      .filter((mention) => workspace.project.declarationOf(mention) === mention);
    expect(declarations).toHaveLength(28);
    for (const { file, from } of declarations)
      expect(solved(applied(workspace, rename(workspace, file, from, 'fresh')))).toEqual(before);
  });

  test('spells out a short argument, on the side that changes', () => {
    const workspace = open();
    expect(applied(workspace, rename(workspace, main, MAIN.indexOf('turns'), 'n'))[0]).toContain('Section(turns = n,');
    const [user, own] = applied(workspace, rename(workspace, parts, PARTS.indexOf('turns'), 'n'));
    expect([user, own]).toEqual([
      expect.stringContaining('Section(n = turns,'),
      expect.stringContaining('cable, turns = n,'),
    ]);
  });

  test.each([
    ['rename-library', 'RG316', 'Mine'],
    ['rename-nothing', 'vswr', 'x'],
    ['rename-invalid', 'big', '2 words'],
    ['rename-invalid', 'out,', 'GND'],
    ['rename-clash', 'out,', 'IN'],
    ['rename-clash', 'out,', 'tap_2'],
    ['rename-clash', 'big', 'RG316'],
    ['rename-clash', 'big', 'value'],
    ['rename-clash', 'Thin)', 'turns'],
  ])('%s: %s to %s', (code, needle, name) => {
    expect(faultsOf(() => rename(open(), main, MAIN.indexOf(needle), name))).toMatchObject([{ code }]);
  });
});

describe('hover', () => {
  const shown = (workspace, file, offset) => hover(workspace, file, offset).contents.value;

  test("gives a line's figures, though the file is half written", () => {
    const text = PARTS.replace('}\n', '  line u (in, \n  resistor r (x, y) nothing\n');
    // 0.3 m at half the speed of light, and 50 Ω over 2π · 100 µH.
    expect(shown(open(MAIN, text), parts, text.indexOf('t (in'))).toMatch(/Z0 50 ohm, delay 2.001 ns, f_L 79.58 kHz/);
  });

  test("gives a part's description", () => {
    expect(shown(open(), main, MAIN.indexOf('Thin'))).toContain('My own cable.');
    expect(shown(open(), main, MAIN.indexOf('RG316'))).toMatch(/let RG316 = coax[\s\S]*PTFE/);
  });
});

describe('diagnostics', () => {
  const errorsIn = (workspace, file = main) =>
    problemsOf(workspace, file).filter(({ problem }) => problem.severity === 1);

  test.each([
    ['RG316', 'RG361'],
    ['RG316', 'RG-3166'],
    ['port low', 'prot low'],
    ['Section(turns,', 'Section(trns = turns,'],
    ['1 MHz', '1,5 MHz'],
    ['30 MHz', '3e7'],
  ])('an action mends %s mistyped as %s', (right, wrong) => {
    const workspace = open(MAIN.replace(right, wrong));
    const [{ actions }] = errorsIn(workspace);
    expect(actions.map(({ edit }) => errorsIn(open(...applied(workspace, edit))).length)).toContain(0);
  });

  test('an action allows a warning', () => {
    const workspace = open(MAIN.replace('  band 1 MHz to 30 MHz\n', ''));
    const marked = (its) => problemsOf(its, main).find(({ problem }) => problem.code === 'assumed-band');
    expect(marked(workspace).actions).toHaveLength(2);
    for (const { edit } of marked(workspace).actions) expect(marked(open(...applied(workspace, edit)))).toBeUndefined();
  });

  test('a fault in an import is shown on the import', () => {
    const [{ problem }] = errorsIn(open(MAIN, PARTS.replace('vf =', 'vf')));
    expect([problem.range.start.line, problem.message]).toEqual([0, expect.stringContaining('parts.tlt:2:')]);
  });

  test('parts alone, or a transformer that needs arguments, are no fault', () => {
    for (const text of ['let a = 1', PARTS.replace('turns = 10', 'turns')])
      expect(errorsIn(open(MAIN, text), parts)).toEqual([]);
    expect(errorsIn(open(MAIN, 'let a = b'), parts)).toHaveLength(1);
  });
});

test('no half-written file stops any answer, or puts one outside the text', () => {
  const pieces = [
    ...'\n\r ,(){}[]"#.=-Ω😀\u200b\0',
    ' line ',
    'transformer ',
    'for ',
    'use ',
    'import "main.tlt"\n',
    '__proto__',
    'constructor',
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(40), fc.constantFrom('', ...pieces));
  const samples = fc.constantFrom(MAIN, PARTS, readFileSync('docs/examples/push-pull.tlt', 'utf8'));
  const property = fc.property(
    samples,
    fc.array(edit, { maxLength: 4 }),
    fc.nat(),
    fc.boolean(),
    (sample, edits, place, isCut) => {
      const whole = edits.reduce(
        (text, [at, cut, piece]) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut),
        sample,
      );
      const offset = place % (whole.length + 1);
      const workspace = open(isCut ? whole.slice(0, offset) : whole);
      const lines = workspace.documentOf(main).lineCount;
      const marked = problemsOf(workspace, main);
      for (const { problem } of marked) expect(problem.range.end.line).toBeLessThan(lines);
      const answers = [completions, hover, definitions, references, outline, formatting].map((answer) =>
        answer(workspace, main, offset),
      );
      faultsOf(() => rename(workspace, main, offset, 'fresh'));
      expect(JSON.stringify([marked, answers])).not.toMatch(/undefined|NaN|"(?:line|character)":(?:null|-)/);
    },
  );
  fc.assert(property, {
    seed: Number(process.env.TLT_SEED ?? 1959),
    numRuns: 200 * Number(process.env.TLT_EFFORT ?? 1),
  });
});

describe('one file has one name', () => {
  const documentsOf = (texts) => ({
    all: () => Object.entries(texts).map(([uri, text]) => TextDocument.create(uri, 'tlt', 1, text)),
  });
  /** It holds an older text than the editor does. */
  const windowsDisk = { resolve: (path, from) => win32.join(win32.dirname(from), path), read: () => 'let Old = 1' };

  test.each([
    ['letter case on Windows', 'win32', 'file:///c%3A/Work/main.tlt', 'file:///C:/work/PARTS.tlt'],
    ['a share on Windows', 'win32', 'file://server/share/main.tlt', 'file://SERVER/Share/parts.tlt'],
    ['letter case on macOS', 'darwin', 'file:///nowhere/main.tlt', 'file:///Nowhere/Parts.tlt'],
    ['a share on Linux', 'linux', 'file://server/my%20share%2B/main.tlt', 'file://server/my%20share+/parts.tlt'],
    ["this machine's own name", 'linux', `file://${hostname()}/nowhere/main.tlt`, 'file:///nowhere/parts.tlt'],
    ['another scheme', 'linux', 'vscode-vfs://host/repo/main.tlt', 'vscode-vfs://host/repo/parts.tlt'],
    ['an escape that has no path', 'linux', 'file:///a%2Fb/main.tlt', 'file:///a%2Fb/parts.tlt'],
  ])('%s', (_, platform, mainUri, partsUri) => {
    const documents = documentsOf({ [mainUri]: MAIN, [partsUri]: PARTS });
    const workspace = new Workspace(documents, platform === 'win32' ? windowsDisk : nodeHost, '/tlt', [], platform);
    const file = workspace.fileOf(mainUri);
    expect(problemsOf(workspace, file).filter(({ problem }) => problem.severity === 1)).toEqual([]);
    expect(definitions(workspace, file, MAIN.indexOf('Thin'))).toMatchObject([{ uri: partsUri }]);
    const { changes } = rename(workspace, file, MAIN.indexOf('Thin'), 'Slim');
    expect(Object.keys(changes).sort()).toEqual([mainUri, partsUri].sort());
  });

  test('but on Linux, letter case tells files apart', () => {
    const documents = documentsOf({ 'file:///nowhere/main.tlt': MAIN, 'file:///nowhere/Parts.tlt': PARTS });
    const workspace = new Workspace(documents, nodeHost, '/tlt', [], 'linux');
    expect(problemsOf(workspace, main)).toMatchObject([{ problem: { code: 'missing-file' } }]);
  });
});

describe("an author's library", () => {
  const library = `# Half of it.
let half(size, by = 2) = size / by
${PARTS}`;
  const text = `import "parts.tlt" as acme
let half = 3
let scaled(by, half = half) = acme.half(size = half, by)
transformer Main(on = true) {
  port low (in, ref) z = scaled(0.06)
  port high (out, ret) z = 50, mode = floating
  if on {
    use one (in, ref, mid, ret) acme.Section(cable = acme.Thin)
    join (mid, out)
  } else {
    let spare = 1
  }
}
`;
  const workspace = open(text, library);
  const renamed = (at, name) => applied(workspace, rename(workspace, main, text.indexOf(at), name));
  const offered = (at) => completions(workspace, main, text.indexOf(at)).map(({ label }) => label);

  test.each([
    ['half(size', 'parts.tlt: let half(size, by = 2) = size / by'],
    ['size = ', 'parts.tlt: let half(size, by = 2) = size / by'],
    ['half) = ', 'main.tlt: let half = 3'],
    ['half, by', expect.stringMatching(/^main.tlt: let scaled/)],
    ['acme.Thin', 'main.tlt: import "parts.tlt" as acme'],
    ['Thin)', expect.stringMatching(/^parts.tlt: let Thin/)],
    ['cable = ', expect.stringMatching(/^parts.tlt: transformer Section/)],
    ['mid, out', expect.stringMatching(/^main.tlt: use one/)],
    ['on {', expect.stringMatching(/^main.tlt: transformer Main/)],
  ])('%s is declared in %s', (at, line) => {
    expect(definitions(workspace, main, text.indexOf(at)).map((place) => textAt(workspace, place))).toEqual([line]);
  });

  test('prefixes, functions and their parameters are renamed apart from values', () => {
    expect(renamed('acme\n', 'kit')).toEqual([text.replaceAll('acme', 'kit'), library]);
    expect(renamed('half(size', 'part')).toEqual([text.replace('.half', '.part'), library.replace('half', 'part')]);
    expect(renamed('by, half', 'k')[0]).toContain('let scaled(k, half = half) = acme.half(size = half, by = k)');
  });

  test('completion, hover and the outline know them', () => {
    expect(offered('Thin)')).toEqual(['half', 'Thin']);
    expect(offered('Section(')).toEqual(['Section']);
    expect(offered('cable = acme')).toEqual(['cable', 'turns']);
    expect(offered('on {')).toEqual(expect.arrayContaining(['on', 'acme', 'scaled', 'true', 'not', 'count', 'if']));
    expect(offered('on {').filter((label) => ['Thin', 'by'].includes(label))).toEqual([]);
    expect(hover(workspace, main, text.indexOf('half(size'), false).contents.value).toMatch(/\n\nHalf of it\.$/);
    const symbols = outline(workspace, main);
    expect(symbols.map(({ detail }) => detail)).toEqual(['import', 'let', 'function', 'transformer']);
    expect(symbols[3].children.map(({ name }) => name)).toEqual(['low', 'high', 'one', 'spare']);
  });
});
