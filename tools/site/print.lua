-- What Typst needs changed in the book.

-- Pandoc converts TeX's mathematics, but for \tag and \big, and spaces some symbols too widely.
function Math(math)
  local tag = math.text:match("\\tag{(.-)}")
  math.text = math.text:gsub("\\tag{.-}", ""):gsub("\\cr", "\\\\"):gsub("&&", "&&\\quad ")
    :gsub("\\[bB]ig([([])", "\\left%1"):gsub("\\[bB]ig([])])", "\\right%1"):gsub("\\[bB]ig%f[%A]", "")
  local text = pandoc.write(pandoc.Pandoc { pandoc.Plain { math } }, "typst", { wrap_text = "none" })
    :gsub("\n$", ""):gsub("\\|", "absbar"):gsub('%f[%S]"(%a+)"', 'op("%1")'):gsub('upright%(" ', 'upright("')
    :gsub(' "%)', '")')
  return pandoc.RawInline("typst", tag and '#tagged("(' .. tag .. ')")[' .. text .. "]" or text)
end

function Div(div)
  if div.classes:includes("anchors") then return {} end
  local kind = (div.classes[1] or ""):match("^box%-(.*)")
  if not kind then return end
  div.content:insert(1, pandoc.RawBlock("typst", '#boxed("' .. kind .. '")['))
  div.content:insert(pandoc.RawBlock("typst", "]"))
  return div
end

-- A label such as "Proof." stays on the page of what follows it.
function Para(para)
  if #para.content > 1 or para.content[1].t ~= "Strong" then return end
  return { pandoc.RawBlock("typst", "#block(sticky: true)["), para, pandoc.RawBlock("typst", "]") }
end

function Image(image)
  return { pandoc.RawInline("typst", "#picture["), image, pandoc.RawInline("typst", "]") }
end

-- Tables of results are printed. The live figure has a still one beside it.
function RawBlock(raw)
  if raw.format ~= "html" then return end
  return raw.text:match("<table") and pandoc.read(raw.text, "html").blocks or {}
end
