import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { saveFiles } from '../../../src/apps/cli/files/output.js';
import { build, buildMany, compile, deck, report, showLibrary, symbol } from '../../../src/index.js';
import { BIN, scratch } from '../../support/tools.js';

const root = scratch().folder;

/** A new folder that holds `files`, and a shell there in which `tlt` is the built command. */
function folderWith(files = {}) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const env = { ...process.env, NODE: process.execPath, BIN };
  return {
    folder,
    run: (line) =>
      spawnSync('bash', ['-c', `tlt() { "$NODE" "$BIN" "$@"; }; ${line}`], { cwd: folder, env, encoding: 'utf8' }),
    files: () =>
      Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')])),
  };
}

const [choke, balun] = ['Choke', 'VoltageBalun'].map((library) => compile({ library }));
const quick = { model: 'lowfreq' } as const;
const [LIB, OTHER_LIB] = [choke, balun].map((transformer) => build(transformer, quick).text);
const BUILD = 'build Choke --model lowfreq';
const MY_LIB = '* mine\n.subckt pad a b\nR1 a b 50\n.ends\n';
const MY_DESIGN = 'let mine = 3\n';
const MY_SYMBOLS = '(kicad_symbol_lib (version 20231120) (generator "kicad_symbol_editor")\n  (symbol "Mine")\n)\n';

describe("a user's file that is replaced is kept under a new name", () => {
  test.each([
    ['sweep Choke --points 2 -o', 'bench.s2p', '! NanoVNA\n# Hz S RI R 50\n1e6 0 0 1 0 1 0 0 0\n'],
    ['sweep Choke --points 2 -o', 'bench.csv', 'frequency Hz,S11 re,S11 im\n1e6,0.1,0.2\n2e6,0.1,0.3\n'],
    [`${BUILD} -o`, 'parts.lib', MY_LIB],
    ['build Choke -o', 'mine.asy', 'Version 4\nSymbolType CELL\nSYMATTR Prefix X\n'],
    ['optimize Choke --vary turns=11:12 --write', 'mine.tlt', MY_DESIGN],
    ['export Choke --for kicad --model lowfreq --to . #', 'tlt.kicad_sym', MY_SYMBOLS],
    ['report Choke --solver-only --points 2 --svg . >/dev/null #', 'vswr.svg', '<svg><circle r="1"/></svg>'],
  ])('%s %s', (command, name, mine) => {
    const { run, files } = folderWith({ [name]: mine });
    const { status, stderr } = run(`tlt ${command} ${name}`);
    expect([status, stderr]).toEqual([0, expect.stringContaining(`is kept as ${name}.bak [old-file-kept]`)]);
    expect(files()).toMatchObject({ [name]: expect.not.stringContaining(mine), [`${name}.bak`]: mine });
  });

  /** What the folder holds once `fresh` is saved over the file `kept`. */
  async function saved(fresh, files) {
    const place = folderWith(files);
    await saveFiles({ show: () => undefined } as never, [{ path: join(place.folder, 'kept'), output: fresh }]);
    return place.files();
  }
  const DECK = deck(choke, 'ac', build(choke, quick));
  const SYMBOLS = symbol([choke, balun], 'kicad');
  const ASY = symbol(choke, 'ltspice');
  const { source } = showLibrary('Choke');

  test.each([
    ['an LTspice schematic', 'Version 4\nSHEET 1 880 680\nWIRE 0 0 16 0\nTEXT 0 0 Left 2 !.tran 1m\n', LIB],
    ['a netlist with no dot command', 'R1 a b 50\n', LIB],
    ["tlt's subcircuit after a user's", MY_LIB + LIB, LIB],
    ["tlt's subcircuit before a user's", LIB + MY_LIB, OTHER_LIB],
    ["a user's subcircuit between two of tlt's", LIB + MY_LIB + OTHER_LIB, LIB],
    ["tlt's deck with another analysis", DECK.replace(/^\.end$/m, '.op\n.end'), DECK],
    ['a design with one value changed', source.replace('turns = 12', 'turns = 13'), source],
    ["tlt's symbols with one more", SYMBOLS.replace(/\)\n$/, '(symbol "Mine" (property "Reference" "U")))'), SYMBOLS],
    ['a symbol that was redrawn', `${ASY}CIRCLE Normal 0 0 16 16\n`, ASY],
    ['notes', 'Choke: try 12 turns\n', 'Choke: 5 of 5 requirements met, no warnings\n'],
    ['other JSON', '{\n  "name": "mine",\n  "version": "1"\n}', '{\n  "name": "Choke",\n  "text": ""\n}'],
    ['a web page', '<!doctype html><p>Mine', '<!doctype html><footer>Made by tlt 1</footer>'],
    ['anything, when the result is empty', MY_LIB, ''],
  ])('%s', async (_, kept, fresh) => {
    expect(await saved(fresh, { kept })).toEqual({ kept: fresh, 'kept.bak': kept });
  });

  test('an earlier backup stays too', async () => {
    const backups = { 'kept.bak': 'first', 'kept.2.bak': 'second' };
    expect(await saved(LIB, { kept: MY_LIB, ...backups })).toEqual({ kept: LIB, 'kept.3.bak': MY_LIB, ...backups });
  });

  test('behind a link, and with the longest name that a file may have', () => {
    const name = `${'é'.repeat(125)}.lib`;
    const { folder, run } = folderWith();
    mkdirSync(join(folder, 'parts'));
    writeFileSync(join(folder, 'parts', name), MY_LIB);
    symlinkSync(join('parts', name), join(folder, 'link.lib'));
    expect(run(`tlt ${BUILD} -o link.lib; cat link.lib parts/*.bak`).stdout).toBe(LIB + MY_LIB);
  });

  test("but tlt's own results, an empty file and the same text leave no backup", async () => {
    const [one, other] = [choke, balun].map((each) => report(each, { points: 2, subcircuit: build(each, quick) }));
    for (const [kept, fresh] of [
      ['', LIB],
      [source, source],
      [buildMany([choke, balun]).text, LIB],
      [build(balun, { saturation: true }).text, LIB],
      [build(balun, { plain: true, model: 'tline' }).text, LIB],
      [deck(choke, 'ac', build(choke.with({ set: { turns: 9 } }), quick)), DECK],
      [SYMBOLS, symbol(choke, 'kicad')],
      [symbol(choke, 'ltspice', { library: 'old.lib' }), ASY],
      [one.html, other.html],
      ...one.figures.map(({ svg }) => [svg, other.figures[0].svg]),
    ])
      expect(Object.keys(await saved(fresh, { kept })), kept.slice(0, 200)).toEqual(['kept']);
  });

  test.each(['sweep -o x.s2p', 'sweep -o x.ts', 'sweep -o x.csv', 'check -o x.txt', 'info --json -o x.json'])(
    'nor does running `%s` again with another value',
    (command) => {
      const { run, files } = folderWith();
      expect(run(`tlt ${command} Choke && tlt ${command} Choke --set turns=13`).status).toBe(0);
      expect(Object.keys(files())).toHaveLength(1);
    },
  );
});

