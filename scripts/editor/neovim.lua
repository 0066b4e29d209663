-- Edits a copy of examples/shop, and looks at what Neovim itself shows. See `neovim` beside it.

--- Lets Neovim run, as it does between two keys, until the test passes.
local function expect(what, test)
  for _ = 1, 1500 do
    if test() then return io.write('ok: ', what, '\n') end
    coroutine.yield()
  end
  error('never happened: ' .. what)
end

local function messages(buffer)
  return table.concat(vim.tbl_map(function(it) return it.message end, vim.diagnostic.get(buffer)), '\n')
end

local function go_to(pattern)
  vim.cmd('normal! gg')
  assert(vim.fn.search(pattern, 'c') > 0, pattern)
end

local session = coroutine.create(function()
  vim.cmd.edit('templates/components.ftlh')
  local components = vim.api.nvim_get_current_buf()
  expect('the server attaches', function() return #vim.lsp.get_clients({ name = 'ftl', bufnr = 0 }) == 1 end)

  go_to([[\<card\>]])
  expect('semantic tokens colour a macro', function()
    return vim.tbl_get(vim.lsp.semantic_tokens.get_at_pos() or {}, 1, 'type') == 'macro'
  end)

  local card = vim.fn.line('.')
  vim.fn.append(card, '<p>thé 😀 ${product.orign}</p>')
  expect('a wrong member is reported as it is typed', function()
    return messages(components):find('did you mean `origin`', 1, true)
  end)
  go_to('orign')
  assert(vim.diagnostic.get(0)[1].col == vim.fn.col('.') - 1, 'the diagnostic is at the name')
  vim.lsp.buf.code_action({ apply = true })
  expect('the quick fix mends it', function()
    return vim.fn.getline(card + 1) == '<p>thé 😀 ${product.origin}</p>' and messages(components) == ''
  end)

  vim.lsp.buf.hover()
  expect('hover shows the Rust type', function()
    local window = vim.b[components].lsp_floating_preview
    local lines = window and vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
    return table.concat(lines or {}, '\n'):find("origin: &'static str", 1, true)
  end)

  vim.lsp.buf.definition()
  expect('go to definition reaches the Rust field', function()
    return vim.fn.expand('%:t') == 'store.rs' and vim.fn.expand('<cword>') == 'origin'
  end)
  vim.cmd([[substitute/origin/country/ | silent write]])
  expect('saving the Rust file refreshes the template', function()
    return messages(components):find('no member `origin`', 1, true)
  end)

  vim.cmd.buffer(components)
  go_to([[\<card\>]])
  vim.lsp.buf.references()
  expect('references find the call in another file', function()
    return vim.iter(vim.fn.getqflist()):any(function(it) return vim.fn.bufname(it.bufnr):find('catalog.ftlh') end)
  end)
  vim.cmd('cclose | buffer ' .. components)
  vim.lsp.buf.document_symbol()
  expect('the outline lists the macros', function()
    return vim.iter(vim.fn.getloclist(0)):any(function(it) return it.text:find('summary') end)
  end)
  vim.cmd('lclose | buffer ' .. components)
  vim.wo.foldexpr, vim.wo.foldmethod = 'v:lua.vim.lsp.foldexpr()', 'expr'
  expect('a macro folds', function() return vim.fn.foldlevel(card) == 1 and vim.fn.foldlevel(card - 1) == 0 end)

  vim.o.completeopt, vim.wo.foldenable = 'menu,menuone,noselect', false
  vim.api.nvim_input(card .. 'Go😀 ${product.cou<C-x><C-o>')
  expect('completion opens a menu', function() return vim.fn.pumvisible() == 1 end)
  vim.api.nvim_input('<C-n><C-y>}<Esc>')
  expect('its item is inserted', function() return vim.fn.getline(card + 1):find('😀 ${product.country}', 1, true) end)
end)

local function proceed()
  local is_well, problem = coroutine.resume(session)
  if not is_well then
    io.stderr:write(problem, '\n')
    vim.cmd('cquit')
  elseif coroutine.status(session) == 'dead' then
    vim.cmd('qall!')
  else
    vim.defer_fn(proceed, 20)
  end
end

vim.schedule(proceed)
