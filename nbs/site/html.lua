if not quarto.doc.is_format("html") then return {} end

local shows_mathematics = false

local function note_link(link)
  shows_mathematics = shows_mathematics or link.classes:includes("quarto-xref")
end

local function finish(doc)
  -- Before a page's first heading, Quarto's search reads only paragraphs, cells and what is marked.
  for i, block in ipairs(doc.blocks) do
    if block.t == "Header" then break end
    if block.t == "Table" or block.t:match("List$") then
      doc.blocks[i] = pandoc.Div(block, { class = "quarto-include-in-search-index" })
    end
  end
  -- What a link shows on hover needs MathJax, which only a page with a formula loads.
  if shows_mathematics then
    doc.blocks:insert(pandoc.Div(pandoc.Para(pandoc.Math("InlineMath", "")), { class = "d-none" }))
  end
  return doc
end

return { { Link = note_link, Pandoc = finish } }
