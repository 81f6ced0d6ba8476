-- Before a page's first heading, Quarto's search reads only paragraphs, cells and what is marked.
if not quarto.doc.is_format("html") then return {} end
return { {
  Pandoc = function(doc)
    for i, block in ipairs(doc.blocks) do
      if block.t == "Header" then break end
      if block.t == "Table" or block.t:match("List$") then
        doc.blocks[i] = pandoc.Div(block, { class = "quarto-include-in-search-index" })
      end
    end
    return doc
  end,
} }
