-- After quarto.lua: the report's elements as Word's styles, or as the functions of paper.typ.
local typst = FORMAT == "typst"
-- A table with no more columns than this, and no long text, is only as wide as it needs to be.
local FEW_COLUMNS, SHORT_TEXT = 7, 45

local function quoted(text)
  return '"' .. text:gsub('[\\"]', "\\%0") .. '"'
end

local function wrapped(name, blocks, id)
  blocks:insert(1, pandoc.RawBlock("typst", "#" .. name .. "["))
  blocks:insert(pandoc.RawBlock("typst", id ~= "" and "] <" .. id .. ">" or "]"))
  return blocks
end

local function styled(div, style)
  div.attributes["custom-style"] = style
  div.content = div.content:walk({ Plain = function(plain) return pandoc.Para(plain.content) end })
  return div
end

local function box(div)
  local class = div.classes[1]
  if typst then
    if div.classes:includes("floating") then return wrapped("floating", div.content, "") end
    for _, name in ipairs({ "summary", "warning", "notices", "exhibit-notes", "caption" }) do
      if class == name then return wrapped(name, div.content, div.identifier) end
    end
    if div.identifier:match("^fig%-") then return wrapped("whole", div.content, div.identifier) end
    if div.identifier:match("^tbl%-") then return wrapped("titled", div.content, div.identifier) end
    if div.identifier == "refs" then return wrapped("references", div.content, "") end
  elseif div.identifier:match("^fig%-") then
    div.content = { styled(div.content[1], "Captioned Figure"), styled(div.content[2], "Image Caption") }
    return div
  elseif div.identifier:match("^tbl%-") then
    div.content = { styled(div.content[1], "Table Caption"), div.content[2] }
    return div
  elseif class == "summary" or class == "warning" then
    return styled(div, "Block Text")
  end
end

-- A figure floats with its notes, unless that could leave a heading with nothing under it: right
-- after one, or on a stock's pages, whose sections are mostly figures.
local function floating(document)
  local of_stock = false
  for at, block in ipairs(document.blocks) do
    if block.t == "Header" and block.attributes.page then of_stock = block.attributes.page:match("%-") end
    local first = block.t == "Div" and block.classes[1] == "exhibit" and block.content[1]
    local is_figure = first and first.t == "Div" and first.identifier:match("^fig%-")
    if is_figure and not of_stock and document.blocks[at - 1].t ~= "Header" then
      block.classes:insert("floating")
    end
  end
  return document
end

local function chapter(header)
  local key = header.attributes.page
  if not key then return nil end
  header.attributes.page = nil
  if typst then
    -- A stock's pages may be handed out alone. Other chapters follow on, and leave no gap.
    local opening = pandoc.RawBlock("typst", key:match("%-") and "#new-page" or "#follow-on")
    return { opening, header, pandoc.RawBlock("typst", "#metadata(none) <page-" .. key .. ">") }
  end
  header.content:insert(pandoc.Span({}, { id = "page-" .. key }))
  return header
end

local function picture(image)
  if not typst then return nil end
  local vector = image.src:gsub("%.png$", ".svg")
  local found = io.open(vector)
  if found then found:close() end
  local alt = quoted(pandoc.utils.stringify(image.caption))
  return pandoc.RawInline("typst", "#picture(" .. quoted(found and vector or image.src) .. ", " .. alt .. ")")
end

local function spanned(span)
  if typst and span.classes[1] == "printed" then
    return pandoc.RawInline("typst", "#printed(" .. quoted(pandoc.utils.stringify(span)) .. ");")
  end
  if span.classes[1] ~= "equation" then return nil end
  local formula, number = span.content[1], pandoc.utils.stringify(span.content[2])
  if not typst then
    formula.text = formula.text .. "\\qquad " .. number
    return pandoc.Span({ formula }, { id = span.identifier })
  end
  local opening = pandoc.RawInline("typst", "#numbered(" .. quoted(number) .. ")[")
  return { opening, formula, pandoc.RawInline("typst", "] <" .. span.identifier .. ">") }
end

local function compact(element)
  if not typst then return nil end
  local longest = 0
  element:walk({ Plain = function(cell) longest = math.max(longest, #pandoc.utils.stringify(cell)) end })
  if #element.colspecs <= FEW_COLUMNS and longest <= SHORT_TEXT then
    element.colspecs = element.colspecs:map(function(column) return { column[1] } end)
  end
  return wrapped("sized(" .. #element.colspecs .. ")", pandoc.Blocks({ element }), "")
end

-- At the start of a cell, pandoc leaves bare what Typst reads as a heading or a list's marker.
local function literal(word)
  if typst and (word.text:match("^[=+/-]+$") or word.text:match("^%d+%.$")) then
    return pandoc.RawInline("typst", "#" .. quoted(word.text) .. ";")
  end
end

return {
  { Cite = function(cite) return cite.content end, Image = picture, Span = spanned, Table = compact, Pandoc = floating },
  { Str = literal, Div = box, Header = chapter },
}
