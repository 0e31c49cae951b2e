import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, hasProgram, scratch, tlt } from '../../support/tools.js';

const { folder, write } = scratch();

/** Gives an older Neovim the functions of 0.13, which has `start` and lacks `start_client`. */
const AS_NEWEST = `local start_client, client = vim.lsp.start_client, nil
vim.lsp.start_client = nil
vim.lsp.start = vim.lsp.start or function(server)
  client = client or start_client(server)
  vim.lsp.buf_attach_client(0, client)
end
`;

test.skipIf(!hasProgram('nvim')).each([
  ['as it is', ''],
  ['without start_client', AS_NEWEST],
])("Neovim %s, set up by the manual's lines, gets diagnostics, completion, a definition and a rename", (_, prelude) => {
  write('seen.json', '{}');
  const design = (cable) =>
    `import "pièces.tlt"\ntransformer T(z = 50 Ω, note = "é😀", cable = ${cable}) {\n  port a (in, ref) z\n  port b (out, ref) z\n  line t (in, ref) -> (out, ref) cable, length = 1 m\n}`;
  write('main.tlt', design('Thim'));
  write('pièces.tlt', 'let Thin = coax(z0 = 50 Ω, vf = 0.7)  # µ\r\n');
  write('tlt', `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`, { mode: 0o755 });
  const init = write(
    'init.lua',
    prelude + readFileSync('docs/reference/editors.md', 'utf8').match(/```lua\n(.*?)```/s)[1],
  );
  const env = {
    ...process.env,
    PATH: folder + delimiter + process.env.PATH,
    XDG_CACHE_HOME: folder,
    XDG_STATE_HOME: folder,
  };
  const words = ['--headless', '-n', '-i', 'NONE', '-u', init, '-S', resolve('test/apps/lsp/neovim.lua')];
  spawnSync('nvim', words, { cwd: folder, env, timeout: 150_000 });
  expect(JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'))).toEqual({
    marked: 'Thim',
    message: expect.stringContaining('did you mean Thin?'),
    completed: design('Thin'),
    definition: ['pièces.tlt', 'Thin'],
    renamed: [design('Slim'), 'let Slim = coax(z0 = 50 Ω, vf = 0.7)  # µ'],
  });
});

test('fmt --check changes nothing, and fmt all but the file that does not parse', () => {
  const texts = ['let a=(', 'let a=1\r\n', 'let a = 1\n'];
  const files = texts.map((text, at) => write(`${at}.tlt`, text));
  const saved = () => files.map((file) => readFileSync(file, 'utf8'));
  expect(tlt(['fmt', '--check', ...files.slice(1)])).toMatchObject({ status: 1, stdout: `Would format ${files[1]}\n` });
  expect(saved()).toEqual(texts);
  expect(tlt(['fmt', ...files])).toMatchObject({ status: 2, stderr: expect.stringContaining('0.tlt:1:7: error') });
  expect(saved()).toEqual(texts.with(1, 'let a = 1\r\n'));
});
