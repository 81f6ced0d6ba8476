-- What Typst needs changed in the book.

-- Pandoc converts TeX's mathematics, but for \tag and \big, and misjudges some spaces.
local IN_TEX = {
  { "\\tag{.-}", "" },
  { "\\cr", "\\\\" },
  { "&&", "&&\\quad " },
  { "\\begin{cases}.-\\end{cases}", function(cases) return (cases:gsub("&", "&\\quad ")) end },
  { "{,}", "\\text{,}" },
  { "\\[bB]ig([([])", "\\left%1" },
  { "\\[bB]ig([])])", "\\right%1" },
  { "\\[bB]ig%f[%A]", "" },
}
local IN_TYPST = {
  { "\n$", "" },
  { "\\|", "absbar" },
  { '%f[%S]"(%a+)"', 'op("%1")' },
  { 'upright%(" ', 'upright("' },
  { ' "%)', '")' },
}

local function replaced(text, rules)
  for _, rule in ipairs(rules) do text = text:gsub(rule[1], rule[2]) end
  return text
end

function Math(math)
  local tag = math.text:match("\\tag{(.-)}")
  math.text = replaced(math.text, IN_TEX)
  local text = replaced(pandoc.write(pandoc.Pandoc { math }, "typst", { wrap_text = "none" }), IN_TYPST)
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
  image.attributes.height = nil -- or a wide figure, once narrowed to the page, would keep it
  return { pandoc.RawInline("typst", "#picture["), image, pandoc.RawInline("typst", "]") }
end

-- Tables of results are printed. The live figure has a still one beside it.
function RawBlock(raw)
  if raw.format ~= "html" then return end
  return raw.text:match("<table") and pandoc.read(raw.text, "html").blocks or {}
end
