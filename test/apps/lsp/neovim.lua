-- Works on main.tlt as a user would, and saves what the editor then knows. Columns here count bytes.
local function lines(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), '\n')
end

local function wait(what, done)
  assert(vim.wait(60000, done, 10), 'no ' .. what)
end

local function go(word)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(word) > 0, word)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function work()
  local seen = {}
  vim.o.hidden = true
  vim.cmd('edit main.tlt')
  local main = vim.api.nvim_get_current_buf()
  wait('diagnostics', function() return #errors() > 0 end)
  local fault = errors()[1]
  seen.marked = vim.fn.getline(fault.lnum + 1):sub(fault.col + 1, fault.end_col)
  seen.message = fault.message

  vim.api.nvim_buf_set_text(0, fault.lnum, fault.col, fault.lnum, fault.end_col, { 'Th' })
  go([[Th\zs)]])
  local place = vim.lsp.util.make_position_params(0, 'utf-16')
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/completion', place, 60000))
  for _, item in ipairs(answer.result) do
    if item.label == 'Thin' then vim.lsp.util.apply_text_edits({ item.textEdit }, main, 'utf-16') end
  end
  seen.completed = lines()
  wait('end to the fault', function() return #errors() == 0 end)

  go('Thin')
  vim.lsp.buf.definition()
  wait('definition', function() return vim.api.nvim_get_current_buf() ~= main end)
  local parts = vim.api.nvim_get_current_buf()
  seen.definition = { vim.fn.expand('%:t'), vim.fn.expand('<cword>') }

  vim.api.nvim_set_current_buf(main)
  go('Thin')
  vim.lsp.buf.rename('Slim')
  wait('rename', function() return lines():find('Slim') end)
  seen.renamed = { lines(), lines(parts) }
  return seen
end

local ok, seen = pcall(work)
vim.fn.writefile({ vim.fn.json_encode(ok and seen or { failure = seen }) }, 'seen.json')
vim.cmd('qall!')
