-- Drives emend lsp through Neovim's own client. It quits with status 0 only if all holds.
local parsed
local id = vim.lsp.start_client({
  cmd = { vim.env.EMEND, "lsp" },
  flags = { debounce_text_changes = 0 },
  handlers = {
    ["window/logMessage"] = function(_, result) parsed = result.message end,
  },
})
local client = vim.lsp.get_client_by_id(id)
local buffer = vim.api.nvim_get_current_buf()
vim.lsp.buf_attach_client(buffer, id)

local function line(number)
  return vim.api.nvim_buf_get_lines(buffer, number, number + 1, true)[1]
end

-- The underlined words, as the editor places them.
local function underlined()
  local words = {}
  for _, diagnostic in ipairs(vim.diagnostic.get(buffer)) do
    table.insert(words, line(diagnostic.lnum):sub(diagnostic.col + 1, diagnostic.end_col))
  end
  return table.concat(words, " ")
end

local function await(words)
  assert(vim.wait(60000, function() return underlined() == words end), "underlined: " .. underlined())
end

local function actions(row, column)
  vim.api.nvim_win_set_cursor(0, { row + 1, column })
  local parameters = vim.lsp.util.make_range_params()
  parameters.context = { diagnostics = {} }
  return client.request_sync("textDocument/codeAction", parameters, 60000, buffer).result
end

await("goed servar")
assert(vim.diagnostic.get(buffer)[1].message:find("is not a form of this word"))

vim.lsp.util.apply_workspace_edit(actions(2, 13)[1].edit, "utf-16")
assert(line(2) == "😀😀 He went home.", line(2))
await("servar")
assert(parsed:find("^parsed 1 of 3 "), parsed)

client.request_sync("workspace/executeCommand", actions(3, 5)[2].command, 60000, buffer)
await("")

vim.api.nvim_buf_set_text(buffer, 2, #line(2), 2, #line(2), { " The dogs barks." })
await("dogs")
assert(actions(2, 28)[2].title:find('^Change "barks" to'))

print("passed")
vim.cmd("quitall!")
