-- The part of Quarto's syntax that the report uses, for plain pandoc: numbered headings, figure
-- and table divs, labelled equations, cross-references, and links between .qmd pages.
local text = pandoc.utils.stringify
local labels, chapter
local section = 0

local function named(id)
  return text(labels[id].name) .. "\u{a0}" .. text(labels[id].number)
end

local function read_meta(meta)
  labels, chapter = meta.labels, text(meta.chapter)
end

local function reference(cite)
  local id = cite.citations[1].id
  if not labels[id] then
    if not id:match("^%l+%-") then return nil end
    return pandoc.Strong("?@" .. id) -- As Quarto marks it, so one check serves both.
  end
  return pandoc.Link(named(id), text(labels[id].page) .. "#" .. id)
end

local function heading(header)
  if chapter == "" or header.level > 2 then return nil end
  local number = chapter
  if header.level == 2 then
    section = section + 1
    number = chapter .. "." .. section
  end
  header.content:insert(1, pandoc.Space())
  header.content:insert(1, pandoc.Span(number, { class = "header-section-number" }))
  return header
end

local function float(div)
  if not labels[div.identifier] then return nil end
  local caption = div.content:remove().content
  caption:insert(1, pandoc.Str(named(div.identifier) .. ": "))
  local place = div.identifier:match("^tbl") and 1 or #div.content + 1
  local blocks = pandoc.Blocks({ pandoc.Div(div.content, { class = "float-body" }) })
  blocks:insert(math.min(place, 2), pandoc.Div(pandoc.Plain(caption), { class = "caption" }))
  div.content = blocks
  return div
end

local function equations(inlines)
  for at = #inlines, 3, -1 do
    local id = inlines[at].t == "Str" and inlines[at].text:match("^{#(eq%-[%w_-]+)}$")
    if id and inlines[at - 2].t == "Math" then
      local number = pandoc.Span("(" .. text(labels[id].number) .. ")")
      inlines[at - 2] = pandoc.Span({ inlines[at - 2], number }, { id = id, class = "equation" })
      inlines[at] = pandoc.Str("")
    end
  end
  return inlines
end

local function link(element)
  if element.target:find(".qmd", 1, true) then
    element.target = element.target:gsub("%.qmd$", ".html"):gsub("%.qmd#", ".html#")
    return element
  end
end

local function image(element)
  element.caption = pandoc.Inlines(element.attributes["fig-alt"] or "")
  element.attributes["fig-alt"] = nil
  return element
end

-- Pandoc's MathML runs a function's name into its neighbours, as in "logB".
local function spaced(formula)
  for _, name in ipairs({ "log", "ln", "exp" }) do
    formula.text = formula.text:gsub("\\" .. name .. "( ?[%a\\])", "\\,\\" .. name .. "\\,%1")
  end
  return formula
end

local function citations(document)
  local cited = false
  document:walk({ Cite = function() cited = true end })
  if not cited then return nil end
  document.meta["suppress-bibliography"] = true
  return pandoc.utils.citeproc(document)
end

return {
  { Meta = read_meta },
  { Cite = reference, Header = heading, Div = float, Link = link, Image = image, Math = spaced },
  { Para = function(paragraph) return pandoc.Para(equations(paragraph.content)) end },
  { Pandoc = citations },
}