describe.skipIf(process.platform !== 'linux')('redirection', () => {
  test.each(['> cut.lib', '>> cut.lib', '-o /dev/stdout > cut.lib', '-o /dev/fd/3 3> cut.lib'])(
    'a write that is cut short fails: %s',
    (redirection) => {
      const { status, stderr } = folderWith().run(`ulimit -f 1; tlt ${BUILD} ${redirection}`);
      expect([status, stderr]).toEqual([2, expect.stringContaining('the limit on the size of a file')]);
    },
  );

  test('and with -o it leaves the old file, and no other', () => {
    const { run, files } = folderWith({ 'cut.lib': MY_LIB });
    expect([run(`ulimit -f 1; tlt ${BUILD} -o cut.lib`).status, files()]).toEqual([2, { 'cut.lib': MY_LIB }]);
  });

  test.each([
    '-o /dev/stdout >> log',
    '-o /proc/self/fd/1 >> log',
    '-o /dev/fd/3 3>> log',
    '-o link >> log',
    '-o /proc/$$/fd/4',
  ])('%s appends, whatever the log holds', (redirection) => {
    const { run } = folderWith({ log: MY_DESIGN });
    const { stdout } = run(`ln -s /dev/stdout link; exec 4>> log; tlt ${BUILD} ${redirection}; cat log`);
    expect(stdout).toBe(MY_DESIGN + LIB);
  });

  test("-o /dev/stdout keeps its place among the shell's own writes", () => {
    const { stdout } = folderWith().run(`{ echo a; tlt ${BUILD} -o /dev/stdout; echo b; } > log; cat log`);
    expect(stdout).toBe(`a\n${LIB}b\n`);
  });

  test.each([
    ['a pipe with no reader', 'exec 3> >(:); wait $!', '2>&3'],
    ['a full disk', ':', '2> /dev/full'],
  ])('the result is written when standard error is %s', (_, before, redirection) => {
    const { run, files } = folderWith();
    // The lowfreq model draws a warning before the file is written.
    expect([run(`${before}; tlt ${BUILD} -o x.lib ${redirection}`).status, files()]).toEqual([0, { 'x.lib': LIB }]);
  });
});
