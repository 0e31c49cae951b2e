// The built server, as an editor meets it. Codes and shapes are those of the Language Server Protocol, 3.17.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { BIN, scratch } from '../../support/tools.js';

const { folder, write } = scratch();
const uri = pathToFileURL(join(folder, 'main.tlt')).href;
const textDocument = { uri };
const PORTS = 'band 1 MHz to 30 MHz\nport a (in, ref) z = 50\nport b (out, ref) z = 50';
const design = (line) => `transformer T {\n${PORTS}\n${line}\n}\n`;
const withCable = (cable) => design(`line t (in, ref) -> (out, ref) cable = ${cable}, length = 1 cm`);
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

/** A running server, with all that it has sent of its own accord. */
function start(...words) {
  const server = spawn(process.execPath, [BIN, 'lsp', ...words]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  const heard = [];
  connection.onNotification((method, params) => heard.push({ method, ...params }));
  connection.onRequest((method, params) => void heard.push({ method, ...params }));
  connection.listen();
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  const ask = (method, params?) =>
    (params ? connection.sendRequest(method, params) : connection.sendRequest(method)).catch(({ code }) => code);
  return {
    heard,
    ask,
    tell: (method, params = {}) => connection.sendNotification(method, params),
    exited: once(server, 'exit').then(([status]) => status),
    async initialize(capabilities = {}, rootUri = null) {
      const answer = await ask('initialize', { processId: null, rootUri, capabilities });
      await this.tell('initialized');
      return answer.capabilities ?? answer;
    },
    open(text, at = uri) {
      return this.tell('textDocument/didOpen', { textDocument: { uri: at, languageId: 'tlt', version: 1, text } });
    },
    errors: () =>
      heard
        .findLast(({ diagnostics }) => diagnostics)
        .diagnostics.flatMap(({ severity, code }) => (severity === 1 ? [code] : [])),
  };
}

test('nothing is answered before initialize or after shutdown', async () => {
  const editor = start();
  const outline = () => editor.ask('textDocument/documentSymbol', { textDocument });
  await editor.open('let early = ?');
  expect([await outline(), await editor.ask('shutdown')]).toEqual([-32002, -32002]);
  await editor.initialize();
  expect([await outline(), await editor.initialize()]).toEqual([[], -32600]);
  expect(await editor.ask('shutdown')).toBe(null);
  await editor.open('let late = ?');
  expect([await outline(), await editor.ask('shutdown')]).toEqual([-32600, -32600]);
  await editor.tell('exit');
  expect([await editor.exited, editor.heard]).toEqual([0, []]);
});

test('diagnostics follow an import on disk, with no help from the editor', async () => {
  const editor = start();
  await editor.initialize();
  await editor.open(`import "parts.tlt"\n${withCable('Thin')}`);
  await eventually(() => expect(editor.errors()).toEqual(['missing-file']));
  const parts = write('parts.tlt', 'let Thin = coax(z0 = 50 ohm, vf = 0.7)');
  await eventually(() => expect(editor.errors()).toEqual([]));
  write('parts.tlt', 'let Slim = coax(z0 = 50 ohm, vf = 0.7)');
  await eventually(() => expect(editor.errors()).toEqual(['unknown-name']));
  rmSync(parts);
  await eventually(() => expect(editor.errors()).toEqual(['missing-file']));
  expect(editor.heard.filter(({ registrations }) => registrations)).toEqual([]);
});

/** What an editor with these capabilities is given for a design with a misspelt cable. */
async function answersFor(capabilities) {
  const editor = start();
  const offered = await editor.initialize(capabilities);
  await editor.open(design('use u (in, ref, out, ref) Choke(cable = RG3166)'));
  const range = { start: { line: 4, character: 0 }, end: { line: 4, character: 50 } };
  const fixes = (only?) =>
    editor.ask('textDocument/codeAction', { textDocument, range, context: { diagnostics: [], only } });
  return {
    editor,
    offered,
    hover: (await editor.ask('textDocument/hover', { textDocument, position: { line: 4, character: 28 } })).contents,
    outline: await editor.ask('textDocument/documentSymbol', { textDocument }),
    fixes: await fixes(),
    refactorings: await fixes(['refactor']),
  };
}
const MENDED = { changes: { [uri]: [{ newText: 'RG316' }] } };

test('an able editor is asked to watch files, and gets the richer forms', async () => {
  const { editor, offered, hover, outline, fixes, refactorings } = await answersFor({
    workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
    textDocument: {
      hover: { contentFormat: ['markdown', 'plaintext'] },
      rename: { prepareSupport: true },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [19] } },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    },
  });
  const watchers = [{ globPattern: expect.stringContaining('tlt') }];
  expect(editor.heard[0].registrations).toMatchObject([
    { method: 'workspace/didChangeWatchedFiles', registerOptions: { watchers } },
  ]);
  expect(offered.renameProvider).toEqual({ prepareProvider: true });
  expect(hover).toEqual({ kind: 'markdown', value: expect.stringMatching(/^```tlt\ntransformer Choke/) });
  expect(outline).toMatchObject([{ name: 'T', children: [{ name: 'a' }, { name: 'b' }, { name: 'u', kind: 19 }] }]);
  expect([fixes[0], refactorings]).toMatchObject([{ kind: 'quickfix', edit: MENDED }, []]);
});

test('a plain editor gets plain text, a flat outline, and fixes as commands', async () => {
  const { editor, offered, hover, outline, fixes } = await answersFor({ workspace: { applyEdit: true } });
  expect(offered).toMatchObject({ renameProvider: true, executeCommandProvider: { commands: [fixes[0].command] } });
  expect(hover).toEqual({ kind: 'plaintext', value: expect.stringMatching(/^transformer Choke/) });
  expect(outline.map(({ name }) => name)).toEqual(['T', 'a', 'b', 'u']);
  expect(outline[3]).toMatchObject({ containerName: 'T', kind: 8, location: { uri } });
  await editor.ask('workspace/executeCommand', fixes[0]);
  expect(editor.heard.at(-1)).toMatchObject({ method: 'workspace/applyEdit', edit: MENDED });
});

test('a workspace and a document on a network share are served', async () => {
  const editor = start();
  expect(await editor.initialize({}, 'file://server/share')).toMatchObject({ hoverProvider: true });
  await editor.open(withCable('RG3166'), 'file://server/share/main.tlt');
  await eventually(() => expect(editor.errors()).toEqual(['unknown-name']));
});

test('the server ends when the process that --clientProcessId names has gone', async () => {
  const { pid } = spawnSync(process.execPath, ['--version']);
  const editor = start('--stdio', `--clientProcessId=${pid}`);
  expect(await editor.initialize()).toMatchObject({ hoverProvider: true });
  expect(await editor.exited).toBe(1);
});
