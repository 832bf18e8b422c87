-- Renders many pages in one call of pandoc, each through the project's own filter and template.
-- renderers.py lists them in the file that the metadata field `batch` names.
local function contents(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read("a")
  file:close()
  return text
end

local parsed = {}
local function inlines(markdown)
  parsed[markdown] = parsed[markdown]
    or pandoc.utils.blocks_to_inlines(pandoc.read("# " .. markdown .. " {#title}").blocks)
  return parsed[markdown]
end

local function render(meta)
  local batch = pandoc.json.decode(contents(meta.batch), false)
  local options = {
    template = pandoc.template.compile(contents("page.html")), html_math_method = "mathml",
    table_of_contents = true, toc_depth = 2, wrap_text = "wrap-none",
  }
  local written = {}
  for at, page in ipairs(batch) do
    local facts = page.facts
    facts.pagetitle = pandoc.utils.stringify(inlines(facts.pagetitle))
    if facts.nocite then facts.nocite = inlines(facts.nocite) end
    for _, part in ipairs(facts.menu) do
      for _, entry in ipairs(part.pages) do entry.title = inlines(entry.title) end
    end
    local document = pandoc.Pandoc(pandoc.read(page.text).blocks, facts)
    written[at] = pandoc.write(pandoc.utils.run_lua_filter(document, "quarto.lua"), "html5", options)
  end
  io.write(pandoc.json.encode(written))
end

return { { Meta = render } }
