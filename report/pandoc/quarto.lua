-- The part of Quarto's syntax that the report uses, for plain pandoc: numbered headings, figure
-- and table divs, labelled equations, cross-references, citations, and links between .qmd pages.
-- It is given one page of the web report, or all the chapters at once for Word and the PDF.
local text = pandoc.utils.stringify
local labels, chapter, chapters, references_page
local page, section = 0, 0
local cites, lists_references = false, false

local function named(id)
  return text(labels[id].name) .. "\u{a0}" .. text(labels[id].number)
end

local function reference(cite)
  local id = cite.citations[1].id
  if labels[id] then
    return pandoc.Link(named(id), (chapters and "" or text(labels[id].page)) .. "#" .. id)
  elseif id:find("-", 1, true) or not references_page then
    assert(not chapters, "The reference @" .. id .. " is unresolved.")
    return pandoc.Strong("?@" .. id) -- As Quarto marks it, so one check serves both.
  end
  cites = true
end

local function heading(header)
  if chapters and header.level == 1 then
    page, section = page + 1, 0
    chapter = text(chapters[page].number)
    header.attributes.page = text(chapters[page].key)
  end
  if chapter == "" or header.level > 2 then return header end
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
  lists_references = lists_references or div.identifier == "refs"
  if not labels[div.identifier] then return nil end
  local caption = div.content:remove().content
  caption:insert(1, pandoc.Str(named(div.identifier) .. ": "))
  local is_table = div.identifier:match("^tbl")
  local blocks = pandoc.Blocks({ pandoc.Div(div.content, { class = "float-body" }) })
  blocks:insert(is_table and 1 or 2, pandoc.Div(pandoc.Plain(caption), { class = "caption" }))
  div.content = blocks
  return div, not is_table -- Nothing in a table's cells needs work, and there are thousands.
end

local function equations(paragraph)
  local inlines = paragraph.content
  for at = #inlines, 3, -1 do
    local id = inlines[at].t == "Str" and inlines[at].text:match("^{#(eq%-[%w_-]+)}$")
    if id and inlines[at - 2].t == "Math" then
      local number = pandoc.Span("(" .. text(labels[id].number) .. ")")
      inlines[at - 2] = pandoc.Span({ inlines[at - 2], number }, { id = id, class = "equation" })
      inlines[at] = pandoc.Str("")
    end
  end
  return paragraph
end

local function link(element)
  local key, anchor = element.target:match("^([^/]*)%.qmd(.*)$")
  if not key then return nil end
  if not chapters then
    element.target = key .. ".html" .. anchor
  else
    element.target = anchor == "" and "#page-" .. key or anchor
  end
  return element
end

local function image(element)
  element.caption = pandoc.Inlines(element.attributes["fig-alt"] or "")
  element.attributes["fig-alt"] = nil
  return element
end

-- Pandoc's MathML runs a function's name into its neighbours, as in "logB".
local function spaced(formula)
  if chapters then return nil end
  for _, name in ipairs({ "log", "ln", "exp" }) do
    formula.text = formula.text:gsub("\\" .. name .. "( ?[%a\\])", "\\,\\" .. name .. "\\,%1")
  end
  return formula
end

-- Every page is told of all the works cited, so that it tells look-alike citations apart as the
-- page of references does. Only that page keeps the list.
local function with_citations(document)
  document = pandoc.utils.citeproc(document)
  if lists_references then return document end
  document.blocks:remove()
  return document:walk({
    traverse = "topdown",
    Table = function(element) return element, false end,
    Link = function(element)
      element.target = element.target:gsub("^#ref%-", references_page .. "%0")
      return element
    end,
  })
end

function Pandoc(document)
  local meta = document.meta
  labels, chapter, chapters = meta.labels, text(meta.chapter or ""), meta.chapters
  references_page = meta["references-page"] and text(meta["references-page"])
  document.blocks = document.blocks:walk({
    traverse = "topdown",
    Cite = reference, Header = heading, Div = float, Para = equations,
    Link = link, Image = image, Math = spaced,
  })
  return (cites or lists_references) and with_citations(document) or document
end
